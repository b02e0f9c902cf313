#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/diagnostics.h>

#include "discretization/lat_lon_grid.h"
#include "verification/other_frame.h"

namespace SphereFlow::Verification
{
  namespace
  {
    double
    maximum(const PointField &field)
    {
      double largest = 0;
      for (std::size_t i = 0; i < field.values.size(); i += field.n_components)
        {
          const double *value = &field.values[i];
          largest =
            std::max(largest,
                     field.n_components == 1 ? std::abs(*value) :
                                               std::hypot(value[0], value[1], value[2]));
        }
      return largest;
    }


    class SpectralFrame : public OtherFrame
    {
    public:
      SpectralFrame(SpectralState state, const double radius)
        : velocity(std::move(state.velocity))
        , pressure(std::move(state.pressure))
        , radius(radius)
      {
        mesh_size = radius * dealii::numbers::PI / velocity.degree();
        order     = velocity.degree();
      }

      Norm
      default_norm() const override
      {
        return Norm::spectral;
      }

      bool
      has_pressure() const override
      {
        return pressure.has_value();
      }

      Measurement
      measure(const SpectralState &reference, Norm /*norm*/) const override
      {
        TangentField difference = velocity;
        difference.add(-1, reference.velocity);
        const std::vector<Surface> pictures = draw({reference.velocity, {}, {}});

        Measurement result{norms_of(difference), norms_of(reference.velocity)};
        result.scale.velocity_maximum        = maximum(pictures[0].fields[0]);
        result.difference.velocity_maximum   = maximum(pictures[0].fields[2]);
        result.scale.vorticity_maximum       = maximum(pictures[1].fields[0]);
        result.difference.vorticity_maximum  = maximum(pictures[1].fields[2]);
        result.difference.normal_velocity_l2 = 0;
        result.difference.divergence_l2 =
          sobolev_norm(difference.gradient_part, 1) / radius;
        result.rotation = {angular_momentum(difference.flow, 1),
                           8 * dealii::numbers::PI / 3 *
                             dealii::unit_symmetric_tensor<3>()};
        if (pressure && reference.pressure)
          {
            result.difference.pressure_l2 = l2_distance(*pressure, *reference.pressure);
            result.scale.pressure_l2      = l2_norm(*reference.pressure);
          }
        return result;
      }

      double
      misfit(const SpectralState &other, const FreeRotations &free) const override
      {
        TangentField difference = velocity;
        difference.add(-1, other.velocity);
        difference.flow.add(-1, free.part_of(difference.flow));
        return l2_norm(difference);
      }

      std::vector<Surface>
      draw(const SpectralState &reference) const override
      {
        const unsigned int n = default_grid_resolution(
          std::max(velocity.degree(), reference.velocity.degree()));
        const Surface                 grid = make_lat_lon_surface(n, radius);
        const std::vector<PointField> ours = flow_on_grid(reference.velocity, radius, n);
        const std::vector<PointField> theirs   = flow_on_grid(velocity, radius, n);
        std::vector<Surface>          pictures = {with_triple(grid, ours[0], theirs[0]),
                                                  with_triple(grid, ours[1], theirs[1])};
        if (pressure && reference.pressure)
          pictures.push_back(
            with_triple(grid,
                        scalar_on_grid("pressure", *reference.pressure, n),
                        scalar_on_grid("pressure", *pressure, n)));
        return pictures;
      }

    private:
      Errors
      norms_of(const TangentField &u) const
      {
        // The vorticity has one derivative more than the velocity.
        const double curl  = sobolev_norm(u.flow, 1);
        const double slope = std::hypot(curl, sobolev_norm(u.gradient_part, 1));
        Errors       norms;
        norms.velocity_l2 = norms.normal_velocity_l2 = norms.tangential_velocity_l2 =
          l2_norm(u);
        norms.velocity_h1   = std::hypot(l2_norm(u), slope);
        norms.vorticity_l2  = curl / radius;
        norms.vorticity_h1  = std::hypot(curl, sobolev_norm(u.flow, 2)) / radius;
        norms.divergence_l2 = slope / radius;
        return norms;
      }

      const TangentField                velocity;
      const std::optional<Coefficients> pressure;
      const double                      radius;
    };
  } // namespace


  std::unique_ptr<OtherFrame>
  make_spectral_frame(SpectralState state, const double radius)
  {
    return std::make_unique<SpectralFrame>(std::move(state), radius);
  }
} // namespace SphereFlow::Verification
