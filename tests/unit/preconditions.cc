#include <sphereflow/discretization/fields.h>
#include <sphereflow/io/table.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(Preconditions, AreAssertedInADebugBuild)
    {
#ifndef DEBUG
      GTEST_SKIP() << "This is no debug build.";
#endif
      dealii::deal_II_exceptions::disable_abort_on_exception();
      const NavierStokes equations(Model(), 3);
      EXPECT_THROW(equations.inner_product(Vector(2), Vector(2)), dealii::ExceptionBase);
      EXPECT_THROW(IO::Table("unwritten").set("Time", 0), dealii::ExceptionBase);
      EXPECT_THROW(east_and_north({"scalar", 1, {1.}}, {Point(1, 0, 0)}),
                   dealii::ExceptionBase);
      Model flat;
      flat.radius = 0;
      EXPECT_THROW(NavierStokes(flat, 3), dealii::ExceptionBase);
    }
  } // namespace
} // namespace SphereFlow::Tests
