#include <sphereflow/discretization/shape_values.h>
#include <sphereflow/discretization/spectral_function.h>

#include <deal.II/base/parallel.h>

#include "base/instruction_set.h"
#include "discretization/sampling.h"
#include "harmonics/points/direct_sums.h"
#include "support.h"

#ifdef DEAL_II_WITH_TBB
#  include <tbb/task_group.h>
#endif

namespace SphereFlow::Tests
{
  namespace
  {
    using Harmonics::Quantity;
    using Values = std::vector<double>;

    class PointValues : public testing::TestWithParam<std::string>
    {
      void
      SetUp() override
      {
        select_instruction_set(GetParam());
      }

      void
      TearDown() override
      {
        select_instruction_set(available_instruction_sets().front());
      }
    };

    INSTANTIATE_TEST_SUITE_P(Kernels,
                             PointValues,
                             testing::ValuesIn(available_instruction_sets()),
                             [](const auto &info) { return info.param; });


    /** Return random points, and points at and beside the poles and the grid's seam. */
    std::vector<Point>
    awkward_points(const std::size_t n_random)
    {
      std::vector<Point> points = random_points(n_random);
      points.insert(points.end(),
                    {{-1, 0, 0},
                     {-1, -0., 0.3},
                     {-1, -1e-17, -0.2},
                     {-0., 2, 0},
                     {6.4e6, 0, 0},
                     {-0., -0., 1},
                     {1e-170, -1e-160, -1},
                     {-1e-60, 1e-60, 1}});
      return points;
    }


    /** Evaluate through the torus grid, whatever the number of points. */
    Values
    interpolated(const std::vector<Coefficients> &scalars,
                 const Quantity                   quantity,
                 const std::vector<Point>        &points)
    {
      std::vector<Harmonics::Expansion> fields;
      fields.reserve(scalars.size());
      for (const Coefficients &scalar : scalars)
        fields.push_back(to_expansion(scalar));
      const Harmonics::TorusLayout layout(fields[0].degree(), fields.size(), quantity);
      Values                       values(points.size() * layout.n_values());
      Harmonics::TorusGrid(fields, layout).evaluate(list_of(points), values.data());
      return values;
    }


    /** Evaluate a scalar and `x cross Grad` of it, by the paper's formulas. */
    std::pair<Values, Values>
    by_shape_values(const Coefficients &field, const std::vector<Point> &points)
    {
      ShapeValues               shape_values(field.get_dof_handler());
      std::pair<Values, Values> result;
      for (const Point &point : points)
        {
          shape_values.reinit(point);
          std::complex<double>       value;
          ShapeValues::ComplexVector turned;
          for (int l = 1; l <= int(field.degree()); ++l)
            for (int m = 0; m <= l; ++m)
              if (const std::complex<double> weight = (m == 0 ? 1. : 2.) * field(l, m);
                  weight != 0.)
                {
                  value += weight * shape_values.y(l, m);
                  turned += weight * shape_values.x_cross_grad_y(l, m);
                }
          result.first.push_back(value.real());
          for (unsigned int c = 0; c < 3; ++c)
            result.second.push_back(turned[c].real());
        }
      return result;
    }


    /** Single points are always summed directly. */
    Values
    one_by_one(const Harmonics::PointEvaluator &evaluator,
               const std::vector<Point>        &points)
    {
      Values values;
      for (const Point &point : points)
        for (const double value : evaluator.evaluate(list_of({point})))
          values.push_back(value);
      return values;
    }


    /** Return the error relative to the largest value, or NaN if any value is NaN. */
    double
    error(const Values &values, const Values &expected)
    {
      EXPECT_EQ(values.size(), expected.size());
      double difference = 0;
      double largest    = 0;
      for (std::size_t i = 0; i < expected.size(); ++i)
        {
          if (std::isnan(values.at(i) - expected[i]))
            return NAN;
          difference = std::max(difference, std::abs(values[i] - expected[i]));
          largest    = std::max(largest, std::abs(expected[i]));
        }
      return difference / largest;
    }


