#include "runs/error_control/error_monitor.h"

#include <sphereflow/discretization/norms.h>

#include "base/record_parts.h"

namespace SphereFlow
{
  namespace
  {
    const std::string twin_prefix = "twin/";


    dealii::Vector<double>
    to_vector(const Accuracy &accuracy)
    {
      return dealii::Vector<double>{double(accuracy.degree),
                                    accuracy.relative_tolerance,
                                    accuracy.absolute_tolerance};
    }


    Accuracy
    to_accuracy(const dealii::Vector<double> &numbers)
    {
      if (numbers.size() != 3)
        throw ExcBadInput("The checkpoint does not say how accurate its run is.");
      return {static_cast<unsigned int>(numbers[0]), numbers[1], numbers[2]};
    }


    /** Return `|Grad vorticity|^2 / 2`, integrated over the unit sphere. */
    double
    palinstrophy(const Coefficients &flow, const Model &model)
    {
      // The integral of a squared gradient is the same under any conformal map.
      return enstrophy(model.geometry.per_area(vorticity_of(flow, model.radius)),
                       model.radius);
    }


    double
    relative_error(const double value, const double expected)
    {
      return value == expected ? 0 : std::abs(value / expected - 1);
    }
  } // namespace


  ErrorMonitor::ErrorMonitor(const ErrorControl &control, Attempt attempt)
    : control(control)
    , attempt(std::move(attempt))
  {}


  void
  ErrorMonitor::keep_up(const double time, const double next_output)
  {
    try
      {
        attempt.twin->trajectory.keep_up(time, next_output);
      }
    catch (const ExcRunFailed &failure)
      {
        throw ExcRunFailed("The twin run for the error estimate cannot go on. " +
                           std::string(failure.what()));
      }
  }


  void
  ErrorMonitor::estimate(const Postprocess::Snapshot &snapshot,
                         const Simulation            &simulation)
  {
    Twin              &twin  = *attempt.twin;
    const TangentField finer = twin.trajectory.velocity(snapshot.time);
    const Model       &model = twin.trajectory.get_problem().context.model;
    error = twin.error(snapshot.time, finer, simulation.distance_to(finer));

    const double own_palinstrophy = palinstrophy(snapshot.flow, simulation.get_model());
    columns                       = {{"Estimated error", error},
                                     {"Estimated energy error", relative_error(snapshot.energy, energy(finer))},
                                     {"Estimated enstrophy error",
                                      relative_error(snapshot.enstrophy,
                               enstrophy(finer.flow, model.radius, model.geometry))},
                                     {"Palinstrophy", own_palinstrophy},
                                     {"Estimated palinstrophy error",
                                      relative_error(own_palinstrophy, palinstrophy(finer.flow, model))}};

    if (control.target == 0)
      return;
    columns.emplace_back("Degree", attempt.accuracy.degree);
    columns.emplace_back("Relative tolerance", attempt.accuracy.relative_tolerance);
    if (error <= attempt.acceptable_error)
      last_good_time = snapshot.time;
    else
      miss = {last_good_time, snapshot.time, error};
  }


  void
  ErrorMonitor::save(const double time, Record &record) const
  {
    record.set_number("error control/acceptable error", attempt.acceptable_error);
    record.set_vector("error control/run", to_vector(attempt.accuracy));
    record.set_vector("error control/twin", to_vector(attempt.twin->accuracy));
    add_part(record, twin_prefix, attempt.twin->trajectory.save(time));
  }


  void
  ErrorMonitor::load(const Record &record)
  {
    last_good_time = record.get_number("output/last time");
    if (!record.has("error control/twin") ||
        record.get_vector("error control/twin") != to_vector(attempt.twin->accuracy))
      return;
    attempt.twin->trajectory.load(part_of(record, twin_prefix));
  }


  Attempt
  ErrorMonitor::saved_attempt(const Record   &record,
                              const Problem  &problem,
                              const Schedule &schedule)
  {
    return {to_accuracy(record.get_vector("error control/run")),
            std::make_shared<Twin>(problem,
                                   to_accuracy(record.get_vector("error control/twin")),
                                   schedule,
                                   Observer()),
            record.get_number("error control/acceptable error"),
            "A run that resumes keeps its degree and tolerance. Run it again without "
            "'Resume computation', to have them chosen for all of its time."};
  }
} // namespace SphereFlow
