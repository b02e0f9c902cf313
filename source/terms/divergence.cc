#include <sphereflow/terms/interface.h>

namespace SphereFlow::Terms
{
  namespace
  {
    /**
     * This term is all that a gradient part `Grad chi` adds to advection, the Coriolis
     * force and the damping. With the absolute vorticity q, that is the force
     *
     *     -q x cross Grad chi - Grad(Grad chi . flow + |Grad chi|^2 / 2)
     *       - the damping of Grad chi,
     *
     * in which `x cross Grad chi` is the flow that has the coefficients of the gradient
     * part. The problem reads the parameter, since a manufactured solution can give the
     * divergence too.
     */
    class Divergence : public Standing
    {
    public:
      bool
      is_diagonal(const Model &model) const override
      {
        // On a surface, the gradient part is in the products with the geometry.
        return !model.divergence || !model.geometry.is_sphere();
      }

      Coefficients
      value(const Model        &model,
            Transforms         &transforms,
            const Coefficients &flow) const override
      {
        return dilution(model, transforms, model.carried_vorticity(flow));
      }

      Coefficients
      potential(const Model        &model,
                Transforms         &transforms,
                const Coefficients &flow) const override
      {
        const Coefficients &turned = model.gradient_part;
        const Coefficients  chi    = stream_function_of(turned, model.radius);
        Coefficients        result =
          transforms.transport(turned, model.carried_vorticity(flow))
            .scaled([&](const unsigned int l) { return model.radius / eigenvalue(l); });
        result.add(-1, chi.scaled([&](const unsigned int l) {
          return model.gradient_damping_rate(l);
        }));
        if (!model.advection)
          return result;

        result.add(-1 / model.radius, transforms.transport(flow, chi));
        result.add(-0.5, transforms.dot_product(turned, turned));
        return result;
      }

      Coefficients
      jacobian(const Model &model,
               Transforms  &transforms,
               const Coefficients & /*flow*/,
               const Coefficients &v) const override
      {
        return model.advection ?
                 dilution(model, transforms, vorticity_of(v, model.radius)) :
                 Coefficients();
      }

      Coefficients
      jacobian_adjoint(const Model &model,
                       Transforms  &transforms,
                       const Coefficients & /*flow*/,
                       const Coefficients &w) const override
      {
        return model.advection ?
                 vorticity_of(transforms.dot_product(model.gradient_part, w),
                              -model.radius) :
                 Coefficients();
      }

      std::optional<double>
      gradient_damping_rate(const Model & /*model*/, unsigned int /*l*/) const override
      {
        return 0;
      }

    private:
      /** Return the change of the flow whose vorticity changes by `-div(q Grad chi)`. */
      static Coefficients
      dilution(const Model &model, Transforms &transforms, const Coefficients &q)
      {
        return flow_with_vorticity(transforms.flux_curl(model.gradient_part, q), -1);
      }
    };

    const Standing::Registration<Divergence> divergence("divergence");
  } // namespace
} // namespace SphereFlow::Terms
