#include "discretization/geometry/conformal_map.h"

#include <sphereflow/discretization/norms.h>

#include "discretization/sampling.h"

#include <deal.II/base/symmetric_tensor.h>
#include <numeric>

namespace SphereFlow
{
  namespace
  {
    Embedding
    shrunk(Embedding embedding, const double radius)
    {
      embedding.mean /= radius;
      for (Coefficients &component : embedding.components)
        component = component.scaled([&](unsigned int) { return 1 / radius; });
      return embedding;
    }


    std::vector<Harmonics::Expansion>
    expansions_of(const Embedding &embedding)
    {
      std::vector<Harmonics::Expansion> expansions;
      for (unsigned int c = 0; c < 3; ++c)
        expansions.push_back(to_expansion(embedding.components[c], embedding.mean[c]));
      return expansions;
    }


    /** Return @p scalar without the top degrees that have only rounding error. */
    Coefficients
    without_noise(const Coefficients &scalar)
    {
      const std::vector<double> spectrum = energy_spectrum(scalar);
      unsigned int              degree   = scalar.degree();
      while (degree > 1 && spectrum[degree] < 1e-28)
        --degree;
      return scalar.truncated(degree);
    }


    ConformalMap::Fields
    fields_on(MappedGrid &mapped)
    {
      RingGrid  &grid      = mapped.grid;
      const auto values_of = [&](const auto &formula) {
        RingGrid::Values values(grid.size());
        std::transform(
          mapped.charts.begin(), mapped.charts.end(), values.begin(), formula);
        return values;
      };
      const auto scalar_of = [&](const auto &formula) {
        const RingGrid::Values values = values_of(formula);
        return ConformalMap::Scalar{without_noise(grid.project_scalars(values)[0]),
                                    grid.means(values).real()};
      };

      ConformalMap::Fields fields{
        scalar_of([](const auto &chart) { return chart.stretch(); }),
        scalar_of([](const auto &chart) { return std::log(chart.stretch()); }),
        scalar_of([](const auto &chart) {
          const dealii::Tensor<1, 3> normal =
            dealii::cross_product_3d(chart.east, chart.north);
          return normal[2] / normal.norm();
        }),
        HUGE_VAL,
        {},
        {}};
      for (const MappedGrid::Chart &chart : mapped.charts)
        fields.least_stretch = std::min(fields.least_stretch, chart.stretch());

      for (unsigned int d = 0; d < 3; ++d)
        fields.centre[d] = grid
                             .means(values_of([&](const auto &chart) {
                               return chart.stretch() * chart.position[d];
                             }))
                             .real() /
                           fields.stretch.mean;
      for (unsigned int d = 0; d < 3; ++d)
        fields.rotations[d] = grid.project_vectors(values_of([&](const auto &chart) {
          return chart.pull(dealii::cross_product_3d(dealii::Point<3>::unit_vector(d),
                                                     chart.position - fields.centre));
        }));
      return fields;
    }
  } // namespace


  ConformalMap::ConformalMap(MapFamily &family, const MapFit &fit)
    : family(family)
    , fit(fit)
    , embedding(shrunk(fit.embedding, family.get_radius()))
    , values(expansions_of({{}, embedding.components}))
    , slopes(expansions_of(embedding), Harmonics::Quantity::rotation_derivatives)
  {}


  ConformalMap::Points
  ConformalMap::positions(const Points &directions) const
  {
    const std::vector<double> all =
      values.evaluate(list_of(directions), Harmonics::Use::often);
    Points result(directions.size(), embedding.mean);
    for (std::size_t p = 0; p < result.size(); ++p)
      result[p] += dealii::Point<3>(all[3 * p], all[3 * p + 1], all[3 * p + 2]);
    return result;
  }


  std::vector<dealii::Tensor<2, 3>>
  ConformalMap::derivatives(const Points &directions) const
  {
    const std::vector<double> all =
      slopes.evaluate(list_of(directions), Harmonics::Use::often);
    std::vector<dealii::Tensor<2, 3>> result(directions.size());
    for (std::size_t p = 0; p < result.size(); ++p)
      {
        const dealii::Point<3> x = directions[p] / directions[p].norm();
        for (unsigned int c = 0; c < 3; ++c)
          {
            const double *turned = &all[9 * p + 3 * c];
            result[p][c] =
              dealii::cross_product_3d(dealii::Point<3>(turned[0], turned[1], turned[2]),
                                       x);
          }
      }
    return result;
  }


