#include "runs/error_control/trajectory.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/diagnostics.h>

namespace SphereFlow
{
  using TimeStepping::never;

  TimeStepping::Settings
  without_end(const Problem &problem)
  {
    TimeStepping::Settings settings = problem.settings;
    // A trajectory may pass the end time, so the integrator cannot tell from that time
    // what a collapsed step is.
    if (settings.minimum_step == 0)
      settings.minimum_step = 1e-10 * (settings.end_time - problem.context.start_time);
    settings.end_time = never;
    return settings;
  }


  Trajectory::Trajectory(Problem::Pointer shared_problem,
                         Schedule         schedule,
                         Observer         observer,
                         const Steps      steps)
    : problem(std::move(shared_problem))
    , schedule(std::move(schedule))
    , observer(std::move(observer))
    , steps(steps)
    , simulation(
        *problem, problem->context.model, problem->force->if_any(), without_end(*problem))
  {
    kept[get_time()] = current_state();
    note_tail();
  }


  void
  Trajectory::start_from(const double time, const Coefficients &flow)
  {
    simulation.start_from(time, flow);
    waypoint = never;
  }


  TangentField
  Trajectory::velocity(const double time)
  {
    if (const auto known = kept.find(time); known != kept.end())
      return problem->context.model.velocity(time,
                                             {DoFHandler(problem->context.degree),
                                              known->second.get_vector(
                                                "integrator/state")});
    keep_up(time, time);
    return simulation.velocity();
  }


  void
  Trajectory::keep_up(const double time, const double goal)
  {
    if (kept.count(goal) > 0)
      return;
    return_to(goal);
    const auto after_step = [&] {
      finish_step();
      return true;
    };
    simulation.advance(time, {[&] { return plan_step(goal); }, after_step});
  }


  void
  Trajectory::return_to(const double time)
  {
    Assert(time >= kept.begin()->first, dealii::ExcMessage("That is before the start."));

    const auto &[kept_time, state] = *std::prev(kept.upper_bound(time));
    if (get_time() > time || get_time() < kept_time)
      load(state);
  }


  double
  Trajectory::plan_step(const double goal)
  {
    constexpr double split = 0.4;

    const double start = get_time();
    scheduled          = schedule(start);
    stretch_end        = std::min({goal, scheduled, get_equations().next_kink(start)});
    // The first steps of a run grow from a cautious one, and so would not be split.
    if (steps == Steps::split &&
        (waypoint == never || simulation.get_progress().n_steps < 6))
      waypoint = start + split * (stretch_end - start);
    return start < waypoint ? std::min(waypoint, stretch_end) : stretch_end;
  }


  void
  Trajectory::finish_step()
  {
    constexpr std::size_t memory_budget = std::size_t{256} << 20;

    if (get_time() == stretch_end)
      waypoint = never;
    if (get_time() == scheduled && n_kept_bytes < memory_budget)
      for (const auto &[name, bytes] : (kept[scheduled] = current_state()).entries)
        n_kept_bytes += name.size() + bytes.size();
    note_tail();
    observer.progress(problem->context.degree, get_time());
  }


  void
  Trajectory::note_tail()
  {
    const TangentField velocity = simulation.velocity();
    // Where a flow passes through zero, what is left of it is noise.
    const double norm = l2_norm(velocity);
    largest_norm      = std::max(largest_norm, norm);
    if (norm > 1e-6 * largest_norm)
      largest_tail = std::max(largest_tail, estimate_resolution(velocity, never).tail);
  }


  Record
  Trajectory::current_state() const
  {
    Record record;
    simulation.save(record);
    record.set_number("waypoint", waypoint);
    return record;
  }


  Record
  Trajectory::save(const double time) const
  {
    return get_time() <= schedule(time) ? current_state() :
                                          std::prev(kept.upper_bound(time))->second;
  }


  void
  Trajectory::load(const Record &record)
  {
    simulation.load(record);
    waypoint = record.get_number("waypoint");
  }
} // namespace SphereFlow
