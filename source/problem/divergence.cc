#include "problem/divergence.h"

#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/parameters/checks.h>

#include "base/format.h"
#include "discretization/geometry/pulled_back.h"
#include "parameters/formulas/resolved_formula.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * Throw ExcBadInput if @p formula has a mean at its time. The mean that a quadrature
     * rule finds in a rough formula may be the rule's own error. So three rules must
     * agree on it, or it must be more than a few jumps can cause in the finest.
     */
    void
    require_no_mean(const Formula &formula, const RunDescription &run)
    {
      const double     radius = run.model.radius;
      const PulledBack density(
        formula, run.model.geometry, radius, PulledBack::Kind::density);
      const double size =
        VectorTools::integrate_difference(Coefficients(),
                                          density,
                                          QGaussRectangle(GaussRectangleRule(16), radius),
                                          dealii::VectorTools::Linfty_norm);
      const unsigned int highest = formula.depends_on_time() ? 240 : 700;

      std::vector<double> means;
      for (unsigned int degree = std::clamp(run.stated_degree, 24U, 100U);
           degree <= highest;)
        {
          const double mean = means.emplace_back(
            VectorTools::compute_mean_value(GaussRectangleRule(degree), density, radius));
          // The size comes from squares, which underflow for a formula that has faded.
          if (std::abs(mean) <=
              std::max((1e-9 + run.model.geometry.misfit()) * size, 1e-150))
            return;
          const bool is_large = std::abs(mean) > 3 * size / degree;
          degree += degree / 2 + 1;
          const auto agrees = [&](const double other) {
            return std::abs(other - mean) < std::abs(mean) / 100;
          };
          if ((means.size() >= 3 && std::all_of(means.end() - 3, means.end(), agrees)) ||
              (is_large && degree > highest))
            throw ExcBadInput(std::string("its mean over the ") +
                              (run.model.geometry.is_sphere() ? "sphere" : "surface") +
                              " is " + format_rounded(mean, 12) +
                              (formula.depends_on_time() ?
                                 " at t = " + format_rounded(formula.get_time(), 8) :
                                 "") +
                              ", and a velocity on a closed surface has none. Subtract "
                              "that from the formula.");
        }
    }
  } // namespace


  std::optional<Model::Divergence>
  parse_divergence(const dealii::ParameterHandler &prm, const RunDescription &run)
  {
    const std::string text = prm.get("Divergence");
    if (text.empty() || parse_exact(text) == 0.)
      return {};
    const FormulaEntry entry(
      prm, "Divergence", FormulaEntry::Kind::vorticity, run.model.geometry);
    const auto value = std::make_shared<ProjectedFormula>(entry, run);
    const auto rate  = std::make_shared<ProjectedFormula>(entry.time_derivative(), run);
    // The projection drops the mean, so each one is checked.
    value->check = [run](const Formula &formula) {
      require_no_mean(formula, run);
    };

    warn_of_slips(entry.text, entry.constants, run);
    warn_of_pulses(entry, run);
    if (const std::optional<double> time =
          run.report ? find_jump(entry, run) : std::nullopt)
      run.report.warn("'Model/Divergence' jumps at t = " + format_rounded(*time, 8) +
                      ". The pressure has an impulse there, which the output and the "
                      "energy budget lack. Make the formula continuous in time.");
    value->interpolate(run.start_time);
    if (Formula formula(entry.text, entry.constants); run.report && entry.depends_on_time)
      for (const double time : sample_times(run))
        {
          formula.set_time(time);
          for_entry(entry.name, [&] { require_no_mean(formula, run); });
        }

    const auto in_time = [](const std::shared_ptr<ProjectedFormula> &formula) {
      return [formula](const double time) {
        try
          {
            return formula->interpolate(time);
          }
        catch (const ExcBadInput &error)
          {
            throw ExcRunFailed(std::string("'Model/Divergence' cannot be used: ") +
                               error.what());
          }
      };
    };
    return Model::Divergence{in_time(value), in_time(rate)};
  }
} // namespace SphereFlow
