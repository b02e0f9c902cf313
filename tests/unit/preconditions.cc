#include <sphereflow/discretization/fields.h>
#include <sphereflow/io/netcdf_flow.h>
#include <sphereflow/io/point_table.h>
#include <sphereflow/io/surface_file.h>

#include "discretization/lat_lon_grid.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(Preconditions, OfPublicFunctionsAreCheckedInEveryBuild)
    {
      using Broken = dealii::ExceptionBase;
      const NavierStokes equations(Model(), 3);
      EXPECT_THROW(equations.inner_product(Vector(2), Vector(2)), Broken);
      Model flat;
      flat.radius = 0;
      EXPECT_THROW(NavierStokes(flat, 3), Broken);

      const PointField scalar{"scalar", 1, {1.}};
      IO::Table        table("unwritten");
      Surface          surface = make_lat_lon_surface(2, 1);
      surface.fields           = {scalar};
      EXPECT_THROW(table.set("Time", 0), Broken);
      EXPECT_THROW(east_and_north(scalar, {Point(1, 0, 0)}), Broken);
      EXPECT_THROW(IO::add_point_rows(table, 0, surface.points, 1, {scalar}), Broken);
      EXPECT_THROW(
        IO::write_surface(testing::TempDir() + "unwritten.vtk", "vtk", surface, 0),
        Broken);
      EXPECT_THROW(
        IO::VtuSeries().write(testing::TempDir() + "unwritten.vtu", surface, 0), Broken);
      EXPECT_THROW(IO::read_netcdf_flow({}, 3, 1), Broken);
    }


    TEST(Preconditions, OfPrivateFunctionsAreAssertedInADebugBuild)
    {
#ifndef DEBUG
      GTEST_SKIP() << "This is no debug build.";
#endif
      dealii::deal_II_exceptions::disable_abort_on_exception();
      EXPECT_THROW(make_lat_lon_surface(1, 1), dealii::ExceptionBase);
    }
  } // namespace
} // namespace SphereFlow::Tests
