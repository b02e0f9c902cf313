#include "problem/problem.h"

#include <sphereflow/discretization/norms.h>

#include "base/format.h"
#include "base/instruction_set.h"
#include "base/text.h"
#include "finite_element/vorticity_equation.h"
#include "parameters/parameter_entries.h"
#include "problem/geometry_parameters.h"
#include "problem/memory_limit.h"
#include "problem/model_parameters.h"

namespace SphereFlow
{
  using TimeStepping::Scheme;

  namespace
  {
    // These sizes were measured. The size of the program counts once, that of a particle
    // counts for each particle, and all others count for each unknown.
    constexpr double program_bytes = 2e8;
    /** Each rank has whole copies of the spectrum for input and output. */
    constexpr double copy_bytes      = 110;
    constexpr double transform_bytes = 100;
    constexpr double surface_bytes   = 3500;
    constexpr double element_bytes   = 3000;
    constexpr double particle_bytes  = 1000;


    double
    stepping_bytes(const Scheme scheme)
    {
      return scheme == Scheme::exponential_runge_kutta ? 170 : 340;
    }


    class GivenFlow : public InitialVelocity::Precomputed
    {
    public:
      explicit GivenFlow(const Coefficients &given)
      {
        flow = given;
      }
    };
  } // namespace


  void
  Problem::declare_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    prm.declare_entry("Start time",
                      "0",
                      Double(),
                      "The initial velocity is that of this time. The unit is time.");
    prm.declare_entry("End time",
                      "1",
                      Double(),
                      "The run ends at this time, which must not be before the start "
                      "time. The unit is time.");
    declare_model_parameters(prm);
    declare_geometry_parameters(prm);

    in_subsection(prm, "Discretization", [&] {
      prm.declare_entry("Method",
                        "spectral",
                        Selection("spectral|finite element"),
                        "This method discretizes the equations in space.");
      prm.declare_entry(
        "Degree",
        "100",
        Integer(1, 1000000),
        "The flow has the harmonics up to this degree, which is the paper's N. With "
        "finite elements, the initial velocity and the force are first projected on it.");
      prm.declare_entry("Quadrature points",
                        "0",
                        Integer(0, 100000),
                        "This is the paper's M: formulas are projected by a rule with M "
                        "longitudes and M/2 latitudes, and products are formed on its "
                        "latitudes. M must be even and above 3 N. The value 0 picks a "
                        "rule that is exact for the nonlinear term and suits the FFT.");
      prm.declare_entry(
        "Instruction set",
        "automatic",
        Selection("automatic|avx512|avx2|sse4|neon|portable"),
        "The vector kernels use these instructions, and `automatic` picks the widest "
        "that the processor has. The last digits of the results depend on them.");
      in_subsection(prm, "Finite element", [&] {
        prm.declare_entry("Polynomial degree",
                          "3",
                          Integer(1, 4),
                          "The elements are `FE_Q` of this degree k.");
        prm.declare_entry("Global refinement",
                          "3",
                          Integer(0, 20),
                          "The mesh is refined r times, and so has `6 4^r` cells and `6 "
                          "4^r k^2 + 2` unknowns.");
      });
    });

    in_subsection(prm, "Time integration", [&] {
      prm.declare_entry(
        "Scheme",
        "exponential runge kutta",
        Selection("exponential runge kutta|ndf|bdf|rythmos bdf"),
        "This scheme takes the time steps. The default has order 8, `ndf` is the paper's "
        "scheme, and `bdf` is that with all kappa zero.");
      prm.declare_entry(
        "Relative tolerance",
        "1e-6",
        Double(0, 1),
        "A step is accepted if the L2 norm of its estimated velocity error is at most "
        "`Absolute tolerance + Relative tolerance |u|`. It has no unit.");
      prm.declare_entry("Absolute tolerance",
                        "1e-14",
                        Double(0),
                        "A step may have this error however slow the flow is. Norms are "
                        "taken over the unit sphere, so the unit is length / time.");
      prm.declare_entry(
        "Maximum step size",
        "0",
        Double(0),
        "No step is longer than this, unless it is 0. Set it if the force has pulses "
        "that a step could leap over. The unit is time.");
      prm.declare_entry(
        "Minimum step size",
        "0",
        Double(0),
        "The run fails after 200 steps in a row below this size. The value 0 stands for "
        "1e-4 of the longest step so far, kept between 1e-10 and 1e-6 of the length of "
        "the run. The unit is time.");
    });

