#ifndef sphereflow_discretization_norms_h
#define sphereflow_discretization_norms_h

#include <sphereflow/discretization/coefficients.h>

#include <vector>

// Norms and spectra are integrals over the unit sphere, whatever the radius of a model.
// They serve flows and scalars alike, and do not communicate with other MPI ranks.
namespace SphereFlow
{
  /**
   * Return each degree's share of the L2 inner product of @p a and @p b on the unit
   * sphere. The result is indexed by l, from 0 to the larger of the two degrees, and its
   * entry 0 is zero.
   */
  std::vector<double>
  cross_spectrum(const Coefficients &a, const Coefficients &b);

  /**
   * Return the paper's spectrum `E(l) = alpha_l0^2 + 2 sum_{m>0} |alpha_lm|^2` of @p u,
   * indexed by l from 0 to the degree. The entries add up to `|u|^2`, which is twice the
   * energy.
   */
  std::vector<double>
  energy_spectrum(const Coefficients &u);

  /**
   * Return the L2 inner product of @p a and @p b on the unit sphere. The two expansions
   * may have different degrees.
   */
  double
  inner_product(const Coefficients &a, const Coefficients &b);

  /** Return the L2 norm of @p u on the unit sphere. */
  double
  l2_norm(const Coefficients &u);

  /**
   * Return the L2 norm on the unit sphere of the difference between @p a and @p b.
   * Degrees that only one of the two expansions has count too.
   */
  double
  l2_distance(const Coefficients &a, const Coefficients &b);

  /**
   * Return the Sobolev norm `|A^{s/2} u|` of @p u with the order @p s, where the Stokes
   * operator A of the unit sphere multiplies degree l by `l (l + 1)`. For `s = 1` the
   * result is the paper's `|u|_V`.
   */
  double
  sobolev_norm(const Coefficients &u, double s);

  /**
   * Return the Gevrey norm `|A^{s/2} exp(sigma A^{1/2}) u|` of @p u with the order @p s
   * and the index @p sigma, where the Stokes operator A of the unit sphere multiplies
   * degree l by `l (l + 1)`.
   */
  double
  gevrey_norm(const Coefficients &u, double s, double sigma);
} // namespace SphereFlow

#endif
