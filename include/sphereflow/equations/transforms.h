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
   * Transforms gives a Term what it computes with: products of fields, and the way from
   * coefficients to quadrature points and back. All fields and derivatives are those of
   * the unit sphere, so the caller must bring in the radius.
   *
   * Expansions that are returned have the degree of this object, and scalars lack their
   * mean. Arguments and results are whole on every MPI rank, and all ranks call each
   * function together. An object keeps tables and work space, so only one thread may use
   * it at a time.
   */
  class Transforms
  {
  public:
    /** Vectors holds one Cartesian vector for each of the points(). */
    using Vectors = std::vector<dealii::Tensor<1, 3>>;

    /**
     * Prepare transforms up to @p degree, whose products are shared among the ranks of
     * @p communicator. The tables are made when they are first needed. Throw
     * std::invalid_argument if @p degree is 0.
     *
     * The @p rule decides the points(), and must be fine enough for the degree, which is
     * not checked. The default is `GaussRectangleRule(degree)`, which is exact for
     * products of two fields.
     */
    explicit Transforms(unsigned int                             degree,
                        const Communicator                      &communicator = {},
                        const std::optional<GaussRectangleRule> &rule         = {});

    ~Transforms();

    /** Return the degree of the expansions that this object returns. */
    unsigned int
    degree() const
    {
      return dof_handler.get_degree();
    }

    /**
     * Return the scalar `(u.Grad) q` for the flow @p u and the scalar @p q, without
     * aliasing. Both arguments are first cut off at degree(). All ranks must call this
     * function together.
     */
    Coefficients
    transport(const Coefficients &u, const Coefficients &q);

    /**
     * Return the scalar `curl(q u)` for the flow @p u and the scalar @p q, without
     * aliasing. Both arguments are first cut off at degree(). All ranks must call this
     * function together.
     */
    Coefficients
    flux_curl(const Coefficients &u, const Coefficients &q);

    /**
     * Return the scalar `u.v` for the flows @p u and @p v, without aliasing. Both
     * arguments are first cut off at degree(). All ranks must call this function
     * together.
     */
    Coefficients
    dot_product(const Coefficients &u, const Coefficients &v);

    /**
     * Return all quadrature points of the rule on the unit sphere, in the order of
     * QGaussRectangle.
     */
    const std::vector<dealii::Point<3>> &
    points();

    /** Return the Cartesian velocity of @p flow at each of the points(). */
    Vectors
    values(const Coefficients &flow);

    /**
     * Return the solenoidal part of @p field, which is given at the points(), as a flow.
     * With the weights of the rule, this function is the adjoint of values(). Throw
     * std::invalid_argument unless the field has one vector for each point.
     */
    Coefficients
    project(const Vectors &field);

    /**
     * Return the scalar whose surface gradient on the unit sphere is the tangential part
     * of @p field that project() drops. Throw std::logic_error, or an exception derived
     * from it, unless the field has one vector for each of the points().
     */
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
