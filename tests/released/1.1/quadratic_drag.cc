// The term -c |u| u, for
//   set Additional shared libraries = libquadratic_drag.so

#include <sphereflow/terms/interface.h>

namespace
{
  using namespace SphereFlow;

  class QuadraticDrag : public Terms::Pointwise
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm)
    {
      prm.declare_entry("Coefficient",
                        "0",
                        dealii::Patterns::Double(0),
                        "This is c of the term `-c |u| u`. The unit is 1 / length.");
    }

    QuadraticDrag(const dealii::ParameterHandler &prm, const Context & /*context*/)
      : c(prm.get_double("Coefficient"))
    {}

    Vector
    acceleration(const Model & /*model*/,
                 const Point & /*x*/,
                 const Vector &u) const override
    {
      return -c * u.norm() * u;
    }

    // For the implicit schemes and the analyses.
    Matrix
    derivative(const Model & /*model*/,
               const Point & /*x*/,
               const Vector &u) const override
    {
      const double speed = u.norm();
      if (speed == 0)
        return Matrix();
      const Matrix identity = dealii::unit_symmetric_tensor<3>();
      return -c * (speed * identity + dealii::outer_product(u, u) / speed);
    }

    // The budgets would count it as input otherwise.
    bool
    dissipates() const override
    {
      return true;
    }

  private:
    double c;
  };

  const Registration<QuadraticDrag> quadratic_drag("quadratic drag",
                                                   "The bottom friction `-c |u| u`.");
} // namespace
