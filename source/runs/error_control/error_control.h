#ifndef sphereflow_runs_error_control_error_control_h
#define sphereflow_runs_error_control_error_control_h

#include "runs/error_control/twin.h"

namespace SphereFlow
{
  /** An ErrorControl holds the parameters of the subsection "Error control". */
  struct ErrorControl
  {
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /**
     * Read the parameters of @p problem. Throw ExcBadParameter if the problem or the
     * memory does not allow what they ask for.
     */
    explicit ErrorControl(const Problem &problem);

    /**
     * Return the accuracy of a run under a target. The absolute tolerance is tightened
     * along with @p relative_tolerance, so that it cannot spoil the target.
     */
    static Accuracy
    accuracy_for(const Problem &problem, unsigned int degree, double relative_tolerance);

    /** The target is a relative L2 error of the velocity, or 0 if there is no target. */
    double target;
    /** This says whether a twin estimates the error, as it always does under a target. */
    bool estimates;

    /** Under a target, `Maximum degree` and the memory allow a run up to this degree. */
    unsigned int highest_degree;
    /** This clause tells the user which of the two limits sets `highest_degree`. */
    std::string degree_limit;
  };


  /**
   * An Attempt is a run that is expected to meet the target, and the twin that is to
   * judge the run.
   */
  struct Attempt
  {
    Accuracy              accuracy;
    std::shared_ptr<Twin> twin;
    /** An estimate up to this size passes, which leaves room for the twin's own error. */
    double acceptable_error;
    /** The obstacle says why no better attempt will follow, and is empty if one can. */
    std::string obstacle;
  };


  /** A Miss says at which time, and with which error, an attempt has failed. */
  struct Miss
  {
    /** There is no last good time if the error is too large from the start. */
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
   * Call @p run with better and better attempts, from the accuracy @p least up, until it
   * finds no miss at the start time and the times of @p schedule. Throw ExcRunFailed if
   * the target is out of reach.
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