    in_subsection(prm, "Initial velocity", [&] {
      InitialVelocity::Interface::registry().declare_parameters(
        prm, "Model name", "rest", false, "This model gives the flow at the start time.");
    });
    in_subsection(prm, "Forcing", [&] { ForceSum::declare_parameters(prm); });
    ManufacturedSolution::declare_parameters(prm);
    declare_passenger_parameters(prm);
  }


  Problem::Pointer
  Problem::make(const Parameters   &parameters,
                const Communicator &communicator,
                const Reporter     &report)
  {
    return Pointer(new Problem(parameters, {}, communicator, report, nullptr, 0));
  }


  Problem::Problem(const Parameters   &original,
                   const Changes      &changes,
                   const Communicator &communicator,
                   const Reporter     &report,
                   const Problem      *parent,
                   const unsigned int  data_degree)
    : parameters(original, changes)
    , communicator(communicator)
    , inputs(parent != nullptr ? parent->inputs : std::make_shared<IO::InputMemory>())
  {
    const IO::InputMemory::Scope scope(*inputs);
    dealii::ParameterHandler    &prm = parameters.prm;
    context.report                   = report;
    context.input_directory          = parameters.input.file.parent_path();
    context.output_directory         = prm.get("Output directory");
    context.start_time               = prm.get_double("Start time");
    context.end_time                 = prm.get_double("End time");
    if (context.end_time < context.start_time ||
        !std::isfinite(context.end_time - context.start_time))
      throw ExcBadParameter("End time",
                            "it must not be before the start time, " +
                              format_exact(context.start_time) +
                              ", nor beyond all measure.");

    in_subsection(prm, "Discretization", [&] { parse_discretization(prm); });
    in_subsection(prm, "Time integration", [&] { parse_time_integration(prm); });
    context.stated_degree =
      parent != nullptr ? parent->context.stated_degree : context.degree;
    context.maximum_step = settings.maximum_step;
    const GaussRectangleRule for_data((context.degree + data_degree + 2) / 3);
    context.rule = for_data.n_latitudes > rule.n_latitudes ? for_data : rule;
    check_memory();
    if (parent == nullptr || parent->context.model.geometry.is_sphere())
      parse_geometry(prm, context);
    else
      {
        context.model.radius = parent->context.model.radius;
        context.model.geometry =
          parent->context.model.geometry.for_degree(context.degree);
      }
    check_surface_support();
    parse_model(prm, context);
    manufactured =
      parent != nullptr ? parent->manufactured : ManufacturedSolution::make(prm, context);
    if (manufactured)
      pose_manufactured_solution();
    passengers = parse_passengers(prm, context);
    check_memory(); // The particles of a file are known only at this point.
    check_finite_element_support();
    check_divergence_support();

    initial_velocity = make_initial_velocity(prm, context);
    initial_flow     = initial_velocity->value().truncated(context.degree);
    if (!std::isfinite(l2_norm(initial_flow)))
      throw ExcBadParameter("Initial velocity",
                            "its energy is not finite. Check its size and its units.");
    context.initial_velocity = initial_velocity.get();

    force         = make_force(prm, context);
    context.model = force->with_drag(context.model);
    if (report)
      check_time_of_start();
  }


  Problem::Pointer
  Problem::variant(Changes            changes,
                   const Reporter    &report,
                   const unsigned int data_degree) const
  {
    // The user's number of quadrature points suits only the user's degree.
    if (const auto degree = changes.find("Discretization/Degree");
        degree != changes.end() && degree->second != std::to_string(context.degree))
      changes["Discretization/Quadrature points"] = "0";

    const std::shared_ptr<Problem> problem(
      new Problem(parameters, changes, communicator, {}, this, data_degree));
    problem->context.report = report;
    return problem;
  }


  void
  Problem::warn_until(const double end_time) const
  {
    const Problem longer(parameters,
                         {{"End time", format_exact(end_time)}},
                         communicator,
                         context.report,
                         this,
                         0);
  }


  std::vector<ChosenPlugin>
  Problem::chosen_plugins() const
  {
    std::vector<ChosenPlugin> plugins = {
      {Families::initial_velocities,
       parameters.prm.get({"Initial velocity"}, "Model name"),
       initial_velocity.get()}};
    for (const auto &[name, model] : force->models)
      plugins.push_back({Families::forces, name, model.get()});
    for (const auto &[name, term] : context.model.terms)
      if (const auto *plugin = dynamic_cast<const Plugin *>(term.get()))
        plugins.push_back({Families::terms, name, plugin});
    return plugins;
  }


  bool
  Problem::is_fixed(const std::vector<std::string> &names)
  {
    const std::string &first = names.front();
    if (first == "Initial velocity" || first == "Forcing" || first == "Terms")
      return names.size() == 2;
    return (first == "Start time" || first == "Model" || first == "Geometry" ||
            first == "Discretization" || first == "Manufactured solution" ||
            first == "Tracers" || first == "Particles") &&
           names.back() != "Instruction set" && names.back() != "File name";
  }


  void
  Problem::pose_manufactured_solution()
  {
    context.model.divergence = divergence_of(manufactured);
    context.exact_solution   = [solution = manufactured](const double time) {
      return solution->velocity(time).flow;
    };
    context.exact_pressure = [solution = manufactured](const double time) {
      return solution->pressure(time);
    };
  }


  void
  Problem::parse_discretization(dealii::ParameterHandler &prm)
  {
    context.degree       = prm.get_integer("Degree");
    const unsigned int M = prm.get_integer("Quadrature points");
    rule                 = for_entry("Quadrature points", [&] {
      return M == 0 ? GaussRectangleRule(context.degree) :
                                      GaussRectangleRule(context.degree, M);
    });
    if (prm.get("Instruction set") != "automatic")
      for_entry("Instruction set",
                [&] { select_instruction_set(prm.get("Instruction set")); });
    if (prm.get("Method") == "finite element")
      finite_element = {static_cast<unsigned int>(
                          prm.get_integer({"Finite element"}, "Polynomial degree")),
                        static_cast<unsigned int>(
                          prm.get_integer({"Finite element"}, "Global refinement"))};
  }


  void
  Problem::parse_time_integration(const dealii::ParameterHandler &prm)
  {
    const std::map<std::string, Scheme> schemes = {{"exponential runge kutta",
                                                    Scheme::exponential_runge_kutta},
                                                   {"ndf", Scheme::ndf},
                                                   {"bdf", Scheme::bdf},
                                                   {"rythmos bdf", Scheme::rythmos_bdf}};
    settings.scheme                             = schemes.at(prm.get("Scheme"));
    for_entry("Scheme",
              [&] { TimeStepping::Integrator::require_available(settings.scheme); });

    settings.relative_tolerance = prm.get_double("Relative tolerance");
    settings.absolute_tolerance = prm.get_double("Absolute tolerance");
    if (settings.relative_tolerance < 1e-15 && settings.absolute_tolerance <= 1e-14)
      throw ExcBadParameter("Relative tolerance",
                            "rounding error is larger than that. Choose 1e-15 or more, "
                            "or set an 'Absolute tolerance'.");

    settings.end_time = context.end_time;
    if (prm.get_double("Maximum step size") > 0)
      settings.maximum_step = prm.get_double("Maximum step size");
    settings.minimum_step = prm.get_double("Minimum step size");

    if (settings.maximum_step <= settings.minimum_step)
      throw ExcBadParameter("Maximum step size",
                            "it is not above the 'Minimum step size', " +
                              format_rounded(settings.minimum_step) +
                              ". Raise the one or lower the other.");
  }


  double
  Problem::memory_of_flow(const unsigned int degree) const
  {
    return program_bytes +
           double(DoFHandler(degree).n_dofs()) *
             (copy_bytes +
              (parameters.prm.get({"Geometry"}, "Level set").empty() ? 0 :
                                                                       surface_bytes) +
              (stepping_bytes(settings.scheme) + transform_bytes) /
                communicator.n_ranks());
  }


  std::map<std::string, double>
  Problem::memory_shares(const unsigned int degree) const
  {
    const auto n_dofs = double(DoFHandler(degree).n_dofs());
    if (finite_element)
      return {{"Discretization/Degree", program_bytes + copy_bytes * n_dofs},
              {"Discretization/Finite element/Global refinement",
               element_bytes *
                 FiniteElement::Space::n_dofs(finite_element->polynomial_degree,
                                              finite_element->n_refinements)}};

    const dealii::ParameterHandler &prm = parameters.prm;
    const auto   n_tracers = double(split(prm.get({"Tracers"}, "Names"), ',').size());
    const auto   n_spread  = double(prm.get_integer({"Particles"}, "Number"));
    const double n_listed  = std::max(double(passengers.particles.size()) - n_spread, 0.);
    const double more_rings =
      double(rule.n_latitudes) / GaussRectangleRule(context.degree).n_latitudes - 1;
    const double stepping = stepping_bytes(settings.scheme);
    const double own_dofs = n_dofs / communicator.n_ranks();
    return {{"Discretization/Degree", memory_of_flow(degree)},
            {"Discretization/Quadrature points",
             (1 + n_tracers) * more_rings * transform_bytes * own_dofs},
            {"Tracers/Names", n_tracers * (stepping + transform_bytes) * own_dofs},
            {"Particles/Number", n_spread * (particle_bytes + 3 * stepping)},
            {"Particles/File name", n_listed * (particle_bytes + 3 * stepping)}};
  }


  double
  Problem::memory_estimate(const unsigned int degree) const
  {
    double sum = 0;
    for (const auto &[entry, bytes] : memory_shares(degree))
      sum += bytes;
    return sum;
  }


  void
  Problem::check_memory() const
  {
    const std::map<std::string, double> shares = memory_shares(context.degree);
    const auto                          largest =
      std::max_element(shares.begin(), shares.end(), [](const auto &a, const auto &b) {
        return a.second < b.second;
      });
    require_memory(memory_estimate(context.degree), largest->first);
  }


  void
  Problem::check_finite_element_support() const
  {
    const auto refuse_if =
      [&](const bool is_asked_for, const std::string &entry, const std::string &what) {
        if (finite_element && is_asked_for)
          throw ExcBadParameter(entry,
                                "the finite element method does not support " + what +
                                  ". Do without, or use 'Method = spectral'.");
      };
    for (const auto &[name, term] : context.model.all_terms())
      refuse_if(finite_element &&
                  !FiniteElement::VorticityEquation::supports(*term, context.model),
                manufactured && name == "divergence" ? "Manufactured solution/Velocity" :
                                                       entry_of_term(name, context.model),
                name);
    refuse_if(!passengers.tracers.empty(), "Tracers/Names", "tracers");
    refuse_if(!passengers.particles.empty(), "Particles", "particles");
    refuse_if(communicator.n_ranks() > 1,
              "Discretization/Method",
              "more than one MPI rank");
  }


  void
  Problem::check_surface_support() const
  {
    if (context.model.geometry.is_sphere())
      return;
    const std::map<std::string, std::string> only_on_sphere = {
      {"Discretization/Method", "the finite element method"},
      {"Model/Hyperviscosity", "hyperviscosity"},
      {"Model/Topography", "topography"},
      {"Terms/List of model names", "further terms"},
      {"Tracers/Names", "tracers"},
      {"Particles/File name", "particles"},
      {"Particles/Number", "particles"}};
    for (const ParameterEntry &entry : list_entries(parameters.prm))
      if (only_on_sphere.count(entry.path) > 0 && entry.value != entry.default_value &&
          parse_exact(entry.value) != 0.)
        throw ExcBadParameter(entry.path,
                              "only the sphere supports " +
                                only_on_sphere.at(entry.path) +
                                ". Do without, or leave out 'Geometry/Level set'.");
  }


  void
  Problem::check_divergence_support() const
  {
    const Model &model = context.model;
    for (const auto &[name, term] : model.divergence ? model.all_terms() : Model::Terms())
      for (unsigned int l = 1; l <= std::max(context.degree, 4096U); ++l)
        if (!term->gradient_damping_rate(model, l))
          throw ExcBadParameter(
            entry_of_term(name, model),
            "the term '" + name +
              "' does not support a velocity with a divergence. Do without one of the "
              "two, or let its plugin override gradient_damping_rate().");
  }


  void
  Problem::check_time_of_start() const
  {
    const std::optional<double> time = initial_velocity->stated_time();
    if (!time || *time == context.start_time)
      return;
    // Any time serves as the start of a flow whose force is the same from then on.
    const auto differs_after = [&](const double elapsed) {
      const Coefficients now = force->value(context.start_time + elapsed);
      try
        {
          return l2_distance(now, force->value(*time + elapsed)) > 1e-9 * l2_norm(now);
        }
      catch (const ExcRunFailed &)
        {
          return true;
        }
    };
    const double span =
      context.end_time > context.start_time ? context.end_time - context.start_time : 1;
    const auto divergence_differs = [&] {
      const std::optional<Model::Divergence> &divergence = context.model.divergence;
      return divergence &&
             l2_norm(divergence->time_derivative(context.start_time + 0.382 * span)) > 0;
    };
    const bool has_kinks =
      force->next_kink(std::min(*time, context.start_time)) < HUGE_VAL;
    const std::string text =
      "initial velocity is that of t = " + format_exact(*time) +
      ", but the run starts at t = " + format_exact(context.start_time);
    if (has_kinks || divergence_differs() || differs_after(0) ||
        differs_after(0.382 * span) || differs_after(0.854 * span))
      context.report.warn(
        "the " + text + ", so the force does not go on from there. Set 'Start time' = " +
        format_exact(*time) +
        " or, if that is meant, remove the line with the time from the file.");
    else
      context.report.note("The " + text + ".");
  }


  std::unique_ptr<InitialVelocity::Interface>
  Problem::make_initial_velocity(dealii::ParameterHandler &prm, Context &run) const
  {
    using InitialVelocity::Interface;
    if (manufactured)
      return std::make_unique<GivenFlow>(manufactured->velocity(run.start_time).flow);
    return in_subsection(prm, "Initial velocity", [&] {
      return Interface::registry().create<Interface>(prm.get("Model name"), prm, run);
    });
  }


  std::unique_ptr<ForceSum>
  Problem::make_force(dealii::ParameterHandler &prm, Context &run) const
  {
    if (manufactured)
      return std::make_unique<ForceSum>(make_manufactured_force(manufactured, prm, run),
                                        run.model);
    return in_subsection(prm, "Forcing", [&] {
      return std::make_unique<ForceSum>(prm, run);
    });
  }
} // namespace SphereFlow
