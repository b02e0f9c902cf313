#ifndef sphereflow_parameters_formulas_chebyshev_h
#define sphereflow_parameters_formulas_chebyshev_h

#include <vector>

namespace SphereFlow
{
  /**
   * A Chebyshev is the polynomial through vectors at the Chebyshev nodes of an interval
   * of time, which do not include its ends.
   */
  class Chebyshev
  {
  public:
    Chebyshev(double begin, double end, unsigned int n_nodes);

    unsigned int
    n_nodes() const
    {
      return cosines.size();
    }

    /** Return the time of node @p j. The times rise with @p j. */
    double
    node(unsigned int j) const;

    /**
     * Set the values at the next node. All nodes must have their values before value() is
     * called.
     */
    void
    add_node(std::vector<double> node_values);

    std::vector<double>
    value(double time) const;

  private:
    std::vector<double>
    combine(const std::vector<double> &weights) const;

    double                           begin;
    double                           end;
    std::vector<double>              cosines;
    std::vector<std::vector<double>> values;
  };
} // namespace SphereFlow

#endif
