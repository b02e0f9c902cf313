#include "verification/report/provenance.h"

#include <sphereflow/config.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/file_name.h"
#include "parameters/parameter_entries.h"
#include "runs/steady/steady_problem.h"
#include "verification/report/html.h"

namespace SphereFlow::Verification
{
  namespace
  {
    /**
     * Return the momentum equation with only those terms that @p prm switches on, and
     * what its letters mean.
     */
    std::string
    equation_markup(const dealii::ParameterHandler &prm)
    {
      const auto model = [&](const std::string &name) {
        return prm.get({"Model"}, name);
      };
      const auto is_on = [&](const std::string &name) {
        return prm.get_double({"Model"}, name) != 0;
      };
      const std::map<std::string, std::string> operators = {
        {"hodge", "the Hodge Laplacian"},
        {"bochner", "the Bochner Laplacian"},
        {"deformation", "the divergence of twice the rate of deformation"}};
      const std::string forces    = prm.get({"Forcing"}, "List of model names");
      const std::string own_terms = prm.get({"Terms"}, "List of model names");

      std::string       equation  = stands_for_steady_state(prm) ? "" : "\u2202u/\u2202t";
      const std::string level_set = prm.get({"Geometry"}, "Level set");
      std::vector<std::string> meanings = {
        (level_set.empty() ? "The sphere has the radius " + model("Radius") :
                             "The surface has the equation " + level_set + " = 0") +
        " and the outward normal n, and the density is \u03c1 = " + model("Density") +
        "."};
      const auto add_if =
        [&](const bool is_there, const std::string &term, const std::string &meaning) {
          equation += is_there ? " " + term : "";
          if (is_there && !meaning.empty())
            meanings.push_back(meaning);
        };
      add_if(prm.get_bool({"Model"}, "Advection"), "+ (u \u00b7 \u2207) u", "");
      add_if(is_on("Rotation rate"),
             std::string("+ 2 \u03a9 ") + (level_set.empty() ? "sin(lat)" : "n_z") +
               " n \u00d7 u",
             "The rotation rate is \u03a9 = " + model("Rotation rate") + ".");
      add_if(true, "+ \u2207p / \u03c1 =", "");
      const std::size_t left_side = equation.size();
      add_if(is_on("Viscosity"),
             "+ \u03bd L u",
             "The viscosity is \u03bd = " + model("Viscosity") + ", and L is " +
               operators.at(model("Viscous operator")) + ".");
      add_if(is_on("Drag"), "\u2212 r u", "The drag is r = " + model("Drag") + ".");
      add_if(is_on("Hyperviscosity"),
             "\u2212 \u03bc (\u2212L)^k u",
             "The hyperviscosity is \u03bc = " + model("Hyperviscosity") +
               ", of the order k = " + model("Hyperviscosity order") + ".");
      add_if(!model("Topography").empty(),
             "\u2212 2 \u03a9 sin(lat) h n \u00d7 u",
             "The topography is h = " + model("Topography") +
               ", as a share of the depth.");
      add_if(!own_terms.empty(), "+ T(u)", "T has the terms: " + own_terms + ".");
      add_if(!forces.empty(), "+ f", "The force f has the models: " + forces + ".");
      std::vector<std::string> formulas;
      for (const std::string name : {"Velocity", "Stream function", "Pressure"})
        if (const std::string text = prm.get({"Manufactured solution"}, name);
            !text.empty())
          formulas.push_back("the " + to_lower(name) + " " + text);
      add_if(!formulas.empty(),
             "+ f",
             "The force f and the divergence are those that give " +
               join(formulas, " and ") + ".");
      add_if(equation.size() == left_side, "0", "");
      if (equation.compare(left_side, 2, " +") == 0)
        equation.erase(left_side, 2);
      if (equation.rfind(" + ", 0) == 0)
        equation.erase(0, 3);
      const bool has_divergence =
        !(model("Divergence") + prm.get({"Manufactured solution"}, "Velocity")).empty();
      if (!model("Divergence").empty())
        meanings.push_back("The divergence is g = " + model("Divergence") + ".");
      return Html::element("p",
                           equation + ", \u2003 div u = " + (has_divergence ? "g" : "0"),
                           "id='equation'") +
             Html::element("p", join(meanings, " "));
    }


