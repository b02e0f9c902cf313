#include <sphereflow/initial_velocity/interface.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    class TwoConstructors : public InitialVelocity::Interface
    {
    public:
      TwoConstructors() = default;

      TwoConstructors(const dealii::ParameterHandler & /*prm*/, const Context &context)
        : degree(context.degree)
      {}

      Coefficients
      value() const override
      {
        return Coefficients(degree);
      }

    private:
      unsigned int degree = 1;
    };

    const Registration<TwoConstructors> two_constructors("two constructors", "");


    std::unique_ptr<InitialVelocity::Interface>
    create_velocity(const std::string &name)
    {
      dealii::ParameterHandler prm;
      Context                  context;
      context.degree = 7;
      return InitialVelocity::Interface::registry().create<InitialVelocity::Interface>(
        name, prm, context);
    }


    TEST(Registry, PrefersTheConstructorWithParameters)
    {
      EXPECT_EQ(create_velocity("two constructors")->value().degree(), 7U);
    }


    TEST(Registry, RefusesAnUnknownName)
    {
      EXPECT_THROW(create_velocity("whirl"), ExcBadInput);
    }
  } // namespace
} // namespace SphereFlow::Tests
