// Fields on the grid of the output agree with sums at its points.

#include "discretization/lat_lon_grid.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(OutputGrid, HasTheValuesOfItsPointsHoweverCoarseItIs)
    {
      for (const auto &[degree, n] :
           {std::pair{1U, 2U}, {20U, 32U}, {20U, 3U}, {100U, 37U}, {2500U, 5U}})
        {
          const Coefficients       field    = random_field(degree);
          const std::vector<Point> points   = make_lat_lon_surface(n, 2).points;
          std::vector<PointField>  found    = flow_on_grid({field}, 2, n);
          std::vector<PointField>  expected = sample_flow(field, 2, points);
          found.push_back(scalar_on_grid("dye", field, n, 7));
          expected.push_back(sample_scalar("dye", field, points, 7));

          ASSERT_EQ(found.size(), expected.size());
          for (std::size_t f = 0; f < found.size(); ++f)
            {
              EXPECT_EQ(found[f].name, expected[f].name);
              ASSERT_EQ(found[f].values.size(), expected[f].values.size());
              const Vector values(expected[f].values.begin(), expected[f].values.end());
              Vector       error(found[f].values.begin(), found[f].values.end());
              error -= values;
              EXPECT_LT(error.linfty_norm(), 1e-11 * values.linfty_norm())
                << found[f].name << " of degree " << degree;
            }
        }
    }
  } // namespace
} // namespace SphereFlow::Tests
