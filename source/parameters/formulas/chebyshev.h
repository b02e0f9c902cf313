#ifndef sphereflow_parameters_formulas_chebyshev_h
#define sphereflow_parameters_formulas_chebyshev_h

#include <vector>

namespace SphereFlow
{
  /**
   * A Chebyshev is the polynomial through vectors at the Chebyshev nodes of an interval
   * of time, which do not include its ends. The size of a vector is the magnitude of its
   * largest entry. Rounding a time changes a function by its slope times the spacing of
   * doubles, and no test of accuracy asks for a smaller error.
   */
  class Chebyshev
  {
  public:
    Chebyshev(double begin, double end, unsigned int n_nodes);

    Chebyshev
    without_values() const
    {
      return {begin, end, n_nodes()};
    }

    unsigned int
    n_nodes() const
    {
      return cosines.size();
    }

    /** Return the time of node @p j. The times rise with @p j. */
    double
    node(unsigned int j) const;

    /**
     * Set the values at the next node. All nodes must have their values before value(),
     * n_terms_above() or is_close() is called.
     */
    void
    add_node(std::vector<double> node_values);

    std::vector<double>
    value(double time) const;

    /**
     * Return the length of the Chebyshev series without its trailing terms below @p share
     * times the largest size at a node.
     */
    unsigned int
    n_terms_above(double share) const;

    /**
     * Return whether the polynomial matches @p exact at @p time to a relative
     * @p accuracy. The error is relative to the size of @p exact or, near a zero, to the
     * size at the nodes on both sides of the zero.
     */
    bool
    is_close(double time, const std::vector<double> &exact, double accuracy) const;

  private:
    std::vector<double>
    combine(const std::vector<double> &weights) const;


    double                           begin;
    double                           end;
    std::vector<double>              cosines;
    std::vector<std::vector<double>> values;
    std::vector<double>              sizes;
    double                           slope = 0;
  };
} // namespace SphereFlow

#endif
