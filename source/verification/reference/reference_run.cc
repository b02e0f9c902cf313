#include "verification/reference/reference_run.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/diagnostics.h>

#include "base/format.h"
#include "base/text.h"
#include "discretization/whole_projection.h"
#include "runs/idle_entries.h"

namespace SphereFlow::Verification
{
  namespace
  {
    /**
     * Return @p u with its flow turned eastwards by @p angle. The gradient part of a wave
     * is zonal.
     */
    TangentField
    turned(TangentField u, const double angle)
    {
      for (unsigned int m = 1; m <= u.flow.degree(); ++m)
        for (unsigned int l = m; l <= u.flow.degree(); ++l)
          u.flow.set(l, m, u.flow(l, m) * std::polar(1., -angle * m));
      return u;
    }
  } // namespace


  Reporter
  keep_warnings(Reporter report)
  {
    return [report = std::move(report)](const Message &message) {
      if (message.kind == Message::Kind::warning)
        report.send(message);
    };
  }


  Problem::Pointer
  make_problem(const Parameters &parameters, const Reporter &report)
  {
    warn_of_idle_entries(parameters, report);
    return parameters.with_places(
      [&] { return Problem::make(parameters, {}, keep_warnings(report)); });
  }


  ReferenceRun::ReferenceRun(std::filesystem::path file, Observer observer)
    : file(std::move(file))
    , observer(std::move(observer))
  {}


  double
  ReferenceRun::snap(const double time) const
  {
    const double start = output_times.front();
    if (is_steady() && std::isfinite(time))
      return start;
    const double rounding = 1e-13 * std::max(std::abs(time), std::abs(start));
    if (!(time >= start - rounding && std::isfinite(time)))
      throw ExcBadInput("There is no reference solution at t = " + format_exact(time) +
                        ": " + file.string() + " starts at t = " + format_exact(start) +
                        ".");
    const auto near = times.lower_bound(time - rounding);
    return near != times.end() && *near <= time + rounding ? *near : time;
  }


  TangentField
  ReferenceRun::velocity(const double asked_time)
  {
    const double time = snap(asked_time);
    if (const double start = output_times.front(); wave_speed && time != start)
      return turned(velocity(start), *wave_speed * (time - start));
    const bool is_new = times.insert(time).second;
    try
      {
        TangentField result = velocity_at(time);
        check_tail(time, result);
        check_input(time);
        return result;
      }
    catch (...)
      {
        // Forget a time that was out of reach or given up, so that a target need not hold
        // there later.
        if (is_new)
          times.erase(time);
        throw;
      }
  }


  void
  ReferenceRun::check_input(const double time)
  {
    if (time <= std::max(checked_time, output_times.back()))
      return;
    // The check reaches a little further, so that not each of many rising times needs
    // one.
    checked_time           = time + (time - output_times.front()) / 8;
    const Problem &problem = *get_stated_problem();
    if (checked_time > problem.context.end_time && problem.is_driven())
      problem.parameters.with_places([&] { problem.warn_until(checked_time); });
  }


  void
  ReferenceRun::check_tail(const double time, const TangentField &u)
  {
    if (!checks_tail || u.degree() < 10)
      return;
    const dealii::ParameterHandler &prm = get_parameters().prm;
    const std::vector<std::string>  names =
      split(prm.get({"Postprocess"}, "List of postprocessors"), ',');
    if (std::count(names.begin(), names.end(), "resolution") == 0)
      return;
    const double acceptable =
      prm.get_double({"Postprocess", "Resolution"}, "Acceptable tail");
    const Resolution resolution = estimate_resolution(u, acceptable);
    const double     norm       = l2_norm(u);
    if (resolution.tail > acceptable &&
        resolution.tail * norm > acceptable * scale(time, norm))
      {
        checks_tail = false;
        observer.report.warn(resolution.warning(time));
      }
  }


  Coefficients
  ReferenceRun::pressure(const double time)
  {
    Coefficients       result  = pressure_of(time, velocity(time).flow);
    const Problem     &problem = get_problem();
    const Coefficients own     = problem.force->potential(data_time(time));
    Coefficients       missed  = whole_potential(data_time(time), own);
    // A run has only as many degrees of the potential as its pressure has.
    missed.add(-1, own.truncated(result.degree()));
    if (l2_norm(missed) > 0)
      add_whole(result, problem.context.model.density, missed);
    return result;
  }


  Coefficients
  ReferenceRun::whole_potential(const double time, const Coefficients &own)
  {
    const Problem &problem = get_problem();
    // A manufactured force is whole already, and most others have no gradient part.
    if (problem.manufactured || l2_norm(own) == 0)
      return own;
    if (!data || data->get_geometry().get_map() != geometry.get_map())
      data.emplace(*get_stated_problem(), problem.context.degree);
    Coefficients whole = data->get_force().potential(time);
    if (whole.degree() <= own.degree())
      return own;

    if (checks_potential &&
        tail_norm({whole}) >
          1e-8 * (l2_norm(whole) + radius * l2_norm(problem.force->value(time))))
      {
        checks_potential = false;
        observer.report.warn("the gradient part of the force is too rough for the "
                             "reference's pressure, since even " +
                             std::to_string(whole.degree()) +
                             " degrees do not hold it. Smooth the force, or raise "
                             "'Discretization/Degree' beyond that.");
      }
    return whole;
  }


