#include "discretization/distribution.h"
#include "discretization/geometry/conformal_map.h"
#include "equations/momentum.h"
#include "harmonics/products/surface_kernels.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * A SurfaceTable has the geometry at the points of a RingGrid, less that of the
     * sphere where the diagonal operator has the sphere's part.
     */
    struct SurfaceTable
    {
      SurfaceTable(const ConformalMap::Fields &fields,
                   Harmonics::Products        &products,
                   const Communicator         &communicator)
        : grid(products, communicator)
      {
        const auto &[log_stretch, mean] = fields.log_stretch;
        const RingGrid::Values logs =
          grid.scalars(log_stretch, log_stretch.scaled([](const unsigned int l) {
            return eigenvalue(l) / 2;
          }));
        const RingGrid::Values normals = grid.scalars(fields.normal_z.deviation);
        for (std::size_t p = 0; p < grid.size(); ++p)
          {
            shrinkage.push_back(std::exp(-mean - logs[p].real()));
            curvature.push_back(shrinkage[p] * (1 + logs[p].imag()) - 1);
            tilt.push_back(fields.normal_z.mean + normals[p].real() - grid.points[p][2]);
          }
      }

      RingGrid grid;

      /** These tables have `1 / w`, the Gauss curvature less 1, and `n_z - z`. */
      std::vector<double> shrinkage;
      std::vector<double> curvature;
      std::vector<double> tilt;
    };


    /**
     * On a surface, the flow U on the sphere has the vorticity `curl U / w`. With that,
     * the absolute vorticity q and the Gauss curvature K, it changes by the solenoidal
     * part of
     *
     *     -q x cross U + nu (x cross Grad vorticity + s K U)
     *
     * The diagonal operator keeps the sphere's Coriolis force, and the sphere's viscosity
     * times a constant that is large enough to dominate the rest.
     */
    class SurfaceMomentum : public Momentum
    {
    public:
      SurfaceMomentum(const ConformalMap  &map,
                      Harmonics::Products &products,
                      const Communicator  &communicator)
        : fields(map.fields())
        , products(products)
        , communicator(communicator)
        , table(fields, products, communicator)
        , shift(1 / fields.least_stretch)
        , roots(roots_of_eigenvalues(products.get_numbering()))
        , inverse_roots(roots)
        , scalar(roots.size())
        , vector_field(products.get_transform().make_field())
        , scalar_field(products.get_transform().make_field())
      {
        for (double &root : inverse_roots)
          root = 1 / root;
      }

      double
      damping_rate(const Model &model, const unsigned int l) const override
      {
        return model.damping_rate(l) + (shift - 1) * friction_of(model) * eigenvalue(l);
      }

      void
      value(const Model &model, const Vector &u, Vector &result) override
      {
        synthesize(model, u, model.divergence.has_value());
        apply(model, flux_of(model), result);
        if (!model.divergence || model.rotation_rate == 0)
          return;

        // The diagonal operator does not see the gradient part, so the sphere's Coriolis
        // force on that part is still missing.
        RingGrid::Values force =
          table.grid.vectors({Coefficients(), model.gradient_part});
        for (std::size_t p = 0; p < force.size(); ++p)
          force[p] = -2 * model.rotation_rate * table.grid.points[p][2] *
                     RingGrid::turned(force[p]);
        add_share(table.grid.project_vectors(force).flow,
                  products.get_numbering(),
                  result);
      }

      void
      linearize(const Model &model, const Vector &u) override
      {
        synthesize(model, u, model.divergence.has_value());
        base_flow      = table.grid.values_of(vector_field);
        base_vorticity = table.grid.values_of(scalar_field);
      }

      void
      jacobian(const Model &model, const Vector &v, Vector &result) override
      {
        Harmonics::SurfaceFlux flux = flux_of(model);
        if (model.advection)
          {
            flux.base_flow      = base_flow.data();
            flux.base_vorticity = base_vorticity.data();
          }
        synthesize(model, v, false);
        apply(model, flux, result);
      }

      void
      jacobian_adjoint(const Model &model, const Vector &w, Vector &result) override
      {
        // Viscosity is symmetric, and turning by the absolute vorticity is antisymmetric.
        Harmonics::SurfaceFlux flux = flux_of(model);
        flux.coriolis               = -flux.coriolis;
        flux.advection              = 0;
        synthesize(model, w, false);
        const RingGrid::Values values = table.grid.values_of(vector_field);
        apply(model, flux, result);
        if (!model.advection)
          return;

        RingGrid::Values turned(values.size()), carried(values.size());
        for (std::size_t p = 0; p < values.size(); ++p)
          {
            const double               secant = table.grid.secant(p);
            const std::complex<double> own =
              table.shrinkage[p] * secant * RingGrid::turned(values[p]);
            turned[p]  = base_vorticity[p].real() * own;
            carried[p] = secant * std::real(std::conj(own) * base_flow[p]);
          }
        const Harmonics::Numbering &share = products.get_numbering();
        add_share(table.grid.project_vectors(turned).flow, share, result);
        add_share(vorticity_of(table.grid.project_scalars(carried)[0], model.radius),
                  share,
                  result);
      }

      Coefficients
      pressure(const Model         &model,
               const Coefficients  &flow,
               Harmonics::Products &wide) override
      {
        if (!wide_table)
          wide_table.emplace(fields, wide, communicator);
        auto &[grid, shrinkage, curvature, tilt] = *wide_table;

        // The gradient part of the force without its pressure is the gradient of
        // `p + |u|^2 / 2 - c nu div u + drag chi`, where c is 2 for a deformation and
        // else 1.
        const Coefficients gradient_part =
          model.divergence ? model.gradient_part : Coefficients();
        const Harmonics::SurfaceFlux flux = flux_of(model);
        const double                 bulk_viscosity =
          (model.viscous_operator == ViscousOperator::deformation ? 2 : 1) *
          model.viscosity;
        RingGrid::Values force = grid.vectors({flow, gradient_part});
        RingGrid::Values local = grid.scalars(vorticity_of(flow, model.radius),
                                              vorticity_of(gradient_part, model.radius));
        for (std::size_t p = 0; p < grid.size(); ++p)
          {
            const std::complex<double> u = force[p];
            const double absolute = flux.advection * shrinkage[p] * local[p].real() +
                                    flux.coriolis * (tilt[p] + grid.points[p][2]);
            force[p] =
              flux.friction * (curvature[p] + 1) * u - absolute * RingGrid::turned(u);
            local[p] = shrinkage[p] * (bulk_viscosity * local[p].imag() -
                                       flux.advection * std::norm(u) / 2);
          }

        Coefficients potential = grid.project_vectors(force).gradient_part;
        potential.add(-model.drag, gradient_part);
        Coefficients pressure = stream_function_of(potential, model.radius);
        pressure.add(1, grid.project_scalars(local)[0]);
        return pressure;
      }

    private:
      static double
      friction_of(const Model &model)
      {
        return model.viscosity / (model.radius * model.radius);
      }

      Harmonics::SurfaceFlux
      flux_of(const Model &model) const
      {
        return {model.advection ? 1. : 0.,
                2 * model.rotation_rate,
                int(model.viscous_operator) * friction_of(model),
                shift,
                table.shrinkage.data(),
                table.tilt.data(),
                table.curvature.data()};
      }

      /** Fill the two fields with the flow @p u and its vorticity on the sphere. */
      void
      synthesize(const Model &model, const Vector &u, const bool has_gradient_part)
      {
        products.synthesize(u.data(), vector_field);
        if (has_gradient_part)
          {
            products.synthesize(
              take_share(model.gradient_part, products.get_numbering()).data(),
              scalar_field);
            products.get_transform().add_turned(scalar_field, vector_field);
          }
        const double factor = 1 / model.radius;
        for (std::size_t i = 0; i < u.size(); ++i)
          scalar[i] = factor * roots[i] * u[i];
        products.synthesize_scalars(scalar.data(), 1, scalar_field);
      }

      /** Set @p result to the change of the flow by the @p flux of the two fields. */
      void
      apply(const Model &model, const Harmonics::SurfaceFlux &flux, Vector &result)
      {
        products.get_transform().apply(
          [&](const std::size_t first, const std::size_t n, double *x, double *y) {
            kernel(flux, first, n, x, y);
          },
          {vector_field.data(), scalar_field.data()},
          {1, 0},
          {vector_field.data(), scalar_field.data()});
        products.analyze_divergence(vector_field, true, 1, result.data());
        products.analyze_scalars(scalar_field, 1, scalar.data());
        const double factor = model.viscosity / model.radius;
        for (std::size_t i = 0; i < result.size(); ++i)
          result[i] = inverse_roots[i] * result[i] - factor * roots[i] * scalar[i];
      }

      const ConformalMap::Fields    &fields;
      Harmonics::Products           &products;
      const Communicator             communicator;
      const Harmonics::SurfaceKernel kernel = Harmonics::surface_kernel();
      SurfaceTable                   table;
      std::optional<SurfaceTable>    wide_table;

      /** The diagonal operator has the sphere's Laplacian times this factor. */
      const double shift;

      const Vector     roots;
      Vector           inverse_roots;
      Vector           scalar;
      Harmonics::Field vector_field;
      Harmonics::Field scalar_field;

      /** The flow of linearize() has the factor `cos(latitude)` here. */
      RingGrid::Values base_flow;
      RingGrid::Values base_vorticity;
    };
  } // namespace


  std::unique_ptr<Momentum>
  make_surface_momentum(const ConformalMap  &map,
                        Harmonics::Products &products,
                        const Communicator  &communicator)
  {
    return std::make_unique<SurfaceMomentum>(map, products, communicator);
  }
} // namespace SphereFlow
