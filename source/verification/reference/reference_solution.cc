#include <sphereflow/verification/reference_solution.h>

#include "base/instruction_set.h"
#include "base/threads.h"
#include "verification/reference/reference_run.h"

#include <mutex>

namespace SphereFlow
{
  /**
   * A Run gives the states of one reference at any times, and is shared by any number of
   * ReferenceSolution objects.
   */
  class ReferenceSolution::Run
  {
  public:
    Run(const std::filesystem::path    &source,
        const std::vector<std::string> &overrides,
        const Reporter                 &report)
      : reference(Verification::open_reference(
          source, overrides, {Verification::keep_warnings(report)}))
    {}

    static std::shared_ptr<Run>
    make(const std::filesystem::path    &source,
         const std::vector<std::string> &overrides,
         const Reporter                 &report)
    {
      const InstructionSetScope scope;
      return std::make_shared<Run>(source, overrides, report);
    }

    /** Run @p work under the lock, with the kernels that the parameters ask for. */
    template <typename Work>
    auto
    exclusively(const Work &work)
    {
      const std::lock_guard     lock(mutex);
      const InstructionSetScope scope(instruction_set);

      // Work that holds a lock must be kept apart from a host program's tasks.
      std::optional<decltype(work())> result;
      run_workers(1, [&](unsigned int) { result.emplace(work()); });
      return std::move(*result);
    }

    SpectralFunction
    function(const Field field, const double time)
    {
      // The geometry is read last, since a target may call for a finer map.
      const double    radius   = reference->get_radius();
      const Geometry &geometry = reference->get_geometry();
      const auto      vector   = [&](const TangentField &vectors) {
        return velocity(vectors, geometry, radius);
      };
      const auto number = [&](const Coefficients &values) {
        return scalar(values, geometry, radius);
      };
      const auto curl = [&](const Coefficients &flow) {
        return number(geometry.per_area(vorticity_of(flow, radius)));
      };
      switch (field)
        {
          case Field::velocity:
            return vector(reference->velocity(time));
          case Field::force:
            return vector({reference->force(time, false).flow});
          case Field::vorticity:
            return curl(reference->velocity(time).flow);
          case Field::stream_function:
            return number(stream_function_of(reference->velocity(time).flow, radius));
          case Field::pressure:
            return number(reference->pressure(time));
          case Field::force_curl:
            return curl(reference->force(time, false).flow);
          case Field::whole_force:
            return vector(reference->force(time, true));
          case Field::time_derivative:
            return vector(reference->time_derivative(time));
          case Field::divergence:
            return curl(reference->velocity(time).gradient_part);
          default:
            return joined(vector(reference->velocity(time)),
                          number(reference->pressure(time)));
        }
    }

    static SpectralFunction
    zero(const Field field)
    {
      const SpectralFunction vector = velocity(Coefficients());
      const SpectralFunction number = scalar(Coefficients());
      if (field == Field::velocity_and_pressure)
        return joined(vector, number);
      const bool is_vector = field == Field::velocity || field == Field::force ||
                             field == Field::whole_force ||
                             field == Field::time_derivative;
      return is_vector ? vector : number;
    }

    const std::unique_ptr<Verification::ReferenceRun> reference;

  private:
    const InstructionSet instruction_set = selected_instruction_set();
    std::mutex           mutex;
  };


  ReferenceSolution::ReferenceSolution(const std::filesystem::path    &source,
                                       const Field                     field,
                                       const std::vector<std::string> &overrides,
                                       const Reporter                 &report)
    : ReferenceSolution(Run::make(source, overrides, report), field, std::nullopt)
  {}


  ReferenceSolution::ReferenceSolution(const ReferenceSolution &other, const Field field)
    : ReferenceSolution(other.run, field, other.get_time())
  {}


  ReferenceSolution::ReferenceSolution(const std::shared_ptr<Run> &run,
                                       const Field                 field,
                                       const std::optional<double> time)
    : SpectralFunction(Run::zero(field))
    , run(run)
    , field(field)
  {
    ReferenceSolution::set_time(
      time.value_or(run->reference->get_output_times().front()));
  }


  void
  ReferenceSolution::set_time(const double time)
  {
    run->exclusively([&] {
      assign(run->function(field, time));
      SpectralFunction::set_time(time);
      return time;
    });
  }


  Coefficients
  ReferenceSolution::get_flow() const
  {
    return run->exclusively([&] { return run->reference->velocity(get_time()).flow; });
  }


  double
  ReferenceSolution::get_estimated_error() const
  {
    return run->exclusively([&] { return run->reference->estimated_error(get_time()); });
  }


  double
  ReferenceSolution::get_relative_tolerance() const
  {
    return run->exclusively(
      [&] { return run->reference->get_accuracy().relative_tolerance; });
  }


  double
  ReferenceSolution::get_radius() const
  {
    return run->reference->get_radius();
  }


  Geometry
  ReferenceSolution::get_geometry() const
  {
    return run->exclusively([&] { return run->reference->get_geometry(); });
  }


  std::vector<double>
  ReferenceSolution::get_output_times() const
  {
    return run->reference->get_output_times();
  }
} // namespace SphereFlow
