#ifndef sphereflow_discretization_sampling_h
#define sphereflow_discretization_sampling_h

#include <sphereflow/discretization/fields.h>

#include "harmonics/gauss_rule.h"
#include "harmonics/points/point_evaluator.h"

#include <deal.II/base/function.h>
#include <sphereflow/discretization/geometry.h>
#include <vector>

// This file is the bridge between deal.II's points and Coefficients on one side, and the
// types of harmonics/ on the other.
namespace SphereFlow
{
  /**
   * RingPoints makes equally spaced points around any circle of latitude, from longitude
   * 0 eastwards.
   */
  class RingPoints
  {
  public:
    explicit RingPoints(unsigned int n_longitudes);

    std::vector<dealii::Point<3>>
    operator()(const Harmonics::Ring &ring, double radius = 1) const;

  private:
    std::vector<std::complex<double>> longitudes;
  };


  /** Return @p n points of a Fibonacci spiral, which covers the unit sphere evenly. */
  std::vector<dealii::Point<3>>
  evenly_spread_points(unsigned int n);

  std::vector<Harmonics::Direction>
  directions_of(const std::vector<dealii::Point<3>> &points);

  /** Return a view of @p points, which must outlive the view. */
  Harmonics::PointList
  list_of(const std::vector<dealii::Point<3>> &points);

  Harmonics::Expansion
  to_expansion(const Coefficients &scalar, double mean = 0);

  /**
   * Return a list that holds only the result of to_expansion(), without the copy that an
   * initializer list would make.
   */
  std::vector<Harmonics::Expansion>
  one_field(const Coefficients &scalar, double mean = 0);

  /**
   * Return the values of SpectralFunction::scalar() at @p points. This function is for a
   * caller that has no more points for the field, and so has no use for a set-up that
   * would only speed up later calls.
   */
  std::vector<double>
  scalar_at(const Coefficients                  &scalar,
            const std::vector<dealii::Point<3>> &points,
            double                               mean = 0);

  /**
   * Return the values of SpectralFunction::velocity() at @p points, three for each point.
   * This function is for a caller that has no more points for the flow, and so has no use
   * for a set-up that would only speed up later calls.
   */
  std::vector<double>
  velocity_at(const Coefficients &flow, const std::vector<dealii::Point<3>> &points);

  /** Return the same for any @p velocity on a @p geometry, at its @p directions. */
  std::vector<double>
  velocity_at(const TangentField                  &velocity,
              const Geometry                      &geometry,
              const std::vector<dealii::Point<3>> &directions);

  /**
   * Return the three Cartesian components of @p field on a @p geometry. On the sphere, a
   * gradient part gives them one degree more than it has itself.
   */
  std::vector<Harmonics::Expansion>
  cartesian_components(const TangentField &field, const Geometry &geometry);

  /**
   * Return the values of @p function, which has one component or three, at @p points in
   * the order of SpectralFunction::values_at().
   */
  std::vector<double>
  values_at(const dealii::Function<3>           &function,
            const std::vector<dealii::Point<3>> &points);

  /** Return the coefficients of @p scalar without its mean. */
  Coefficients
  to_coefficients(const Harmonics::Expansion &scalar);

  /**
   * Return the solenoidal part of the vector field whose Cartesian components are the
   * first three of @p components.
   */
  Coefficients
  flow_with_components(const std::vector<Harmonics::Expansion> &components);
} // namespace SphereFlow

#endif
