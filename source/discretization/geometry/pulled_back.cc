#include "discretization/geometry/pulled_back.h"

#include "discretization/geometry/conformal_map.h"

namespace SphereFlow
{
  PulledBack::PulledBack(const dealii::Function<3> &function,
                         Geometry                   given_geometry,
                         const double               radius,
                         const Kind                 kind)
    : dealii::Function<3>(function.n_components)
    , function(function)
    , geometry(std::move(given_geometry))
    , radius(radius)
    , kind(kind)
  {
    // On the sphere, any projection drops the mean by itself.
    if (const ConformalMap *map = geometry.get_map();
        map != nullptr && kind == Kind::density_without_mean)
      mean = map->on_grid(map->embedding.degree(), [&](const MappedGrid &mapped) {
        RingGrid::Values values;
        for (const MappedGrid::Chart &chart : mapped.charts)
          values.emplace_back(chart.stretch() * function.value(radius * chart.position),
                              chart.stretch());
        const std::complex<double> means = mapped.grid.means(values);
        return means.real() / means.imag();
      });
  }


  std::vector<dealii::Point<3>>
  PulledBack::images_of(const std::vector<dealii::Point<3>> &points) const
  {
    std::vector<dealii::Point<3>> images = geometry.get_map()->positions(points);
    for (dealii::Point<3> &image : images)
      image *= radius;
    return images;
  }


  void
  PulledBack::value_list(const std::vector<dealii::Point<3>> &points,
                         std::vector<double>                 &values,
                         const unsigned int                   component) const
  {
    AssertDimension(n_components, 1);
    if (geometry.is_sphere())
      return function.value_list(points, values, component);
    function.value_list(images_of(points), values, component);
    if (kind == Kind::value)
      return;
    const std::vector<dealii::Tensor<2, 3>> derivatives =
      geometry.get_map()->derivatives(points);
    for (std::size_t p = 0; p < points.size(); ++p)
      values[p] = (values[p] - mean) * derivatives[p].norm_square() / 2;
  }


  void
  PulledBack::vector_value_list(const std::vector<dealii::Point<3>> &points,
                                std::vector<dealii::Vector<double>> &values) const
  {
    AssertDimension(n_components, 3);
    if (geometry.is_sphere())
      return function.vector_value_list(points, values);
    function.vector_value_list(images_of(points), values);
    const std::vector<dealii::Tensor<2, 3>> derivatives =
      geometry.get_map()->derivatives(points);
    for (std::size_t p = 0; p < points.size(); ++p)
      (dealii::Point<3>(values[p][0], values[p][1], values[p][2]) * derivatives[p])
        .unroll(values[p].begin(), values[p].end());
  }
} // namespace SphereFlow
