#ifndef sphereflow_equations_momentum_h
#define sphereflow_equations_momentum_h

#include <sphereflow/equations/model.h>
#include <sphereflow/time_stepping/diagonal_operator.h>

#include "harmonics/products/products.h"

namespace SphereFlow
{
  /**
   * A Momentum is the part of the equations that depends on the geometry: advection, the
   * pressure, and what the diagonal operator lacks of viscosity and of the Coriolis
   * force. Vectors hold one rank's unknowns, and all ranks call each function together.
   */
  class Momentum
  {
  public:
    using Vector = TimeStepping::Vector;

    virtual ~Momentum() = default;

    /** Return the rate at which the diagonal operator damps degree @p l. */
    virtual double
    damping_rate(const Model &model, unsigned int l) const = 0;

    /** Set @p result to this part of du/dt. */
    virtual void
    value(const Model &model, const Vector &u, Vector &result) = 0;

    /** Choose the state @p u of the next two functions. */
    virtual void
    linearize(const Model &model, const Vector &u) = 0;

    virtual void
    jacobian(const Model &model, const Vector &v, Vector &result) = 0;

    virtual void
    jacobian_adjoint(const Model &model, const Vector &w, Vector &result) = 0;

    /**
     * Return the pressure of @p flow over the density, up to the degree of the @p wide
     * products, without the potentials of the force and the terms.
     */
    virtual Coefficients
    pressure(const Model &model, const Coefficients &flow, Harmonics::Products &wide) = 0;
  };


  /** Return the Momentum of the sphere. The @p products must outlive it. */
  std::unique_ptr<Momentum>
  make_sphere_momentum(Harmonics::Products &products, const Communicator &communicator);

  /** Return the Momentum of the image of @p map, which must outlive it too. */
  std::unique_ptr<Momentum>
  make_surface_momentum(const ConformalMap  &map,
                        Harmonics::Products &products,
                        const Communicator  &communicator);


  /** Return `sqrt(lambda_l)` for each of the unknowns that @p numbering has. */
  inline Momentum::Vector
  roots_of_eigenvalues(const Harmonics::Numbering &numbering)
  {
    Momentum::Vector roots(numbering.size());
    numbering.for_each_run([&](const unsigned int m, unsigned int, std::size_t i) {
      for (unsigned int l = Harmonics::Numbering::lowest_degree(m); l <= numbering.degree;
           ++l)
        roots[i++] = std::sqrt(eigenvalue(l));
    });
    return roots;
  }
} // namespace SphereFlow

#endif
