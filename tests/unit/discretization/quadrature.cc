#include <sphereflow/discretization/quadrature.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(GaussRectangleRule, RefusesAnMThatAliasesOrIsOdd)
    {
      EXPECT_EQ(GaussRectangleRule(100, 302).n_latitudes, 151U);
      EXPECT_EQ(GaussRectangleRule(31, 94).n_longitudes, 94U);
      EXPECT_THROW(GaussRectangleRule(100, 300), ExcBadInput);
      EXPECT_THROW(GaussRectangleRule(31, 95), ExcBadInput);
    }
  } // namespace
} // namespace SphereFlow::Tests
