#include "runs/error_control/trajectory.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/diagnostics.h>

namespace SphereFlow
{
  using TimeStepping::never;


  Trajectory::Trajectory(Problem::Pointer shared_problem,
                         Schedule         schedule,
                         Observer         observer,
                         const Steps      steps)
    : problem(std::move(shared_problem))
    , schedule(std::move(schedule))
    , observer(std::move(observer))
    , steps(steps)
    , equations(problem->context.model,
                problem->context.degree,
                problem->force->if_any(),
                problem->communicator,
                problem->context.rule)
  {
    start_from(problem->context.start_time, problem->initial_flow);
    kept[get_time()] = current_state();
    note_tail();
  }


  void
  Trajectory::start_from(const double time, const Coefficients &flow)
  {
    TimeStepping::Settings settings = problem->settings;
    // The end time is no limit here, so it cannot tell what a collapsed step is.
    if (settings.minimum_step == 0)
      settings.minimum_step = 1e-10 * (settings.end_time - problem->context.start_time);
    settings.end_time = never;
    integrator        = TimeStepping::Integrator::create(
      equations, settings, time, equations.to_state(flow));
    waypoint = never;
  }


  Coefficients
  Trajectory::flow(const double time)
  {
    if (const auto known = kept.find(time); known != kept.end())
      return {DoFHandler(problem->context.degree),
              known->second.get_vector("integrator/state")};
    keep_up(time, time);
    return equations.to_coefficients(integrator->get_state());
  }


  void
  Trajectory::keep_up(const double time, const double goal)
  {
    if (kept.count(goal) > 0)
      return;
    return_to(goal);
    while (get_time() < time)
      step(goal);
  }


  void
  Trajectory::return_to(const double time)
  {
    Assert(time >= kept.begin()->first, dealii::ExcMessage("That is before the start."));

    const auto &[kept_time, state] = *std::prev(kept.upper_bound(time));
    if (get_time() > time || get_time() < kept_time)
      load(state);
  }


  void
  Trajectory::step(const double goal)
  {
    constexpr double      split         = 0.4;
    constexpr std::size_t memory_budget = std::size_t{256} << 20;

    const double start     = get_time();
    const double scheduled = schedule(start);
    const double end       = std::min({goal, scheduled, equations.next_kink(start)});
    // The first steps of a run grow from a cautious one, and so would not be split.
    if (steps == Steps::split &&
        (waypoint == never || integrator->get_progress().n_steps < 6))
      waypoint = start + split * (end - start);

    integrator->step(start < waypoint ? std::min(waypoint, end) : end);
    if (get_time() == end)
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
    const Coefficients flow = equations.to_coefficients(integrator->get_state());
    // Where a flow passes through zero, what is left of it is noise.
    const double norm = l2_norm(flow);
    largest_norm      = std::max(largest_norm, norm);
    if (norm > 1e-6 * largest_norm)
      largest_tail = std::max(largest_tail, estimate_resolution(flow, never).tail);
  }


  Record
  Trajectory::current_state() const
  {
    Record record;
    integrator->save(record);
    record.set_number("waypoint", waypoint);
    for (const auto &[name, model] : problem->force->models)
      model->save(record);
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
    integrator->load(record);
    waypoint = record.get_number("waypoint");
    for (const auto &[name, model] : problem->force->models)
      model->load(record);
  }
} // namespace SphereFlow
