#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/simulator/reference_solution.h>

#include "format.h"
#include "io/stored_run.h"
#include "simulator/time_run.h"

#include <tbb/task_arena.h>

#include <mutex>

namespace SphereFlow
{
  /** The states of a run at any times, for any number of ReferenceSolution objects. */
  class ReferenceSolution::Run
  {
  public:
    Run(const std::filesystem::path &source, std::vector<std::string> overrides)
      : file(source)
      , overrides(std::move(overrides))
    {
      if (!std::filesystem::is_directory(source))
        {
          const Context &context  = get_problem().context;
          radius                  = context.model.radius;
          const OutputTimes times = parameters->with_places(
            [&] { return parse_output_times(parameters->prm, context); });
          for (output_times = {context.start_time};
               output_times.back() < context.end_time;)
            output_times.push_back(times.next_after(output_times.back()));
          return;
        }

      file   = source / "parameters.prm";
      stored = IO::list_coefficient_files(source);
      if (stored.empty())
        throw ExcBadInput(source.string() +
                          " has no coefficient files. Name the output directory of a run "
                          "with 'coefficients' among its 'Output/Formats'.");
      radius = IO::read_coefficient_header(stored.begin()->second).radius;
      for (const auto &[time, path] : stored)
        output_times.push_back(time);
    }

    /**
     * Run @p work alone. While it waits for its own tasks, its thread takes none that
     * want the lock.
     */
    template <typename Work>
    auto
    exclusively(const Work &work)
    {
      const std::lock_guard lock(mutex);
      return tbb::this_task_arena::isolate(work);
    }

    Coefficients
    flow(const double time)
    {
      // The caller's times are sums of steps, and so off by rounding.
      const double rounding =
        1e-13 * std::max(std::abs(time), std::abs(output_times.front()));
      if (!(time >= output_times.front() - rounding && std::isfinite(time)))
        throw ExcBadInput("There is no reference solution at t = " + format_exact(time) +
                          ": " + file.string() +
                          " starts at t = " + format_exact(output_times.front()) + ".");

      const auto   after = stored.upper_bound(time + rounding);
      const double start =
        stored.empty() ? output_times.front() : std::prev(after)->first;
      const auto start_flow = [&] {
        return stored.empty() ? get_problem().initial_flow :
                                IO::read_coefficients(std::prev(after)->second);
      };
      if (time <= start + rounding)
        return start_flow();

      if (!integrator || integrator->get_time() > time || integrator->get_time() < start)
        {
          TimeStepping::Settings settings = get_problem().settings;
          settings.end_time               = TimeStepping::never;
          integrator                      = TimeStepping::Integrator::create(
            get_equations(), settings, start, get_equations().to_state(start_flow()));
        }
      integrator->advance_to(time);
      return equations->to_coefficients(integrator->get_state());
    }

    SpectralFunction
    function(const Field field, const double time)
    {
      switch (field)
        {
          case Field::velocity:
            return velocity(flow(time));
          case Field::force:
            return velocity(force(time));
          case Field::vorticity:
            return scalar(vorticity_of(flow(time), radius));
          case Field::stream_function:
            return scalar(stream_function_of(flow(time), radius));
          case Field::pressure:
            return scalar(get_equations().pressure(time, flow(time)));
          default:
            return scalar(vorticity_of(force(time), radius));
        }
    }

    double              radius = 1;
    std::vector<double> output_times;

  private:
    Coefficients
    force(const double time)
    {
      return get_problem().force.value(time).truncated(get_problem().context.degree);
    }

    /** Stored times need no parameters, and so none of the run's input files. */
    Problem &
    get_problem()
    {
      if (!problem)
        {
          parameters.emplace(file, overrides);
          parameters->with_places([&] { problem.emplace(*parameters); });
        }
      return *problem;
    }

    NavierStokes &
    get_equations()
    {
      if (!equations)
        equations.emplace(get_problem().context.model,
                          get_problem().context.degree,
                          get_problem().force.if_any());
      return *equations;
    }

    std::filesystem::path                   file;
    std::vector<std::string>                overrides;
    std::map<double, std::filesystem::path> stored;

    std::mutex                                mutex;
    std::optional<Parameters>                 parameters;
    std::optional<Problem>                    problem;
    std::optional<NavierStokes>               equations;
    std::unique_ptr<TimeStepping::Integrator> integrator;
  };


  ReferenceSolution::ReferenceSolution(const std::filesystem::path    &source,
                                       const Field                     field,
                                       const std::vector<std::string> &overrides)
    : ReferenceSolution(std::make_shared<Run>(source, overrides), field, std::nullopt)
  {}


  ReferenceSolution::ReferenceSolution(const ReferenceSolution &other, const Field field)
    : ReferenceSolution(other.run, field, other.get_time())
  {}


  ReferenceSolution::ReferenceSolution(const std::shared_ptr<Run> &run,
                                       const Field                 field,
                                       const std::optional<double> time)
    : SpectralFunction(field == Field::velocity || field == Field::force ?
                         velocity(Coefficients()) :
                         scalar(Coefficients()))
    , run(run)
    , field(field)
  {
    ReferenceSolution::set_time(time.value_or(run->output_times.front()));
  }


  void
  ReferenceSolution::set_time(const double time)
  {
    run->exclusively([&] {
      assign(run->function(field, time));
      SpectralFunction::set_time(time);
    });
  }


  Coefficients
  ReferenceSolution::get_flow() const
  {
    return run->exclusively([&] { return run->flow(get_time()); });
  }


  double
  ReferenceSolution::get_radius() const
  {
    return run->radius;
  }


  std::vector<double>
  ReferenceSolution::get_output_times() const
  {
    return run->output_times;
  }
} // namespace SphereFlow
