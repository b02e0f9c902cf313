#ifndef sphereflow_analysis_stability_h
#define sphereflow_analysis_stability_h

#include "analysis/linearization.h"

namespace SphereFlow::Analysis
{
  /**
   * One eigenvalue. A conjugate pair makes two, the one with positive imaginary part
   * first. Their shapes are the real and the imaginary part of the first's eigenvector,
   * which has norm 1.
   */
  struct Mode
  {
    std::complex<double> eigenvalue;
    Coefficients         shape;
    /** `|J v - eigenvalue v|` */
    double residual;
    /** About a zonal state, each mode has one order m. */
    std::optional<unsigned int> order;
  };

  /**
   * The modes of the linearisation about a state, in its frame, by falling growth rate:
   * @p count of them, or one more to complete a pair. There are fewer if the degree has
   * no more, or if the iteration fails. About a zonal state they come from one dense
   * problem for each order.
   */
  std::vector<Mode>
  leading_modes(NavierStokes &equations, const State &state, unsigned int count);
} // namespace SphereFlow::Analysis

#endif
