#ifndef sphereflow_equations_transforms_h
#define sphereflow_equations_transforms_h

#include <sphereflow/communicator.h>
#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/discretization/quadrature.h>

#include <memory>
#include <optional>

namespace SphereFlow
{
  namespace Harmonics
  {
    class Products;
  }

  /**
   * What a Term computes with: products of fields on the unit sphere, and the way to
   * quadrature points and back. Results have the degree of this object, and are whole on
   * every rank. All ranks call each function together.
   */
  class Transforms
  {
  public:
    using Vectors = std::vector<dealii::Tensor<1, 3>>;

    /** Tables are made when they are first needed. */
    explicit Transforms(unsigned int                             degree,
                        const Communicator                      &communicator = {},
                        const std::optional<GaussRectangleRule> &rule         = {});

    ~Transforms();

    unsigned int
    degree() const
    {
      return dof_handler.get_degree();
    }

    /** `(u.Grad) q` for a flow and a scalar, without aliasing. */
    Coefficients
    transport(const Coefficients &u, const Coefficients &q);

    /** `curl(q u)`, likewise. */
    Coefficients
    flux_curl(const Coefficients &u, const Coefficients &q);

    /** Those of QGaussRectangle. */
    const std::vector<dealii::Point<3>> &
    points();

    /** A flow's Cartesian velocity at each of the points. */
    Vectors
    values(const Coefficients &flow);

    /**
     * The solenoidal part of a field that is given at the points. This is the adjoint of
     * values().
     */
    Coefficients
    project(const Vectors &field);

    /** The scalar whose gradient is the rest of its tangential part. */
    Coefficients
    project_potential(Vectors field);

  private:
    friend class NavierStokes;

    struct Tables;

    Harmonics::Products &
    get_products();

    Coefficients
    flux_product(const Coefficients &u, const Coefficients &q, bool is_curl);

    const DoFHandler              dof_handler;
    const Communicator            communicator;
    const GaussRectangleRule      rule;
    const std::unique_ptr<Tables> tables;
  };
} // namespace SphereFlow

#endif
