#ifndef sphereflow_equations_diagnostics_h
#define sphereflow_equations_diagnostics_h

#include <sphereflow/equations/model.h>

#include <deal.II/base/tensor.h>

#include <optional>
#include <vector>

// These functions derive quantities from a flow. Integrals are over the unit sphere, and
// no function communicates with other MPI ranks.
namespace SphereFlow
{
  /**
   * Return the kinetic energy of @p flow, which is the integral of `|u|^2 / 2` over the
   * unit sphere, whatever the radius.
   */
  double
  energy(const Coefficients &flow);

  /** Return the same for a @p velocity, which is the sum for its two parts. */
  double
  energy(const TangentField &velocity);

  /**
   * Return the enstrophy of @p flow, which is the integral of `vorticity^2 / 2` over the
   * unit sphere. The positive @p radius enters only through the relative vorticity.
   * Another @p geometry takes the place of the unit sphere.
   */
  double
  enstrophy(const Coefficients &flow, double radius, const Geometry &geometry = {});

  /**
   * Return the angular momentum of @p flow relative to the rotating sphere of the given
   * @p radius. The result is the integral of `radius x cross u` over the unit sphere with
   * the normal x, in Cartesian components.
   */
  dealii::Tensor<1, 3>
  angular_momentum(const Coefficients &flow, double radius);

  /**
   * Return the same for a @p velocity on any @p geometry, with the position from the
   * centre of mass in the place of x.
   */
  dealii::Tensor<1, 3>
  angular_momentum(const TangentField &velocity, double radius, const Geometry &geometry);

  /** Rates says how fast the energy and the enstrophy change. */
  struct Rates
  {
    /** The energy, as energy() defines it, grows by this much per unit of time. */
    double energy = 0;

    /** The enstrophy, as enstrophy() defines it, grows by this much per unit of time. */
    double enstrophy = 0;
  };

  /**
   * Return the rates at which @p term, a part of du/dt, changes the energy and the
   * enstrophy in each degree of @p flow on a sphere of the positive @p radius. The result
   * is indexed by l, from 0 to the degree of the flow.
   */
  std::vector<Rates>
  rates_by_degree(const Coefficients &flow, const Coefficients &term, double radius);

  /**
   * Return the Gevrey index of a flow from its @p energy_spectrum, which is indexed by l.
   * The index is sigma of the least-squares fit of
   * `E(l) = C exp(-2 sigma sqrt(lambda_l))` to the upper half of the degrees that stand
   * above rounding error. The result is empty if fewer than three degrees stand above
   * rounding error.
   */
  std::optional<double>
  fit_decay_rate(const std::vector<double> &energy_spectrum);

  /** A Resolution says how well the degree N of a flow resolves that flow. */
  struct Resolution
  {
    /** Return the text of the warning for a flow at @p time whose tail is too large. */
    std::string
    warning(double time) const;

    /**
     * The tail is the L2 norm of the top tenth of the degrees, but of at least two
     * degrees, relative to the norm of the whole flow.
     */
    double tail;

    /**
     * At this degree the extrapolated spectrum is well below the acceptable tail. The
     * suggestion is N if the tail is acceptable already, and is otherwise from 1.5 N to 4
     * N.
     */
    unsigned int suggested_degree;
  };

  /**
   * Return the tail of the spectrum of @p flow, and a degree at which the tail would
   * be below @p acceptable_tail, a positive fraction of the flow's norm.
   */
  Resolution
  estimate_resolution(const Coefficients &flow, double acceptable_tail);

  /** Return the same for a @p velocity, with both of its parts in the spectrum. */
  Resolution
  estimate_resolution(const TangentField &velocity, double acceptable_tail);

  /**
   * Return the approximate inertial manifold of the paper's section 5.3 for a @p flow of
   * degree N1, with the physics of @p model and the solenoidal @p force f. The result is
   * `(nu A + C)^{-1} (f - B(u,u))` on the degrees from N1 + 1 to 2 N1, and zero on the
   * lower degrees. The diagonal parts of the model's terms count with `nu A`, and their
   * other parts with f.
   *
   * Throw ExcBadInput if the operator `nu A + C` is singular on those degrees.
   */
  Coefficients
  inertial_manifold(const Model        &model,
                    const Coefficients &flow,
                    const Coefficients &force);

  /**
   * Throw ExcBadInput, with the reason, if inertial_manifold() would refuse @p model for
   * a flow of the given @p degree N1. That happens if the model does not damp every
   * degree from N1 + 1 to 2 N1.
   */
  void
  require_regular_manifold(const Model &model, unsigned int degree);

  /**
   * Return the exact flow into which @p flow evolves in @p elapsed_time under @p model
   * without a force, if the flow is a Rossby-Haurwitz wave. Such a wave is a flow of a
   * single degree on top of a rigid rotation about the axis. The result is empty for
   * other flows, other geometries and models with explicit terms, which have no closed
   * form.
   */
  std::optional<Coefficients>
  evolve_rossby_haurwitz_wave(const Model        &model,
                              const Coefficients &flow,
                              double              elapsed_time);
} // namespace SphereFlow

#endif
