#ifndef sphereflow_discretization_norms_h
#define sphereflow_discretization_norms_h

#include <sphereflow/discretization/coefficients.h>

#include <vector>

// Norms and spectra over the unit sphere, where the Stokes operator A is lambda_l.
namespace SphereFlow
{
  /** Each degree's share of the L2 inner product, indexed by l. */
  std::vector<double>
  cross_spectrum(const Coefficients &a, const Coefficients &b);

  /** The paper's E(l), indexed by l. It adds up to |u|^2. */
  std::vector<double>
  energy_spectrum(const Coefficients &u);

  double
  inner_product(const Coefficients &a, const Coefficients &b);

  double
  l2_norm(const Coefficients &u);

  /** The L2 norm of the difference, in all degrees of both. */
  double
  l2_distance(const Coefficients &a, const Coefficients &b);

  /** `|A^{s/2} u|`; the paper's |u|_V for s = 1. */
  double
  sobolev_norm(const Coefficients &u, double s);

  /** `|A^{s/2} exp(sigma A^{1/2}) u|` */
  double
  gevrey_norm(const Coefficients &u, double s, double sigma);
} // namespace SphereFlow

#endif
