#ifndef sphereflow_terms_interface_h
#define sphereflow_terms_interface_h

#include <sphereflow/equations/term.h>
#include <sphereflow/plugins.h>

#include <deal.II/base/symmetric_tensor.h>

/** Plugins for physics that depends on the flow. */
namespace SphereFlow::Terms
{
  /**
   * A Term that `Terms/List of model names` can choose. See Plugin for how to add a
   * model, and Pointwise for a short way to one.
   */
  class Interface : public Plugin, public Term
  {
  public:
    static Registry &
    registry();

    /** A term is a function of the flow, and so has nothing to save. */
    void
    save(Record & /*record*/) const final
    {}

    void
    load(const Record & /*record*/) final
    {}
  };


  /**
   * A term that depends on the place and on the velocity there. It is formed at the
   * quadrature points, which gives all the parts of a Term from two functions:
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
   * @endcode
   */
  class Pointwise : public Interface
  {
  public:
    using Point  = dealii::Point<3>;
    using Vector = dealii::Tensor<1, 3>;
    using Matrix = dealii::Tensor<2, 3>;

    /**
     * At a point of the model's sphere, in Cartesian components. Its normal part is
     * dropped.
     */
    virtual Vector
    acceleration(const Model &model, const Point &x, const Vector &u) const = 0;

    /** Entry `[i][j]` is the derivative of component i by `u[j]`. */
    virtual Matrix
    derivative(const Model &model, const Point &x, const Vector &u) const = 0;

    Coefficients
    value(const Model        &model,
          Transforms         &transforms,
          const Coefficients &flow) const final;

    Coefficients
    potential(const Model        &model,
              Transforms         &transforms,
              const Coefficients &flow) const final;

    Coefficients
    jacobian(const Model        &model,
             Transforms         &transforms,
             const Coefficients &flow,
             const Coefficients &v) const final;

    Coefficients
    jacobian_adjoint(const Model        &model,
                     Transforms         &transforms,
                     const Coefficients &flow,
                     const Coefficients &w) const final;

    bool
    is_diagonal(const Model & /*model*/) const final
    {
      return false;
    }
  };


  /**
   * A term that is in Model::standing_terms(). Its values are members of Model, and its
   * parameters stand in the subsection "Model" itself. To make one of these a term of
   * your own, derive it from Interface and give it members for its values.
   */
  class Standing : public Term
  {
  public:
    virtual void
    declare_parameters(dealii::ParameterHandler & /*prm*/) const
    {}

    /** Set the members of the context's model. */
    virtual void
    parse_parameters(const dealii::ParameterHandler & /*prm*/,
                     Context & /*context*/) const
    {}

    /** Define one at namespace scope to add a standing term. */
    template <typename Derived>
    struct Registration
    {
      explicit Registration(const char *name)
      {
        Model::standing_terms().emplace(name, std::make_shared<Derived>());
      }
    };
  };
} // namespace SphereFlow::Terms

#endif
