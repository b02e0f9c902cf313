#include "problem/model_parameters.h"

#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/io/point_table.h>
#include <sphereflow/parameters/flow_formula.h>
#include <sphereflow/terms/interface.h>

#include "base/text.h"
#include "discretization/sampling.h"
#include "parameters/parameter_input.h"
#include "parameters/plugin_list.h"
#include "problem/divergence.h"

namespace SphereFlow
{
  namespace
  {
    using namespace dealii::Patterns;


    std::vector<const Terms::Standing *>
    standing_terms()
    {
      std::vector<const Terms::Standing *> terms;
      for (const auto &[name, term] : Model::standing_terms())
        if (const auto *with_parameters =
              dynamic_cast<const Terms::Standing *>(term.get()))
          terms.push_back(with_parameters);
      return terms;
    }


    /** Return the projection of one scalar @p expression, and its mean. */
    std::pair<Coefficients, double>
    project_scalar(const std::string &expression,
                   const std::string &constants,
                   const Context     &context)
    {
      Formula formula(expression, constants);
      if (formula.n_components != 1)
        throw ExcBadInput("a scalar is one expression, without ';'.");
      warn_of_slips(expression, constants, context);
      formula.set_time(context.start_time);
      const double radius = context.model.radius;
      return {
        VectorTools::project(DoFHandler(context.degree), context.rule, formula, radius),
        VectorTools::compute_mean_value(context.rule, formula, radius)};
    }


    /**
     * Throw ExcBadParameter unless @p name is free, and can be the name of a variable in
     * XML and NetCDF files.
     */
    void
    check_tracer_name(const std::string &name, const std::vector<Tracer> &earlier)
    {
      const auto is_letter = [](const char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      };
      if (name.empty() || name.size() > 60 || !is_letter(name[0]) ||
          !std::all_of(name.begin(), name.end(), [&](const char c) {
            return is_letter(c) || (c >= '0' && c <= '9') || c == '_';
          }))
        throw ExcBadParameter(
          "Names",
          in_quotes(name) +
            " is no name. Start with a letter, and go on with letters, digits and '_'.");
      std::vector<std::string> taken =
        split("u v x y z lat lon time point latitude longitude nodes cells vorticity "
              "stream_function pressure",
              ' ');
      for (const Tracer &tracer : earlier)
        taken.push_back(to_lower(tracer.name));
      if (std::count(taken.begin(), taken.end(), to_lower(name)) > 0 ||
          name.rfind("velocity", 0) == 0)
        throw ExcBadParameter("Names",
                              "the output has a field like '" + name +
                                "' already. Choose another name.");
    }


    std::vector<Tracer>
    parse_tracers(const dealii::ParameterHandler &prm, const Context &context)
    {
      const std::vector<std::string> names       = split(prm.get("Names"), ',');
      const std::vector<std::string> expressions = split(prm.get("Initial values"), ';');
      const std::vector<double>      diffusivities =
        dealii::Utilities::string_to_double(split(prm.get("Diffusivities"), ','));
      if (expressions.size() != names.size())
        throw ExcBadParameter("Initial values",
                              "there are " + std::to_string(expressions.size()) +
                                " formulas for " + std::to_string(names.size()) +
                                " 'Names'. Give one for each, with ';' between them.");
      if (diffusivities.size() != 1 && diffusivities.size() != names.size())
        throw ExcBadParameter("Diffusivities",
                              "give one for all tracers, or one for each.");

      std::vector<Tracer> tracers;
      for (std::size_t k = 0; k < names.size(); ++k)
        {
          check_tracer_name(names[k], tracers);
          const auto [deviation, mean] = for_entry("Initial values", [&] {
            return project_scalar(expressions[k], prm.get("Constants"), context);
          });
          tracers.push_back(
            {names[k], diffusivities[k % diffusivities.size()], mean, deviation});
        }
      return tracers;
    }


    std::vector<dealii::Point<3>>
    parse_particles(dealii::ParameterHandler &prm, const Context &context)
    {
      std::vector<dealii::Point<3>> particles;
      if (!prm.get("File name").empty())
        particles = IO::read_points(context.input_file(prm, "File name"),
                                    context.model.radius,
                                    context.report);
      const std::vector<dealii::Point<3>> spread =
        evenly_spread_points(prm.get_integer("Number"));
      particles.insert(particles.end(), spread.begin(), spread.end());
      return particles;
    }
  } // namespace


