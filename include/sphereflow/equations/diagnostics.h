#ifndef sphereflow_equations_diagnostics_h
#define sphereflow_equations_diagnostics_h

#include <sphereflow/equations/model.h>

#include <deal.II/base/tensor.h>

#include <optional>
#include <vector>

// Quantities derived from a flow. Integrals are over the unit sphere.
namespace SphereFlow
{
  /** `|u|^2 / 2` */
  double
  energy(const Coefficients &flow);

  /** `|vorticity|^2 / 2` */
  double
  enstrophy(const Coefficients &flow, double radius);

  /** The integral of `radius x cross u`, relative to the rotating sphere. */
  dealii::Tensor<1, 3>
  angular_momentum(const Coefficients &flow, double radius);

  /** Rates at which energy and enstrophy change. */
  struct Rates
  {
    double energy    = 0;
    double enstrophy = 0;
  };

  /** What a term of du/dt does to each degree, indexed by l. */
  std::vector<Rates>
  rates_by_degree(const Coefficients &flow, const Coefficients &term, double radius);

  /**
   * sigma of the least-squares fit of `E(l) = C exp(-2 sigma sqrt(lambda_l))` to the
   * upper half of the degrees that stand above rounding error: the flow's Gevrey index.
   * There is none for fewer than three such degrees.
   */
  std::optional<double>
  fit_decay_rate(const std::vector<double> &energy_spectrum);

  /** How well a degree N resolves a flow. */
  struct Resolution
  {
    /** The part of |u| that the top tenth of the degrees holds. */
    double tail;
    /** Where the spectrum, continued, has a tail of the size asked for; at most 4 N. */
    unsigned int suggested_degree;
  };

  Resolution
  estimate_resolution(const Coefficients &flow, double acceptable_tail);

  /**
   * The approximate inertial manifold of the paper's section 5.3 for a flow of degree N1:
   * `(nu A + C)^{-1} (f - B(u,u))` on the degrees from N1 + 1 to 2 N1. Throws ExcBadInput
   * if the operator is singular there.
   */
  Coefficients
  inertial_manifold(const Model        &model,
                    const Coefficients &flow,
                    const Coefficients &force);

  /** Throws ExcBadInput, with the reason, if inertial_manifold() would at degree N1. */
  void
  require_regular_manifold(const Model &model, unsigned int degree);

  /**
   * The unforced evolution of a Rossby-Haurwitz wave: a flow of a single degree, on top
   * of a rigid rotation about the axis. Other flows, and models with explicit terms, have
   * no closed form and give nothing.
   */
  std::optional<Coefficients>
  evolve_rossby_haurwitz_wave(const Model        &model,
                              const Coefficients &flow,
                              double              elapsed_time);
} // namespace SphereFlow

#endif
