#include "discretization/distribution.h"
#include "equations/momentum.h"

namespace SphereFlow
{
  namespace
  {
    /** On the sphere, viscosity and the Coriolis force are diagonal as they stand. */
    class SphereMomentum : public Momentum
    {
    public:
      SphereMomentum(Harmonics::Products &products, const Communicator &communicator)
        : products(products)
        , communicator(communicator)
      {}

      double
      damping_rate(const Model &model, const unsigned int l) const override
      {
        return model.damping_rate(l);
      }

      void
      value(const Model &model, const Vector &u, Vector &result) override
      {
        if (model.advection)
          products.advection(u.data(), 1 / model.radius, result.data());
        else
          result = 0;
      }

      void
      linearize(const Model & /*model*/, const Vector &u) override
      {
        base = u;
        synthesize(u, base_field);
      }

      void
      jacobian(const Model &model, const Vector &v, Vector &result) override
      {
        if (model.advection)
          products.advection(
            base_field.value(), v.data(), 2 / model.radius, result.data());
        else
          result = 0;
      }

      void
      jacobian_adjoint(const Model &model, const Vector &w, Vector &result) override
      {
        result = 0;
        if (!model.advection)
          return;

        // The Jacobian moves the vorticity of v by the base flow, and the base flow's
        // vorticity by v. Moving a scalar by a flow is antisymmetric.
        const Vector roots = roots_of_eigenvalues(products.get_numbering());
        Vector       by_base(w.size()), by_w(w.size());
        for (std::size_t i = 0; i < w.size(); ++i)
          {
            by_base[i] = 1 / roots[i] * w[i];
            by_w[i]    = roots[i] * base[i];
          }
        products.transport(
          base_field.value(), by_base.data(), 1 / model.radius, by_base.data());
        products.transport(
          synthesize(w, field), by_w.data(), 1 / model.radius, by_w.data());
        for (std::size_t i = 0; i < w.size(); ++i)
          result[i] = roots[i] * by_base[i] + 1 / roots[i] * by_w[i];
      }

      Coefficients
      pressure(const Model         &model,
               const Coefficients  &flow,
               Harmonics::Products &wide) override
      {
        // With the absolute vorticity q, the momentum equation is
        //   du/dt + q x cross u + Grad (p / rho + |u|^2 / 2) = solenoidal terms,
        // and its divergence is Laplace (p / rho + |u|^2 / 2) = curl(q u).
        // Without advection, q lacks the relative vorticity and |u|^2 / 2 is not there.
        const Harmonics::Numbering &numbering = wide.get_numbering();
        const Coefficients          q         = model.carried_vorticity(flow);

        Harmonics::Field velocity = wide.get_transform().make_field();
        wide.synthesize(take_share(flow, numbering).data(), velocity);

        Vector product(numbering.size());
        wide.flux_curl(
          velocity, take_share(q, numbering).data(), model.radius, product.data());
        Coefficients pressure =
          join_shares(product.data(), numbering, communicator)
            .scaled([](const unsigned int l) { return -1 / eigenvalue(l); });
        if (!model.advection)
          return pressure;
        wide.dot_product(velocity, velocity, product.data());
        pressure.add(-0.5, join_shares(product.data(), numbering, communicator));
        return pressure;
      }

    private:
      /** Synthesize @p flow into @p target, which is made on its first use. */
      const Harmonics::Field &
      synthesize(const Vector &flow, std::optional<Harmonics::Field> &target)
      {
        if (!target)
          target = products.get_transform().make_field();
        products.synthesize(flow.data(), *target);
        return *target;
      }

      Harmonics::Products            &products;
      const Communicator              communicator;
      Vector                          base;
      std::optional<Harmonics::Field> base_field;
      std::optional<Harmonics::Field> field;
    };
  } // namespace


  std::unique_ptr<Momentum>
  make_sphere_momentum(Harmonics::Products &products, const Communicator &communicator)
  {
    return std::make_unique<SphereMomentum>(products, communicator);
  }
} // namespace SphereFlow
