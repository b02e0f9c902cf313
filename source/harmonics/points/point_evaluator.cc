#include "harmonics/points/point_evaluator.h"

#include "harmonics/points/direct_sums.h"

namespace SphereFlow::Harmonics
{
  PointEvaluator::PointEvaluator(std::vector<Expansion> fields, const Quantity quantity)
    : fields(std::move(fields))
    , layout(this->fields.at(0).degree(), this->fields.size(), quantity)
  {}


  const std::vector<Expansion> &
  PointEvaluator::get_components() const
  {
    if (layout.quantity == Quantity::value)
      return fields;
    return derivatives.get([&] { return rotation_derivatives(fields); });
  }


  std::vector<double>
  PointEvaluator::evaluate(const PointList points, const Use use) const
  {
    std::vector<double> values(points.size * n_components());
    if (grid_is_better(layout, points, use))
      grid.get([&] { return TorusGrid(fields, layout); }).evaluate(points, values.data());
    else if (points.size > 0)
      sum_directly(columns.get([&] { return LegendreColumns(layout.degree); }),
                   get_components(),
                   points,
                   values.data());
    return values;
  }
} // namespace SphereFlow::Harmonics
