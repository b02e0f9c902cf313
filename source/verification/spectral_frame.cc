#include <sphereflow/discretization/norms.h>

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
      SpectralFrame(Coefficients                own_flow,
                    std::optional<Coefficients> pressure,
                    const double                radius)
        : flow(std::move(own_flow))
        , pressure(std::move(pressure))
        , radius(radius)
      {
        mesh_size = radius * dealii::numbers::PI / flow.degree();
        order     = flow.degree();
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
      measure(const ReferenceState &reference, Norm /*norm*/) const override
      {
        Coefficients difference =
          flow.truncated(std::max(flow.degree(), reference.flow.degree()));
        difference.add(-1, reference.flow);
        const std::vector<Surface> pictures = draw({reference.flow, {}});

        Measurement result{norms_of(difference), norms_of(reference.flow)};
        result.scale.velocity_maximum        = maximum(pictures[0].fields[0]);
        result.difference.velocity_maximum   = maximum(pictures[0].fields[2]);
        result.scale.vorticity_maximum       = maximum(pictures[1].fields[0]);
        result.difference.vorticity_maximum  = maximum(pictures[1].fields[2]);
        result.difference.normal_velocity_l2 = result.difference.divergence_l2 = 0;
        if (pressure && reference.pressure)
          {
            result.difference.pressure_l2 = l2_distance(*pressure, *reference.pressure);
            result.scale.pressure_l2      = l2_norm(*reference.pressure);
          }
        return result;
      }

      double
      misfit(const Coefficients &other) const override
      {
        return l2_distance(flow, other);
      }

      std::vector<Surface>
      draw(const ReferenceState &reference) const override
      {
        const unsigned int n =
          default_grid_resolution(std::max(flow.degree(), reference.flow.degree()));
        const Surface                 grid     = make_lat_lon_surface(n, radius);
        const std::vector<PointField> ours     = flow_on_grid(reference.flow, radius, n);
        const std::vector<PointField> theirs   = flow_on_grid(flow, radius, n);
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
      norms_of(const Coefficients &u) const
      {
        // The vorticity has one derivative more than the velocity.
        Errors norms;
        norms.velocity_l2 = norms.normal_velocity_l2 = norms.tangential_velocity_l2 =
          l2_norm(u);
        norms.velocity_h1  = std::hypot(l2_norm(u), sobolev_norm(u, 1));
        norms.vorticity_l2 = norms.divergence_l2 = sobolev_norm(u, 1) / radius;
        norms.vorticity_h1 = std::hypot(sobolev_norm(u, 1), sobolev_norm(u, 2)) / radius;
        return norms;
      }

      const Coefficients                flow;
      const std::optional<Coefficients> pressure;
      const double                      radius;
    };
  } // namespace


  std::unique_ptr<OtherFrame>
  make_spectral_frame(Coefficients                flow,
                      std::optional<Coefficients> pressure,
                      const double                radius)
  {
    return std::make_unique<SpectralFrame>(std::move(flow), std::move(pressure), radius);
  }
} // namespace SphereFlow::Verification
