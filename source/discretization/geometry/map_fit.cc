#include "discretization/geometry/map_fit.h"

#include <deal.II/base/symmetric_tensor.h>

#include "base/cancellation.h"

namespace SphereFlow
{
  namespace
  {
    using Chart = MappedGrid::Chart;

    MapFit
    measure_fit(const MappedGrid &mapped, const Embedding &embedding)
    {
      MapFit           fit{embedding, 0};
      RingGrid::Values densities;
      densities.reserve(mapped.charts.size());
      for (const Chart &chart : mapped.charts)
        {
          const double square = std::norm(chart.misfit());
          const double area   = dealii::cross_product_3d(chart.east, chart.north).norm();
          fit.misfit          = std::max(fit.misfit, square);
          densities.emplace_back(area, area * square);
        }
      const std::complex<double> means = mapped.grid.means(densities);
      fit.misfit                       = std::sqrt(fit.misfit);
      fit.mean_misfit                  = std::sqrt(means.imag() / means.real());
      fit.area                         = 4 * dealii::numbers::PI * means.real();
      return fit;
    }


    /** Return the shift of the sphere's points whose strain cancels the misfit. */
    RingGrid::Values
    straining_shift(MappedGrid &mapped)
    {
      RingGrid::Values misfits(mapped.charts.size());
      std::transform(mapped.charts.begin(),
                     mapped.charts.end(),
                     misfits.begin(),
                     std::mem_fn(&Chart::misfit));
      const TangentField stress = mapped.grid.divergence_of_tensors(std::move(misfits));
      const auto         compliance = [](const unsigned int l) {
        return l > 1 ? 1 / (eigenvalue(l) - 2) : 0;
      };
      return mapped.grid.vectors(
        {stress.flow.scaled(compliance), stress.gradient_part.scaled(compliance)});
    }


    /**
     * Add to @p shift the motion of degree 1, which has no strain, that brings about the
     * two conditions of fit_map(). Return the size of that motion.
     */
    double
    normalize_shift(const MappedGrid       &mapped,
                    const dealii::Point<3> &mean,
                    RingGrid::Values       &shift)
    {
      // A shift v changes the first integral by that of `-w v`, and the second by that of
      // `x cross dX(v)`. The motion is the tangential part of `boost + spin cross x`.
      const RingGrid      &grid = mapped.grid;
      dealii::Tensor<1, 3> centre, torque;
      dealii::Tensor<2, 3> centre_by_boost, torque_by_boost, torque_by_spin;
      for (std::size_t p = 0; p < grid.size(); ++p)
        {
          const Chart            &chart = mapped.charts[p];
          const dealii::Point<3> &x     = grid.points[p];
          const auto [east, north]      = grid.axes(p);
          const double weight = grid.weights[p], mass = weight * chart.stretch();
          const dealii::Tensor<1, 3> by_east =
            weight * dealii::cross_product_3d(x, chart.east);
          const dealii::Tensor<1, 3> by_north =
            weight * dealii::cross_product_3d(x, chart.north);

          centre += mass * (x - shift[p].real() * east - shift[p].imag() * north);
          torque +=
            weight *
            dealii::cross_product_3d(x, chart.position - mean + chart.push(shift[p]));
          for (unsigned int i = 0; i < 3; ++i)
            {
              centre_by_boost[i] += mass * (east[i] * east + north[i] * north);
              torque_by_boost[i] += by_east[i] * east + by_north[i] * north;
              torque_by_spin[i] += by_east[i] * north - by_north[i] * east;
            }
        }

      const dealii::Tensor<1, 3> boost = dealii::invert(centre_by_boost) * centre;
      const dealii::Tensor<1, 3> spin =
        -(dealii::invert(torque_by_spin) * (torque + torque_by_boost * boost));
      for (std::size_t p = 0; p < grid.size(); ++p)
        {
          const auto [east, north] = grid.axes(p);
          shift[p] +=
            std::complex(boost * east + spin * north, boost * north - spin * east);
        }
      return boost.norm() + spin.norm();
    }
  } // namespace


  MapFit
  fit_map(const LevelSet    &level_set,
          const double       size,
          const Embedding   &start,
          const unsigned int degree)
  {
    // The shift that corrects the top degrees of the map has a few degrees more.
    MappedGrid mapped(start, degree + 4 + degree / 16);
    Embedding  embedding = start;
    MapFit     best;
    double     least_defect = HUGE_VAL;
    for (unsigned int iteration = 0, n_idle = 0; iteration < 40; ++iteration)
      {
        throw_if_cancelled();
        const MapFit     fit   = measure_fit(mapped, embedding);
        RingGrid::Values shift = straining_shift(mapped);
        const double     defect =
          fit.mean_misfit + normalize_shift(mapped, embedding.mean, shift);
        double longest = 0;
        for (const std::complex<double> &v : shift)
          longest = std::max(longest, std::norm(v));
        longest = std::sqrt(longest);

        // The start does not count, since it may be conformal without lying on the
        // surface.
        if (iteration > 0)
          {
            n_idle = defect < 0.8 * least_defect ? 0 : n_idle + 1;
            if (defect < least_defect)
              {
                least_defect = defect;
                best         = fit;
              }
            // A shift changes the misfit by at most the degree times its length.
            if (n_idle > (longest > 0.02 ? 5 : 0) || degree * longest < fit.misfit / 2 ||
                fit.is_exact())
              break;
          }

        const double                      damping = std::min(1., 0.15 / longest);
        std::vector<dealii::Tensor<1, 3>> points(shift.size());
        for (std::size_t p = 0; p < points.size(); ++p)
          {
            const dealii::Point<3> moved =
              mapped.charts[p].position + mapped.charts[p].push(damping * shift[p]);
            points[p] = level_set.descend(moved, size).value_or(moved);
          }
        embedding = mapped.project(points);
        for (Coefficients &component : embedding.components)
          component = component.truncated(degree);
        mapped.set(embedding);
      }
    return best;
  }
} // namespace SphereFlow