  void
  declare_model_parameters(dealii::ParameterHandler &prm)
  {
    in_subsection(prm, "Model", [&] {
      prm.declare_entry(
        "Radius",
        "1",
        Double(1e-30, 1e30),
        "The sphere has this radius a. The unit is length; you may choose any units of "
        "length, time and mass, as long as all parameters have the same.");
      prm.declare_entry("Rotation rate",
                        "1",
                        Double(),
                        "The sphere turns about the z axis at this rate Omega, which is "
                        "negative for the other sense. The unit is radians / time.");
      prm.declare_entry(
        "Viscosity",
        "1e-4",
        Double(0),
        "This is the kinematic viscosity nu. The unit is length^2 / time.");
      prm.declare_entry(
        "Viscous operator",
        "hodge",
        Selection("hodge|bochner|deformation"),
        "Degree l decays at the rate `nu (l (l + 1) - s) / a^2`, with s = 0, 1 or 2. The "
        "paper has `hodge`; surface finite "
        "element codes mostly have `deformation`, which is `2 nu P div E(u)`.");
      prm.declare_entry("Advection",
                        "true",
                        Bool(),
                        "If false, the flow does not carry its own momentum, which gives "
                        "the Stokes equations. The Coriolis force and all terms stay, "
                        "and so does the transport of tracers and particles.");
      prm.declare_entry("Density",
                        "1",
                        positive(),
                        "The density is a factor of the pressure, and acts nowhere else. "
                        "The unit is mass / length^3.");
      prm.declare_entry(
        "Divergence",
        "",
        Anything(),
        "This formula prescribes `div u`, and may use `t`. Its mean over the sphere must "
        "be zero. If it is empty, the velocity is solenoidal. The unit is 1 / time.");
      for (const Terms::Standing *term : standing_terms())
        term->declare_parameters(prm);
      declare_constants(prm);
    });
    in_subsection(prm, "Terms", [&] {
      Terms::Interface::registry().declare_parameters(
        prm,
        "List of model names",
        "",
        true,
        "These terms, from plugins of your own, add physics that depends on the flow.");
    });
  }


  void
  parse_model(dealii::ParameterHandler &prm, Context &context)
  {
    Model &model = context.model;
    Model  fresh;
    fresh.radius   = model.radius;
    fresh.geometry = model.geometry;
    model          = fresh;
    in_subsection(prm, "Model", [&] {
      model.rotation_rate    = prm.get_double("Rotation rate");
      model.viscosity        = prm.get_double("Viscosity");
      model.viscous_operator = ViscousOperator(std::find(viscous_operator_names.begin(),
                                                         viscous_operator_names.end(),
                                                         prm.get("Viscous operator")) -
                                               viscous_operator_names.begin());
      model.advection        = prm.get_bool("Advection");
      model.density          = prm.get_double("Density");
      for (const Terms::Standing *term : standing_terms())
        term->parse_parameters(prm, context);
      model.divergence = parse_divergence(prm, context);
    });
    in_subsection(prm, "Terms", [&] {
      for (auto &[name, term] :
           create_plugins<Terms::Interface>(prm, "List of model names", context))
        model.terms.emplace(name, std::move(term));
    });
  }


  std::string
  entry_of_term(const std::string &name, const Model &model)
  {
    return model.terms.count(name) > 0 ?
             "Terms/List of model names" :
             "Model/" + (char(std::toupper(name[0])) + name.substr(1));
  }


  void
  declare_passenger_parameters(dealii::ParameterHandler &prm)
  {
    in_subsection(prm, "Tracers", [&] {
      prm.declare_entry("Names",
                        "",
                        Anything(),
                        "Each name adds a passive scalar, which becomes a field of the "
                        "output. Commas separate the names.");
      prm.declare_entry("Initial values",
                        "",
                        Anything(),
                        "Each tracer starts from a formula, in a unit of your choice. "
                        "Semicolons separate the formulas.");
      prm.declare_entry("Diffusivities",
                        "0",
                        List(Double(0)),
                        "Give one diffusivity for all tracers, or one for each. The unit "
                        "is length^2 / time.");
      declare_constants(prm);
    });
    in_subsection(prm, "Particles", [&] {
      prm.declare_entry("File name",
                        "",
                        Anything(),
                        "Lagrangian particles start at the points of this file, whose "
                        "rows are `lat lon` in degrees or `x y z`.");
      prm.declare_entry("Number",
                        "0",
                        Integer(0, 10000000),
                        "This many more particles start evenly spread over the sphere.");
    });
  }


  Passengers
  parse_passengers(dealii::ParameterHandler &prm, const Context &context)
  {
    return {in_subsection(prm, "Tracers", [&] { return parse_tracers(prm, context); }),
            in_subsection(prm, "Particles", [&] {
              return parse_particles(prm, context);
            })};
  }
} // namespace SphereFlow
