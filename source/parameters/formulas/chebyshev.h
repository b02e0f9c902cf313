#ifndef sphereflow_parameters_formulas_chebyshev_h
#define sphereflow_parameters_formulas_chebyshev_h

#include <vector>

namespace SphereFlow
{
  /**
   * The polynomial through vectors at the Chebyshev nodes of an interval of time, which
   * do not include its ends. Sizes are those of the largest entry. Rounding a time
   * changes a function by its slope times the spacing of doubles, and no accuracy asks
   * for more.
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

    /** They rise. */
    double
    node(unsigned int j) const;

    /** The values at the next node. All functions below need all nodes. */
    void
    add_node(std::vector<double> node_values);

    std::vector<double>
    value(double time) const;

    /** The length of the series, without the terms below this share of the size. */
    unsigned int
    n_terms_above(double share) const;

    /** Relative to the size of @p exact, or near a zero to that on both sides of it.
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