    TEST_P(PointValues, FromTheGridMatchShapeValues)
    {
      // The degrees 63, 127 and 212 have the coarsest grids that their windows allow.
      for (const unsigned int degree :
           {1U, 2U, 3U, 7U, 8U, 31U, 63U, 64U, 127U, 128U, 212U})
        {
          const Coefficients       field  = random_field(degree);
          const std::vector<Point> points = awkward_points(degree < 100 ? 60 : 15);
          const auto [values, turned]     = by_shape_values(field, points);
          const double tolerance          = degree < 64 ? 1e-13 : 2e-12;
          EXPECT_LT(error(interpolated({field}, Quantity::value, points), values),
                    tolerance)
            << degree;
          EXPECT_LT(error(interpolated({field}, Quantity::rotation_derivatives, points),
                          turned),
                    tolerance)
            << degree;
        }
    }


    TEST_P(PointValues, FromDirectSumsMatchShapeValues)
    {
      const Coefficients              field = random_field(20);
      const Harmonics::PointEvaluator evaluator(one_field(field),
                                                Quantity::rotation_derivatives);
      // The cases have single rings, blocks of rings, and both. A ring has one point, a
      // vector of points, or a block of them.
      for (const unsigned int n_rings : {1U, 4U, 5U, 18U})
        for (const unsigned int n_longitudes : {1U, 3U, 17U})
          {
            std::vector<Point> points;
            for (unsigned int r = 0; r < n_rings; ++r)
              for (unsigned int q = 0; q < n_longitudes; ++q)
                points.push_back(Place(0.17 * r - 1.4, r + q).normal);
            Values values(3 * points.size());
            Harmonics::sum_directly(Harmonics::LegendreColumns(20),
                                    evaluator.get_components(),
                                    list_of(points),
                                    values.data());
            EXPECT_LT(error(values, by_shape_values(field, points).second), 5e-14);
          }
    }


    TEST_P(PointValues, OfManyFieldsAndPointsMatchDirectSums)
    {
      const std::vector<Point> points = random_points(1500);
      for (const unsigned int n_fields : {1U, 3U, 4U, 9U})
        for (const Quantity quantity : {Quantity::value, Quantity::rotation_derivatives})
          {
            std::vector<Coefficients>         scalars;
            std::vector<Harmonics::Expansion> fields;
            for (unsigned int f = 0; f < n_fields; ++f)
              fields.push_back(
                to_expansion(scalars.emplace_back(random_field(13, 0, f))));
            EXPECT_LT(error(interpolated(scalars, quantity, points),
                            one_by_one(Harmonics::PointEvaluator(fields, quantity),
                                       points)),
                      1e-13);
          }
    }


    TEST_P(PointValues, AreNaNOnlyWhereAPointHasNoDirection)
    {
      const Coefficients field = random_field(20);
      for (const SpectralFunction &function :
           {SpectralFunction::scalar(field), SpectralFunction::velocity(field)})
        for (const std::size_t n_points : {9, 2000})
          {
            std::vector<Point> points   = random_points(n_points);
            const Values       expected = function.values_at(points);
            points[0]                   = {0, 0, 0};
            points[1]                   = {NAN, 0, 1};
            points[2]                   = {0, 0, NAN};
            points[3]                   = {-HUGE_VAL, HUGE_VAL, 1};
            const Values values         = function.values_at(points);
            for (std::size_t i = 0; i < values.size(); ++i)
              if (i < 4 * function.n_components)
                EXPECT_TRUE(std::isnan(values[i])) << i;
              else
                EXPECT_EQ(values[i], expected[i]);
            EXPECT_TRUE(function.values_at({}).empty());
          }
    }


