#ifndef sphereflow_harmonics_point_evaluator_h
#define sphereflow_harmonics_point_evaluator_h

#include "harmonics/expansion.h"
#include "harmonics/legendre_columns.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /** A point of the unit sphere. */
  struct Direction
  {
    /** The direction of any vector but zero. */
    Direction(double x, double y, double z);

    double mu;
    double cos_latitude;
    /** `exp(i phi)` */
    std::complex<double> longitude;
  };


  /**
   * The values of some scalar fields at arbitrary points. A point costs O(N^2), but only
   * O(N) if it has the latitude of the one before it, so grids are cheap too. Any number
   * of threads may use an object at once.
   */
  class PointEvaluator
  {
  public:
    /** The fields must have one degree. */
    explicit PointEvaluator(std::vector<Expansion> fields);

    const std::vector<Expansion> &
    get_fields() const
    {
      return fields;
    }

    /** Field f at point p is at `[p * n_fields + f]`. */
    std::vector<double>
    evaluate(const std::vector<Direction> &points) const;

  private:
    /** Ring r has the points from `ring_starts[r]` up to `ring_starts[r + 1]`. */
    void
    evaluate_rings(const Direction   *points,
                   const std::size_t *ring_starts,
                   unsigned int       n_rings,
                   double            *values) const;

    std::vector<Expansion> fields;
    LegendreColumns        columns;
  };
} // namespace SphereFlow::Harmonics

#endif
