#ifndef sphereflow_runs_error_control_error_control_h
#define sphereflow_runs_error_control_error_control_h

#include "runs/error_control/twin.h"

namespace SphereFlow
{
  /** The subsection "Error control". */
  struct ErrorControl
  {
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /** Throws ExcBadParameter if the problem does not allow what is asked. */
    explicit ErrorControl(const Problem &problem);

    /** The accuracy of a run under a target, which sets the absolute tolerance too. */
    static Accuracy
    accuracy_for(const Problem &problem, unsigned int degree, double relative_tolerance);

    /** 0 for none. */
    double target;
    /** Also under a target. */
    bool estimates;

    /** What `Maximum degree` and the memory allow, and which of them in words. */
    unsigned int highest_degree;
    std::string  degree_limit;
  };


  /** A run that is expected to meet the target, and the twin that is to judge it. */
  struct Attempt
  {
    Accuracy              accuracy;
    std::shared_ptr<Twin> twin;
    /** The largest estimate that passes. It leaves room for the twin's own error. */
    double acceptable_error;
    /** Why no better attempt will follow; empty if one can. */
    std::string obstacle;
  };


  /** Where an attempt has failed. */
  struct Miss
  {
    /** Empty if the error is too large from the start. */
    std::optional<double> last_good_time;
    double                time;
    double                error;
  };


  /**
   * Throw the ExcRunFailed that tells up to which time the target holds, and why no
   * longer.
   */
  [[noreturn]] void
  fail_on_miss(const Problem      &problem,
               const ErrorControl &control,
               const Attempt      &attempt,
               Miss                miss,
               const Observer     &observer);


  /**
   * Call @p run with better and better attempts, from the accuracy
   * @p least up, until it finds no miss at the start time and those of the schedule.
   * Throws ExcRunFailed if the target is out of reach.
   */
  void
  meet_target(const Problem                                             &problem,
              const ErrorControl                                        &control,
              const Accuracy                                            &least,
              const Schedule                                            &schedule,
              const Observer                                            &observer,
              const std::function<std::optional<Miss>(const Attempt &)> &run);
} // namespace SphereFlow

#endif