    std::string
    listed(const std::vector<double> &numbers)
    {
      std::vector<std::string> words(numbers.size());
      std::transform(numbers.begin(),
                     numbers.end(),
                     words.begin(),
                     [](const double number) { return format_exact(number); });
      return join(words, ",");
    }
  } // namespace


  std::string
  problem_markup(const Parameters &parameters)
  {
    const std::set<std::string> main_paths = {
      parameters.prm.get({"Geometry"}, "Level set").empty() ? "Model/Radius" :
                                                              "Geometry/Level set",
      "Model/Rotation rate",
      "Model/Viscosity",
      "Model/Viscous operator",
      "Discretization/Degree"};
    std::vector<std::vector<std::string>> all = {{"Parameter", "Value"}}, main = all;
    for (const ParameterEntry &entry : list_entries(parameters.prm))
      {
        all.push_back({entry.path, entry.value});
        if (entry.value != entry.default_value || main_paths.count(entry.path) > 0)
          main.push_back(all.back());
      }
    return equation_markup(parameters.prm) +
           Html::element("p",
                         "These are the main parameters of " +
                           parameters.input.file.string() +
                           ", and all that it changes.") +
           Html::table("parameters", main) + "<details>" +
           Html::element("summary", "All parameters") +
           Html::table("all-parameters", all) + "</details>\n";
  }


  std::string
  command_markup(const Comparison &comparison, const CompareOptions &options)
  {
    std::string command = "sphereflow compare " + IO::shell_word(comparison.reference);
    for (const Comparison::Solution &solution : comparison.solutions)
      command += " " + IO::shell_word(solution.path);
    const auto add_if =
      [&](const bool is_given, const std::string &option, const std::string &value = "") {
        if (is_given)
          command += " --" + option +
                     (value.empty()   ? "" :
                      value[0] == '-' ? "=" :
                                        " ") +
                     value;
      };
    const auto add_name = [&](const std::string &option, const auto &name) {
      add_if(name.has_value(), option, IO::shell_word(name.value_or("")));
    };
    const auto add_number = [&](const std::string           &option,
                                const std::optional<double> &number) {
      add_if(number.has_value(), option, format_exact(number.value_or(0)));
    };

    const CompareOptions usual;
    add_if(options.velocity != usual.velocity,
           "velocity",
           IO::shell_word(join(options.velocity, ",")));
    add_name("vorticity", options.vorticity);
    add_name("pressure", options.pressure);
    add_if(options.norm.has_value(),
           "norm",
           options.norm == Norm::points ? "points" : "integrated");
    add_number("time", options.time);
    add_if(!options.times.empty(), "times", listed(options.times));
    add_if(options.centre != usual.centre,
           "centre",
           listed({options.centre[0], options.centre[1], options.centre[2]}));
    add_if(options.axis != usual.axis,
           "axis",
           listed({options.axis[0], options.axis[1], options.axis[2]}));
    add_number("tolerance", options.tolerance);
    add_number("rate", options.rate);
    for (const std::string &requirement : options.require)
      add_if(true, "require", IO::shell_word(requirement));
    add_if(options.strict, "strict");
    add_if(options.diagnose, "diagnose");
    add_if(!options.reference_error, "no-reference-error");
    add_name("report", options.report);
    return Html::element("p",
                         "SphereFlow " SPHEREFLOW_VERSION
                         " has made this page, and this command makes it again.") +
           Html::element("pre", command, "id='command'");
  }
} // namespace SphereFlow::Verification
