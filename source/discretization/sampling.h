#ifndef sphereflow_discretization_sampling_h
#define sphereflow_discretization_sampling_h

#include <sphereflow/discretization/fields.h>

#include "harmonics/gauss_rule.h"
#include "harmonics/points/point_evaluator.h"

#include <vector>

// The bridge between points and Coefficients on one side and harmonics/ on the other.
namespace SphereFlow
{
  /** Equally spaced points around circles of latitude, from longitude 0 on. */
  class RingPoints
  {
  public:
    explicit RingPoints(unsigned int n_longitudes);

    std::vector<dealii::Point<3>>
    operator()(const Harmonics::Ring &ring, double radius = 1) const;

  private:
    std::vector<std::complex<double>> longitudes;
  };


  /** A Fibonacci spiral, which covers the unit sphere evenly. */
  std::vector<dealii::Point<3>>
  evenly_spread_points(unsigned int n);

  std::vector<Harmonics::Direction>
  directions_of(const std::vector<dealii::Point<3>> &points);

  /** A view, which the points must outlive. */
  Harmonics::PointList
  list_of(const std::vector<dealii::Point<3>> &points);

  Harmonics::Expansion
  to_expansion(const Coefficients &scalar, double mean = 0);

  /** to_expansion() as a list, without the copy that braces would make. */
  std::vector<Harmonics::Expansion>
  one_field(const Coefficients &scalar, double mean = 0);

  /**
   * The values of SpectralFunction::scalar(), for a caller that has no more points for
   * this field, and so no use for anything that would speed up later calls.
   */
  std::vector<double>
  scalar_at(const Coefficients                  &scalar,
            const std::vector<dealii::Point<3>> &points,
            double                               mean = 0);

  /** The same for SpectralFunction::velocity(). */
  std::vector<double>
  velocity_at(const Coefficients &flow, const std::vector<dealii::Point<3>> &points);

  /** Without the mean. */
  Coefficients
  to_coefficients(const Harmonics::Expansion &scalar);

  /** The solenoidal part of the vector field with these Cartesian components. */
  Coefficients
  flow_with_components(const std::vector<Harmonics::Expansion> &components);
} // namespace SphereFlow

#endif
