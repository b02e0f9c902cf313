#ifndef sphereflow_runs_error_control_accuracy_search_h
#define sphereflow_runs_error_control_accuracy_search_h

#include "runs/error_control/error_control.h"

namespace SphereFlow
{
  /**
   * An AccuracySearch finds a cheap accuracy that meets a target, by trial runs on a
   * ladder of degrees.
   *
   * Each rung measures the error of the one below it. The rung's own error is predicted
   * from that measurement, by the spectral tails of both rungs and the trend of the
   * errors, and the error at other degrees is interpolated. The cost grows so fast with
   * the degree that the lower rungs are nearly free; they also tell what tolerance is
   * needed. The highest rung becomes the twin, so no prediction goes unchecked.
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

    /**
     * Take note that the proposed @p accuracy has missed the target with this @p error.
     */
    void
    reject(const Accuracy &accuracy, double error);

  private:
    Attempt
    attempt_below_top(unsigned int degree);

    /**
     * Return the attempt after which the search gives up. It has a twin of its own, and
     * the allowed degree that is nearest to @p degree.
     */
    Attempt
    last_attempt(unsigned int degree) const;


    std::shared_ptr<Twin>
    make_rung(unsigned int degree) const;

    std::shared_ptr<Twin>
    make_first_rung() const;

    void
    climb_towards(unsigned int degree);

    /**
     * Bring the errors up to date for a new top rung. The rung @p lowest is two below the
     * top, or is null if there is no such rung.
     */
    void
    measure_rungs(Twin *lowest);

    /** Tighten the tolerance until it is enough at the degree of the top rung. */
    void
    fit_tolerance();

    /**
     * Return the largest @p error at the start and the times of the schedule. The first
     * error that is hopelessly large ends the search.
     */
    double
    largest(const std::function<double(double time)> &error) const;

    double
    predicted_error(unsigned int degree) const;

    /**
     * Return the lowest degree from which on the predicted error is at most @p error, or
     * `limit + 1` if that degree is above @p limit.
     */
    unsigned int
    degree_for(double error, unsigned int limit) const;

    /**
     * Return the degree of a twin whose error is @p gain times smaller than that of a run
     * of @p degree. The result is at most the degree of Accuracy::finer().
     */
    unsigned int
    twin_degree(unsigned int degree, double gain) const;

    const Problem      &problem;
    const ErrorControl &control;
    const Schedule      schedule;
    const Observer      observer;

    unsigned int least_degree;
    double       tolerance;
    /** The search aims at this error, which is the target, or less after a rejection. */
    double aim;

    std::shared_ptr<Twin> top;
    std::shared_ptr<Twin> below_top;
    /**
     * This map gives the errors of the rungs by their degrees. The error of the top rung
     * is predicted, and the others are measured.
     */
    std::map<unsigned int, double> errors;

    /** The tolerance was last fitted at this degree, which is 0 before the first fit. */
    unsigned int fitted_degree = 0;

    bool         is_start_too_rough = false;
    unsigned int n_hopeless_rungs   = 0;
    unsigned int n_rejections       = 0;
    std::string  obstacle;
  };
} // namespace SphereFlow

#endif
