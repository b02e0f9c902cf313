#ifndef sphereflow_analysis_stability_h
#define sphereflow_analysis_stability_h

#include <sphereflow/number_format.h>

#include "analysis/linearization.h"

namespace SphereFlow::Analysis
{
  /**
   * A Mode is one eigenvalue with its shape. A conjugate pair makes two modes, the one
   * with positive imaginary part first. The shapes of the pair are the real and the
   * imaginary part of the first mode's eigenvector, which has norm 1.
   */
  struct Mode
  {
    std::complex<double> eigenvalue;
    Coefficients         shape;
    /** The residual is `|J v - eigenvalue v|` for the eigenvector v. */
    double residual;
    /** A mode has an order m only if it was found order by order, about a zonal state. */
    std::optional<unsigned int> order;
  };

  /** Return a text such as "0.1 - 2 i". */
  inline std::string
  format_eigenvalue(const std::complex<double> value)
  {
    return format_rounded(value.real(), 10) + (value.imag() < 0 ? " - " : " + ") +
           format_rounded(std::abs(value.imag()), 10) + " i";
  }

  /**
   * Return the modes of the linearisation about @p state, in the state's frame, by
   * falling growth rate. There are @p count modes, or one more to complete a pair. There
   * are fewer if the degree has no more, or if the iteration fails. About a zonal state
   * with zonal terms, up to degree 600, the modes come from one dense problem for each
   * order.
   */
  std::vector<Mode>
  leading_modes(NavierStokes &equations, const State &state, unsigned int count);
} // namespace SphereFlow::Analysis

#endif