    TEST(TorusGrid, KeepsHarmonicsWhoseSectoralPartUnderflows)
    {
      // cos(latitude)^m is 1e-317 at the first point, where the harmonic is of order one.
      Coefficients field(2000);
      field.set(2000, 740, 0.5);
      field.set(2000, 1, 0.1);
      const std::vector<Point> points = {{0.373, 0, std::sqrt(1 - 0.373 * 0.373)},
                                         {1, 2, -0.01},
                                         {1e-3, 1e-3, 1}};
      EXPECT_LT(error(interpolated({field}, Quantity::value, points),
                      by_shape_values(field, points).first),
                1e-11);
    }


    TEST(PointStrategy, KeepsTheGridForCellsAndLongLists)
    {
      const auto uses_grid = [](const unsigned int        degree,
                                const std::vector<Point> &points,
                                const Harmonics::Use      use) {
        return grid_is_better({degree, 1, Quantity::rotation_derivatives},
                              list_of(points),
                              use);
      };
      using Harmonics::Use;
      EXPECT_FALSE(uses_grid(100, random_points(3), Use::repeated));
      EXPECT_TRUE(uses_grid(100, random_points(4), Use::repeated));
      EXPECT_FALSE(uses_grid(100, random_points(25), Use::once));
      EXPECT_TRUE(uses_grid(100, random_points(1000), Use::once));
      EXPECT_FALSE(uses_grid(100, RingPoints(302)({0.6, 0.8, 0}), Use::repeated));
      EXPECT_FALSE(uses_grid(10000, random_points(25), Use::repeated));
    }


    TEST(SpectralFunction, GivesTheSameBitsWhateverCameBefore)
    {
      const Coefficients     flow     = random_field(40);
      const SpectralFunction used     = SpectralFunction::velocity(flow);
      const Values           together = used.values_at(random_points(3000));
      for (const std::size_t n_points : {2, 4, 25, 3000})
        EXPECT_EQ(used.values_at(random_points(n_points)),
                  SpectralFunction::velocity(flow).values_at(random_points(n_points)));

      const OneThread one_thread;
      EXPECT_EQ(SpectralFunction::velocity(flow).values_at(random_points(3000)),
                together);
    }


    TEST(SpectralFunction, MakesItsGridsOnceAmongTasksThatAllAskForThem)
    {
      const Coefficients flow = random_field(130);
      const auto on_cell = [](const SpectralFunction &function, const std::size_t cell) {
        const std::vector<Point> points = random_points(4 + cell % 22);
        return std::pair(function.values_at(points), function.gradients_at(points));
      };

      const SpectralFunction                    shared = SpectralFunction::velocity(flow);
      std::vector<decltype(on_cell(shared, 0))> results(200);
      dealii::parallel::apply_to_subranges(
        std::size_t{0},
        results.size(),
        [&](std::size_t cell, const std::size_t end) {
          for (; cell < end; ++cell)
            results[cell] = on_cell(shared, cell);
        },
        1);

      const OneThread        one_thread;
      const SpectralFunction own = SpectralFunction::velocity(flow);
      for (std::size_t cell = 0; cell < results.size(); ++cell)
        EXPECT_EQ(results[cell], on_cell(own, cell));
    }


    TEST(SpectralFunction, EvaluatesAListThatIsOnePointLongerThanItsParts)
    {
      const SpectralFunction   function = SpectralFunction::scalar(random_field(40));
      const std::vector<Point> points   = random_points((std::size_t{1} << 20) + 1);
      EXPECT_NEAR(function.values_at(points).back(),
                  function.value(points.back()),
                  1e-11);
    }


#ifdef DEAL_II_WITH_TBB
    TEST(SpectralFunction, FinishesItsGridInATaskThatIsCancelled)
    {
      const Coefficients       flow     = random_field(40);
      const SpectralFunction   function = SpectralFunction::velocity(flow);
      const std::vector<Point> points   = random_points(9);
      tbb::task_group          group;
      group.run_and_wait([&] {
        group.cancel();
        function.values_at(points);
      });
      EXPECT_EQ(function.values_at(points),
                SpectralFunction::velocity(flow).values_at(points));
    }
#endif
  } // namespace
} // namespace SphereFlow::Tests
