#ifndef sphereflow_harmonics_points_point_evaluator_h
#define sphereflow_harmonics_points_point_evaluator_h

#include "harmonics/points/lazy.h"
#include "harmonics/points/legendre_columns.h"
#include "harmonics/points/point_strategy.h"
#include "harmonics/torus/torus_grid.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * A PointEvaluator evaluates some scalar fields, or their derivatives, at arbitrary
   * points. Each call is answered by direct sums or from a TorusGrid, and what either way
   * needs is made when it is first used and then kept. The choice depends on the call
   * alone, so the bits of the result do too. Any number of threads may use an object at
   * once.
   */
  class PointEvaluator
  {
  public:
    /** Take over @p fields, of which there must be at least one, all of one degree. */
    explicit PointEvaluator(std::vector<Expansion> fields,
                            Quantity               quantity = Quantity::value);

    /** Return the number of fields, or three times as many for their derivatives. */
    std::size_t
    n_components() const
    {
      return layout.n_values();
    }

    /** Return each component of the quantity as a scalar field. */
    const std::vector<Expansion> &
    get_components() const;

    /** Return the values, with component c at point p at `[p * n_components() + c]`. */
    std::vector<double>
    evaluate(PointList points, Use use = Use::repeated) const;

  private:
    const std::vector<Expansion> fields;
    const TorusLayout            layout;

    Lazy<std::vector<Expansion>> derivatives;
    Lazy<LegendreColumns>        columns;
    Lazy<TorusGrid>              grid;
  };
} // namespace SphereFlow::Harmonics

#endif
