#ifndef sphereflow_terms_interface_h
#define sphereflow_terms_interface_h

#include <sphereflow/equations/term.h>
#include <sphereflow/plugins.h>

#include <deal.II/base/symmetric_tensor.h>

/** This namespace has the plugins for physics that depends on the flow. */
namespace SphereFlow::Terms
{
  /**
   * This class is the base of the terms that `Terms/List of model names` can choose. Term
   * has the hooks, and says when each of them runs. Plugin shows how to add a term, and
   * Pointwise is a short way to write one.
   */
  class Interface : public Plugin, public Term
  {
  public:
    /** Return the registry of all terms, to which a Registration adds. */
    static Registry &
    registry();

    /** Save nothing, since a term is a function of the flow and has no state. */
    void
    save(Record & /*record*/) const final
    {}

    /** Restore nothing, since a term is a function of the flow and has no state. */
    void
    load(const Record & /*record*/) final
    {}
  };


  /**
   * Pointwise is the base of terms that depend only on the place and on the velocity
   * there. Such a term is formed at the quadrature points, so that all hooks of a Term
   * follow from the two functions acceleration() and derivative():
   * @code
   *   class Friction : public Terms::Pointwise
   *   {
   *     Vector
   *     acceleration(const Model &, const Point &x, const Vector &u) const override
   *     {
   *       return -x[2] * x[2] * u;
   *     }
   *
   *     Matrix
   *     derivative(const Model &, const Point &x, const Vector &) const override
   *     {
   *       return -x[2] * x[2] * dealii::unit_symmetric_tensor<3>();
   *     }
   *   };
   *
   *   const Registration<Friction> friction("friction", "A drag near the poles.");
   * @endcode
   */
  class Pointwise : public Interface
  {
  public:
    /** A Point is a place on the sphere of the model's radius. */
    using Point = dealii::Point<3>;
    /** A Vector is a velocity or an acceleration, in Cartesian components. */
    using Vector = dealii::Tensor<1, 3>;
    /** A Matrix is the derivative of one Vector by another. */
    using Matrix = dealii::Tensor<2, 3>;

    /**
     * Return the force per unit mass that the term exerts under @p model at the point
     * @p x of the model's sphere, where the velocity is @p u. All vectors have Cartesian
     * components, and the normal part of the result is dropped.
     *
     * This hook runs on every rank for each quadrature point of the whole sphere, in each
     * evaluation of the equations, and also for the pressure and the budgets.
     */
    virtual Vector
    acceleration(const Model &model, const Point &x, const Vector &u) const = 0;

    /**
     * Return the derivative of acceleration() by the velocity, under @p model at the
     * point @p x and the velocity @p u. Entry `[i][j]` is the derivative of component i
     * by `u[j]`.
     *
     * This hook runs on every rank for each quadrature point of the whole sphere, in each
     * product with the Jacobian or its adjoint. The implicit schemes and the analyses
     * form such products.
     */
    virtual Matrix
    derivative(const Model &model, const Point &x, const Vector &u) const = 0;

    /**
     * Return the solenoidal part of acceleration() for @p flow under @p model, as it is
     * projected from the points of @p transforms.
     */
    Coefficients
    value(const Model        &model,
          Transforms         &transforms,
          const Coefficients &flow) const final;

    /**
     * Return the scalar whose surface gradient is the tangential part of acceleration()
     * that value() leaves out for the same @p model, @p transforms and @p flow.
     */
    Coefficients
    potential(const Model        &model,
              Transforms         &transforms,
              const Coefficients &flow) const final;

    /**
     * Return the derivative of value() at @p flow in the direction @p v, which is formed
     * from derivative() under @p model at the points of @p transforms.
     */
    Coefficients
    jacobian(const Model        &model,
             Transforms         &transforms,
             const Coefficients &flow,
             const Coefficients &v) const final;

    /**
     * Return the adjoint in L2 of jacobian() at @p flow, applied to @p w. It is formed
     * from the transpose of derivative() under @p model at the points of @p transforms.
     */
    Coefficients
    jacobian_adjoint(const Model        &model,
                     Transforms         &transforms,
                     const Coefficients &flow,
                     const Coefficients &w) const final;

    /**
     * Return 0, since acceleration() is given the whole velocity, or nothing if the term
     * has a damping_rate() too.
     */
    std::optional<double>
    gradient_damping_rate(const Model &model, const unsigned int l) const override
    {
      return damping_rate(model, l) == 0 ? std::optional(0.) : std::nullopt;
    }

    /** Return false, since a term that depends on the place couples the degrees. */
    bool
    is_diagonal(const Model & /*model*/) const final
    {
      return false;
    }
  };


  /**
   * Standing is the base of the terms in Model::standing_terms(), which every model has.
   * Such a term keeps its values in members of Model, and its parameters stand in the
   * subsection "Model" itself. To base a term of your own on the source of a standing
   * term, derive it from Interface instead, and give it members for its values.
   */
  class Standing : public Term
  {
  public:
    /**
     * Declare the term's parameters in the given handler, which is in the subsection
     * "Model".
     *
     * This hook runs on every rank before the values of the parameters are read, for the
     * standing terms in the order of their names. The default declares nothing.
     */
    virtual void
    declare_parameters(dealii::ParameterHandler & /*prm*/) const
    {}

    /**
     * Read the term's parameters from the given handler, which is in the subsection
     * "Model", and set the term's members of the context's model. Throw ExcBadParameter
     * for a wrong value.
     *
     * This hook runs on every rank whenever a model is made from parameters, for the
     * standing terms in the order of their names. The radius, the rotation rate and the
     * viscosity are set by then, and the plugins are made afterwards. The default does
     * nothing.
     */
    virtual void
    parse_parameters(const dealii::ParameterHandler & /*prm*/,
                     Context & /*context*/) const
    {}

    /**
     * A Registration adds an object of the class `Derived` to Model::standing_terms().
     * Define one at namespace scope.
     */
    template <typename Derived>
    struct Registration
    {
      /** Add the term under the given @p name, by which messages refer to it. */
      explicit Registration(const char *name)
      {
        Model::standing_terms().emplace(name, std::make_shared<Derived>());
      }
    };
  };
} // namespace SphereFlow::Terms

#endif
