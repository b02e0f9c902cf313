#include <sphereflow/verification/compare.h>

#include "base/parts.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(Verification, GivesAProgramTheVerdictAsData)
    {
      using namespace Verification;
      const auto file = [](const std::string &name) {
        return data_file("compare/" + name);
      };
      CompareOptions options;
      options.rate = 3;
      if (!Parts::vtk.is_on())
        GTEST_SKIP();
      const Comparison result =
        compare(file("flow.prm"), {file("p2_finer.vtu"), file("p2_finest.vtu")}, options);
      EXPECT_FALSE(result.passed());
      EXPECT_TRUE(result.warnings.empty());
      EXPECT_NEAR(result.solutions[1].frames[0].errors.velocity_l2, 0.0024029, 1e-6);
      EXPECT_NEAR(result.solutions[1].rates.velocity_l2, 2.938, 2e-3);
      EXPECT_LT(result.solutions[1].largest.reference_error, 1e-11);
      EXPECT_THROW(compare(file("flow.prm"), {}), ExcBadInput);
    }
  } // namespace
} // namespace SphereFlow::Tests
