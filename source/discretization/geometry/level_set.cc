#include "discretization/geometry/level_set.h"

#include <sphereflow/discretization/fields.h>
#include <sphereflow/number_format.h>

#include "base/text.h"
#include <utility>

namespace SphereFlow
{
  dealii::Tensor<1, 3>
  LevelSet::normal(const Point &point) const
  {
    const dealii::Tensor<1, 3> gradient = value_and_gradient(point).second;
    return gradient / gradient.norm();
  }


  dealii::Tensor<2, 3>
  LevelSet::shape_operator(const Point &point, const double size) const
  {
    const dealii::Tensor<1, 3> n = normal(point);
    dealii::Tensor<1, 3>       first =
      dealii::cross_product_3d(n, Point::unit_vector(std::abs(n[0]) < 0.7 ? 0 : 1));
    first /= first.norm();

    const double         step = 1e-8 * std::sqrt(size * (size + point.norm()));
    dealii::Tensor<2, 3> derivative;
    for (const dealii::Tensor<1, 3> &tangent :
         {first, dealii::cross_product_3d(n, first)})
      derivative +=
        dealii::outer_product((normal(point + step * tangent) - n) / step, tangent);
    return derivative;
  }


  std::optional<LevelSet::Point>
  LevelSet::descend(Point point, const double size) const
  {
    double longest = size / 8, last_level = 0;
    for (unsigned int iteration = 0; iteration < 25; ++iteration)
      {
        const auto [level, gradient] = value_and_gradient(point);
        const double slope           = gradient.norm();
        const double distance        = level / slope;
        if (!std::isfinite(distance + slope))
          return {};

        // A steep level set is flat beside its surface, so a step may leap far over that.
        if (level * std::exchange(last_level, level) < 0)
          longest /= 2;
        point -= std::clamp(distance, -longest, longest) / slope * gradient;
        // The error after a step is about the square of the step.
        if (std::abs(distance) < 1e-9 * size)
          return point;
      }
    return {};
  }


  LevelSet::Point
  LevelSet::foot(const Point &point, Point start, const double size) const
  {
    for (unsigned int iteration = 0; iteration < 100; ++iteration)
      {
        const double rounding = 1e-15 * (size + point.norm());
        if (point.distance(start) <= 1e-12 * size)
          break;
        const dealii::Tensor<1, 3> n      = normal(start);
        const double               height = (point - start) * n;
        dealii::Tensor<1, 3>       step   = point - start - height * n;
        if (!(step.norm() > 4 * rounding))
          break;

        // Beyond a centre of curvature, Newton's method would lead to a farthest point.
        const dealii::Tensor<2, 3> hessian =
          dealii::Tensor<2, 3>(dealii::unit_symmetric_tensor<3>()) +
          height * shape_operator(start, size);
        const bool is_convex =
          dealii::determinant(hessian) > 1e-3 && dealii::trace(hessian) > 1;
        if (is_convex)
          step = dealii::invert(hessian) * step;
        const std::optional<Point> next =
          descend(start + std::min(1., 0.1 * size / step.norm()) * step, size);
        start = next.value_or(start);
        if (!next || (is_convex && step.norm() < 1e-7 * size))
          break;
      }
    return start;
  }


  std::string
  format_point(const dealii::Point<3> &point, const double size)
  {
    std::vector<std::string> parts;
    for (unsigned int d = 0; d < 3; ++d)
      parts.push_back(format_rounded(std::abs(point[d]) < 1e-4 * size ? 0 : point[d], 4));
    return "(" + join(parts) + ")";
  }
} // namespace SphereFlow
