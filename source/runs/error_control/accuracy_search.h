#ifndef sphereflow_runs_error_control_accuracy_search_h
#define sphereflow_runs_error_control_accuracy_search_h

#include "runs/error_control/error_control.h"

namespace SphereFlow
{
  /**
   * Finds a cheap accuracy that meets a target, by trial runs on a ladder of degrees.
   *
   * Each rung measures the error of the one below it. Its own error is predicted from
   * that, by their spectral tails and the trend of the errors, and the error at other
   * degrees is interpolated. The cost grows so fast with the degree that the lower rungs
   * are nearly free; they also tell what tolerance is needed. The highest rung becomes
   * the twin, so nothing that is predicted here goes unchecked.
   */
  class AccuracySearch
  {
  public:
    AccuracySearch(const Problem      &problem,
                   const ErrorControl &control,
                   const Accuracy     &least,
                   Schedule            schedule,
                   Observer            observer);

    Attempt
    propose();

    /** Take note that a proposal has missed the target. */
    void
    reject(const Accuracy &accuracy, double error);

  private:
    Attempt
    attempt_below_top(unsigned int degree);

    /** With a twin of its own. */
    Attempt
    last_attempt(unsigned int degree) const;


    std::shared_ptr<Twin>
    make_rung(unsigned int degree) const;

    std::shared_ptr<Twin>
    make_first_rung() const;

    void
    climb_towards(unsigned int degree);

    /**
     * Bring the errors up to date for a new top. @p lowest is two rungs below, if there
     * is one.
     */
    void
    measure_rungs(Twin *lowest);

    /** Tighten the tolerance until it is enough at the degree of the top rung. */
    void
    fit_tolerance();

    /** The largest at the times of the schedule; or the first one that is hopeless. */
    double
    largest(const std::function<double(double time)> &error) const;

    double
    predicted_error(unsigned int degree) const;

    /**
     * The lowest from which on the predicted error is below this; or one above the limit.
     */
    unsigned int
    degree_for(double error, unsigned int limit) const;

    /** The degree of a twin whose error is this many times smaller than the run's. */
    unsigned int
    twin_degree(unsigned int degree, double gain) const;

    const Problem      &problem;
    const ErrorControl &control;
    const Schedule      schedule;
    const Observer      observer;

    unsigned int least_degree;
    double       tolerance;
    /** The target, or less after a rejection. */
    double aim;

    std::shared_ptr<Twin> top;
    std::shared_ptr<Twin> below_top;
    /** By degree. That of the top rung is predicted, and the others are measured. */
    std::map<unsigned int, double> errors;

    /** The last at which the tolerance was fitted, or 0. */
    unsigned int fitted_degree = 0;

    bool         is_start_too_rough = false;
    unsigned int n_hopeless_rungs   = 0;
    unsigned int n_rejections       = 0;
    std::string  obstacle;
  };
} // namespace SphereFlow

#endif
