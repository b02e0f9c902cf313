#include <sphereflow/discretization/norms.h>
#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/number_format.h>
#include <sphereflow/parameters/checks.h>
#include <sphereflow/parameters/flow_formula.h>
#include <sphereflow/terms/interface.h>

namespace SphereFlow::Terms
{
  namespace
  {
    /**
     * The ground adds a fixed q to the vorticity that the flow carries, which amounts to
     * the force `-q x cross u`. That force does no work, but it is a source of relative
     * vorticity.
     */
    class Topography : public Standing
    {
    public:
      void
      declare_parameters(dealii::ParameterHandler &prm) const override
      {
        prm.declare_entry("Topography",
                          "",
                          dealii::Patterns::Anything(),
                          "This formula gives the height of the ground over the depth of "
                          "the fluid, and so has no unit. The flow carries the Coriolis "
                          "parameter times it along with its absolute vorticity.");
      }

      void
      parse_parameters(const dealii::ParameterHandler &prm,
                       Context                        &context) const override
      {
        if (const std::string height = prm.get("Topography"); !height.empty())
          for_entry("Topography",
                    [&] { set_ground(height, prm.get("Constants"), context); });
      }

      bool
      is_diagonal(const Model &model) const override
      {
        return !model.topography;
      }

      Coefficients
      value(const Model        &model,
            Transforms         &transforms,
            const Coefficients &flow) const override
      {
        Coefficients change = jacobian(model, transforms, flow, flow);
        if (model.divergence)
          {
            change.add(1,
                       flow_with_vorticity(transforms.flux_curl(model.gradient_part,
                                                                *model.topography),
                                           -1));
            change.add(-model.mean_topography, model.gradient_part);
          }
        return change;
      }

      Coefficients
      potential(const Model        &model,
                Transforms         &transforms,
                const Coefficients &flow) const override
      {
        Coefficients curl = transforms.flux_curl(flow, *model.topography);
        curl.add(model.mean_topography, vorticity_of(flow, 1));
        if (model.divergence)
          curl.add(-1, transforms.transport(model.gradient_part, *model.topography));
        return curl.scaled(
          [&](const unsigned int l) { return -model.radius / eigenvalue(l); });
      }

      Coefficients
      jacobian(const Model &model,
               Transforms  &transforms,
               const Coefficients & /*flow*/,
               const Coefficients &v) const override
      {
        return flow_with_vorticity(transforms.transport(v, *model.topography), -1);
      }

      Coefficients
      jacobian_adjoint(const Model &model,
                       Transforms  &transforms,
                       const Coefficients & /*flow*/,
                       const Coefficients &w) const override
      {
        return jacobian(model, transforms, w, w).scaled([](unsigned int) { return -1; });
      }

      /**
       * Return the spectrum that the flow stirs up on its path over the ground. The
       * vorticity of each degree grows with the path until it is as large as the ground's
       * own.
       */
      std::vector<double>
      driven_spectrum(const Model &model,
                      Transforms & /*transforms*/,
                      const Coefficients                        &flow,
                      const std::function<double(unsigned int)> &duration) const override
      {
        const double mean_square = inner_product(flow, flow) / (8 * dealii::numbers::PI);
        std::vector<double> spectrum = energy_spectrum(*model.topography);
        for (unsigned int l = 1; l < spectrum.size(); ++l)
          spectrum[l] *= std::min(mean_square * std::pow(duration(l), 2),
                                  2 * std::pow(model.radius, 2) / eigenvalue(l));
        return spectrum;
      }

      std::optional<double>
      gradient_damping_rate(const Model & /*model*/, unsigned int /*l*/) const override
      {
        return 0;
      }

    private:
      static void
      set_ground(const std::string &height,
                 const std::string &constants,
                 Context           &context)
      {
        Model &model = context.model;
        if (model.rotation_rate == 0)
          throw ExcBadInput("it acts through the Coriolis parameter, which is zero. Set "
                            "a 'Rotation rate'.");
        const Formula as_written(height, constants);
        if (as_written.n_components != 1)
          throw ExcBadInput("a scalar is one expression, without ';'.");
        if (as_written.depends_on_time())
          throw ExcBadInput("the ground cannot move. Leave t out of the formula.");
        warn_of_slips(height, constants, context);
        if (const double largest = context.report ?
                                     VectorTools::integrate_difference(
                                       Coefficients(),
                                       as_written,
                                       QGaussRectangle(context.rule, model.radius),
                                       dealii::VectorTools::Linfty_norm) :
                                     0;
            largest > 1)
          context.report.warn("'Model/Topography' reaches " + format_rounded(largest) +
                              " times the depth of the fluid. It has no unit, so divide "
                              "the height by that depth.");
        const Formula ground("sin(lat) * (" + height + ")", constants);
        model.topography = project_formula(ground, context).scaled([&](unsigned int) {
          return 2 * model.rotation_rate;
        });
        model.mean_topography =
          2 * model.rotation_rate *
          VectorTools::compute_mean_value(context.rule, ground, model.radius);
      }
    };

    const Standing::Registration<Topography> topography("topography");
  } // namespace
} // namespace SphereFlow::Terms
