#include "discretization/lat_lon_grid.h"
#include "verification/meshes/mesh_norms.h"
#include "verification/other_frame.h"

namespace SphereFlow::Verification
{
  namespace
  {
    /**
     * Two runs on a surface may have different maps, so they are compared point by point.
     */
    class SurfaceFrame : public OtherFrame
    {
    public:
      SurfaceFrame(SpectralState given_state, const double radius)
        : state(std::move(given_state))
        , radius(radius)
      {
        mesh_size = radius * dealii::numbers::PI / state.velocity.degree();
        order     = state.velocity.degree();
      }

      Norm
      default_norm() const override
      {
        return Norm::spectral;
      }

      bool
      has_pressure() const override
      {
        return state.pressure.has_value();
      }

      Measurement
      measure(const SpectralState &reference, Norm /*norm*/) const override
      {
        const auto difference_of = [&](const SpectralFunction &own,
                                       const SpectralFunction &expected) {
          return integrate_difference(
            own, expected, reference.geometry, degree_with(reference));
        };
        Measurement result;
        set_velocity(result,
                     difference_of(state.velocity_function(),
                                   reference.velocity_function()),
                     radius);
        set_vorticity(result,
                      difference_of(state.vorticity_function(radius),
                                    reference.vorticity_function(radius)));
        if (state.pressure && reference.pressure)
          set_pressure(result,
                       difference_of(state.pressure_function(),
                                     reference.pressure_function()));
        return result;
      }

      double
      misfit(const SpectralState &expected, const FreeRotations &free) const override
      {
        const FieldDifference sums = integrate_difference(state.velocity_function(),
                                                          expected.velocity_function(),
                                                          expected.geometry,
                                                          degree_with(expected));
        return sums.rotation.norm_of_rest(sums.difference.square, free);
      }

      std::vector<Surface>
      draw(const SpectralState &reference) const override
      {
        const Surface grid = make_lat_lon_surface(
          default_grid_resolution(degree_with(reference)), radius, reference.geometry);
        const std::vector<PointField> ours   = reference.sample(grid.points, radius);
        const std::vector<PointField> theirs = state.sample(grid.points, radius);
        std::vector<Surface>          pictures;
        for (std::size_t f = 0; f < std::min(ours.size(), theirs.size()); ++f)
          pictures.push_back(with_triple(grid, ours[f], theirs[f]));
        return pictures;
      }

    private:
      unsigned int
      degree_with(const SpectralState &other) const
      {
        return std::max(state.velocity.degree(), other.velocity.degree());
      }

      const SpectralState state;
      const double        radius;
    };
  } // namespace


  std::unique_ptr<OtherFrame>
  make_surface_frame(SpectralState state, const double radius)
  {
    return std::make_unique<SurfaceFrame>(std::move(state), radius);
  }
} // namespace SphereFlow::Verification
