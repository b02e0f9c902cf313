#ifndef sphereflow_verification_spectral_state_h
#define sphereflow_verification_spectral_state_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/discretization/spectral_function.h>

#include <optional>

namespace SphereFlow::Verification
{
  /**
   * A SpectralState holds the reference, or another spectral run, at the time of a frame.
   * Its functions take points near the surface that has the radius 1.
   */
  struct SpectralState
  {
    SpectralFunction
    velocity_function() const
    {
      return SpectralFunction::velocity(velocity, geometry);
    }

    /** Return the vorticity that the flow has at the true @p radius. */
    SpectralFunction
    vorticity_function(const double radius) const
    {
      return SpectralFunction::scalar(
        geometry.per_area(vorticity_of(velocity.flow, radius)), geometry);
    }

    SpectralFunction
    pressure_function() const
    {
      return SpectralFunction::scalar(pressure.value(), geometry);
    }

    /**
     * Return the velocity, the vorticity and any pressure at @p points of that @p radius.
     */
    std::vector<PointField>
    sample(const std::vector<dealii::Point<3>> &points, const double radius) const
    {
      const Geometry::Points  directions = geometry.directions(points, radius);
      std::vector<PointField> fields =
        sample_flow(velocity, radius, directions, geometry);
      fields.pop_back();
      if (pressure)
        fields.push_back(sample_scalar("pressure", *pressure, directions, geometry));
      return fields;
    }

    TangentField velocity;

    /**
     * The pressure is zero if it is rounding error alone, and is missing if it is not
     * needed or cannot be computed.
     */
    std::optional<Coefficients> pressure;

    Geometry geometry;
  };
} // namespace SphereFlow::Verification

#endif