  Coefficients
  ReferenceRun::pressure_of(const double time, const Coefficients &flow)
  {
    return get_trajectory().get_equations().pressure(data_time(time), flow);
  }


  double
  ReferenceRun::data_time(const double time) const
  {
    return wave_speed ? output_times.front() : time;
  }


  FreeRotations
  ReferenceRun::get_free_rotations()
  {
    if (!has_undamped_rotations())
      return {};
    Model model    = get_stated_problem()->context.model;
    model.geometry = geometry;
    if (!model.advection && !has_coupling_terms(model))
      return free_rotations(model);
    const double time = output_times.front();
    return free_rotations(get_trajectory().get_equations(), time, velocity(time).flow);
  }


  bool
  ReferenceRun::has_undamped_rotations()
  {
    try
      {
        return is_steady() && get_stated_problem()->context.model.damping_rate(1) == 0;
      }
    catch (const ExcBadInput &) // A stored state does without its input files.
      {
        return false;
      }
  }


  TangentField
  ReferenceRun::time_derivative(const double time)
  {
    const Coefficients u = velocity(time).flow;
    if (is_steady())
      return {};
    NavierStokes        &equations = get_trajectory().get_equations();
    TimeStepping::Vector change(equations.size());
    equations.right_hand_side(data_time(time), equations.to_state(u), change);
    TangentField result{equations.to_coefficients(change)};
    if (const auto &divergence = equations.get_model().divergence)
      result.gradient_part = divergence->time_derivative(time).truncated(u.degree());
    return result;
  }


  TangentField
  ReferenceRun::force(const double time, const bool is_whole)
  {
    const double drag = is_whole ? get_problem().context.model.drag_of_forces : 0;
    // The velocity comes first, since it may raise the degree for a target.
    const TangentField u       = drag != 0 ? velocity(time) : TangentField();
    const Problem     &problem = get_problem();
    TangentField       result{problem.force->value(data_time(time))};
    // A manufactured force belongs to the true solution, and any other to the one of this
    // degree.
    if (!problem.manufactured)
      result = result.truncated(problem.context.degree);
    if (is_whole)
      result.gradient_part = flow_with_stream_function(
        whole_potential(data_time(time), problem.force->potential(data_time(time))),
        radius);
    result.add(-drag, u);
    return result;
  }


  bool
  ReferenceRun::knows_error(const double time) const
  {
    return errors.count(data_time(snap(time))) > 0;
  }


  double
  ReferenceRun::estimated_error(const double asked_time)
  {
    const double time = data_time(snap(asked_time));
    if (errors.count(time) > 0)
      return errors.at(time);
    const TangentField u = velocity(time);
    return errors[time]  = estimate_error(time, u);
  }


  double
  ReferenceRun::estimate_error(const double time, const TangentField &u)
  {
    if (wave_speed)
      return get_stated_problem()->parameters.with_places([&] {
        return steady_error(*get_stated_problem(), {u.flow, *wave_speed});
      });
    if (!twin)
      {
        require_unchanged("initial velocity");
        const Accuracy accuracy = get_accuracy().finer();
        const Problem &problem  = *get_stated_problem();
        twin                    = problem.parameters.with_places([&] {
          return std::make_shared<Twin>(problem, accuracy, schedule(), observer);
        });
      }
    return twin->error(time, u);
  }


  double
  ReferenceRun::scale(const double time, const double norm)
  {
    if (wave_speed)
      return norm;
    try
      {
        if (!valleys)
          valleys =
            twin ? twin->valleys : std::make_shared<Valleys>(*get_stated_problem());
        return valleys->scale(time, norm);
      }
    catch (const ExcBadInput &)
      {
        return norm;
      }
  }


  Accuracy
  ReferenceRun::get_accuracy()
  {
    const Problem &problem = get_problem();
    return {problem.context.degree,
            problem.settings.relative_tolerance,
            problem.settings.absolute_tolerance};
  }


  const Problem &
  ReferenceRun::get_problem()
  {
    return get_trajectory().get_problem();
  }


  void
  ReferenceRun::take_times_from(const Problem &problem)
  {
    radius   = problem.context.model.radius;
    geometry = problem.context.model.geometry;
    const Schedule next =
      OutputTimes(problem.parameters.prm, "Output", problem.context).schedule();
    for (double time = problem.context.start_time; time < TimeStepping::never;
         time        = is_steady() ? TimeStepping::never : next(time))
      output_times.push_back(time);
    times = {output_times.front()};
  }


  Trajectory &
  ReferenceRun::get_trajectory()
  {
    if (!trajectory)
      trajectory = std::make_unique<Trajectory>(problem_to_solve(), schedule(), observer);
    return *trajectory;
  }


  Schedule
  ReferenceRun::schedule() const
  {
    return [this](const double time) {
      const auto next = times.upper_bound(time);
      return next == times.end() ? TimeStepping::never : *next;
    };
  }
} // namespace SphereFlow::Verification