  dealii::Point<3>
  ConformalMap::closest_point(const dealii::Point<3> &point) const
  {
    const double           radius = family.get_radius();
    const dealii::Point<3> given  = radius * point;

    // From far away, the gradient may lead to a part of the surface that is not the
    // nearest.
    std::optional<dealii::Point<3>> start = family.level_set.descend(given, radius);
    if (!start || start->distance(given) > 0.01 * radius)
      {
        const dealii::Point<3> sample =
          radius * samples().positions[samples().tree.nearest(point)];
        start = family.level_set.descend(sample, radius).value_or(sample);
      }
    return family.level_set.foot(given, *start, radius) / radius;
  }


  dealii::Tensor<2, 3>
  ConformalMap::foot_derivative(const dealii::Point<3> &foot, const double height) const
  {
    const dealii::Tensor<2, 3> identity = dealii::unit_symmetric_tensor<3>();
    return std::abs(height) < 1e-14 ?
             identity :
             dealii::invert(identity + height * shape_operator(foot));
  }


  ConformalMap::Points
  ConformalMap::preimages(const Points &points) const
  {
    const Samples &known = samples();
    Points         directions;
    directions.reserve(points.size());
    for (const dealii::Point<3> &point : points)
      {
        const std::size_t s = known.tree.nearest(point);
        directions.push_back(known.directions[s] +
                             known.inverses[s] * (point - known.positions[s]));
      }

    std::vector<std::size_t> open(points.size());
    std::iota(open.begin(), open.end(), 0);
    for (unsigned int iteration = 0; iteration < 20 && !open.empty(); ++iteration)
      {
        Points guesses;
        guesses.reserve(open.size());
        for (const std::size_t p : open)
          guesses.push_back(directions[p] / directions[p].norm());
        const Points                            images   = positions(guesses);
        const std::vector<dealii::Tensor<2, 3>> tangents = derivatives(guesses);

        // This is Newton's method, since the transpose of dX is w times its inverse. The
        // error after a step is the step times the sum of the step and the misfit.
        std::size_t n_open = 0;
        for (std::size_t k = 0; k < guesses.size(); ++k)
          {
            const dealii::Tensor<1, 3> step = (points[open[k]] - images[k]) *
                                              tangents[k] *
                                              (2 / tangents[k].norm_square());
            directions[open[k]] = (guesses[k] + step) / (guesses[k] + step).norm();
            if (step.norm() > std::max(1e-7, fit.mean_misfit / 100))
              open[n_open++] = open[k];
          }
        open.resize(n_open);
      }
    return directions;
  }


  std::vector<Harmonics::Expansion>
  ConformalMap::push_forward(const TangentField &field) const
  {
    return on_grid(field.degree(), [&](MappedGrid &mapped) {
      const RingGrid::Values            on_sphere = mapped.grid.vectors(field);
      std::vector<dealii::Tensor<1, 3>> vectors(on_sphere.size());
      for (std::size_t p = 0; p < vectors.size(); ++p)
        vectors[p] = mapped.charts[p].velocity(on_sphere[p]);
      return expansions_of(mapped.project(vectors));
    });
  }


  const ConformalMap::Fields &
  ConformalMap::fields() const
  {
    return lazy_fields.get([&] { return on_grid(embedding.degree(), fields_on); });
  }


  const ConformalMap::Samples &
  ConformalMap::samples() const
  {
    return lazy_samples.get([&] {
      const MappedGrid mapped(embedding, std::max(embedding.degree(), 64U));
      Points           positions;
      std::vector<dealii::Tensor<2, 3>> inverses;
      for (std::size_t p = 0; p < mapped.charts.size(); ++p)
        {
          const MappedGrid::Chart &chart = mapped.charts[p];
          const auto [east, north]       = mapped.grid.axes(p);
          positions.push_back(chart.position);
          inverses.push_back((dealii::outer_product(east, chart.east) +
                              dealii::outer_product(north, chart.north)) /
                             chart.stretch());
        }
      return Samples{mapped.grid.points, positions, PointTree(positions), inverses};
    });
  }


  std::unique_ptr<MappedGrid>
  ConformalMap::take_grid(const unsigned int degree) const
  {
    // A product has the sum of the degrees, but the top half of the map's is next to
    // zero.
    const auto [low, high]    = std::minmax({degree, embedding.degree()});
    const unsigned int wanted = high + low / 2;
    if (const std::lock_guard lock(mutex);
        spare_grid && spare_grid->products.get_numbering().degree == wanted)
      return std::move(spare_grid);
    return std::make_unique<MappedGrid>(embedding, wanted);
  }
} // namespace SphereFlow
