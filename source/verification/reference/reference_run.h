#ifndef sphereflow_verification_reference_reference_run_h
#define sphereflow_verification_reference_reference_run_h

#include "runs/error_control/error_control.h"

#include <set>

namespace SphereFlow::Verification
{
  /** Return a reporter that gives the warnings to @p report, and drops the notes. */
  Reporter
  keep_warnings(Reporter report);


  /**
   * The spectral solution of a parameter file, or the one in an output directory, at any
   * time from its start on, and its error. One thread at a time may use it.
   */
  class ReferenceRun
  {
  public:
    ReferenceRun(const std::filesystem::path &source,
                 std::vector<std::string>     overrides,
                 Observer                     observer = {});

    /** Trajectories refer to the times. */
    ReferenceRun(const ReferenceRun &) = delete;
    ReferenceRun &
    operator=(const ReferenceRun &) = delete;

    bool
    is_stored() const
    {
      return !stored.empty();
    }

    /** The parameter file, which for a directory is the one in it. */
    const std::filesystem::path &
    get_file() const
    {
      return file;
    }

    double
    get_radius() const
    {
      return radius;
    }

    const std::vector<double> &
    get_output_times() const
    {
      return output_times;
    }

    /**
     * Under a target, this raises the accuracy if the target does not hold at that time.
     */
    Coefficients
    flow(double time);

    Coefficients
    pressure(double time);

    Coefficients
    time_derivative(double time);

    /** Whether estimated_error() has the figure without running a twin. */
    bool
    knows_error(double time) const;

    /** The relative L2 error of flow(). */
    double
    estimated_error(double time);

    /** That of the parameters, or the one that was chosen for their target. */
    Accuracy
    get_accuracy();

    /** At that accuracy. */
    const Problem &
    get_problem();

    /** Throws ExcBadInput if one of the changed_inputs() is this one. */
    void
    require_unchanged(const std::string &input);

  private:
    /** The caller's times are sums of steps, and so off by rounding. */
    double
    snap(double time) const;

    /** One of the times. */
    Coefficients
    flow_at(double time);

    /** Throws ExcBadInput if a file of the stored run is no longer the one that was
     * listed. */
    void
    require_same_run(double time) const;

    void
    read_directory(const std::filesystem::path &directory);

    /** Stored times need no parameters, and so none of the run's input files. */
    const Problem::Pointer &
    get_stated_problem();

    void
    find_changed_inputs();

    Trajectory &
    get_trajectory();

    Schedule
    schedule() const;

    /** Choose an accuracy with which the target holds at all times so far. */
    void
    choose_accuracy();

    std::filesystem::path          file;
    const std::vector<std::string> overrides;
    const Observer                 observer;

    double                                            radius = 1;
    std::vector<double>                               output_times;
    std::map<double, std::filesystem::path>           stored;
    std::map<double, std::filesystem::file_time_type> write_times;
    /** The degree and the tolerance that a stored run has chosen for its target. */
    std::optional<std::pair<unsigned int, double>> stored_choice;
    std::set<std::string>                          changed;

    /**
     * Steps end on these: the times that are stored, have a target, or were asked for.
     */
    std::set<double>         times;
    std::map<double, double> errors;

    std::optional<Parameters>   parameters;
    Problem::Pointer            stated_problem;
    std::optional<ErrorControl> control;
    std::unique_ptr<Trajectory> trajectory;
    std::shared_ptr<Twin>       twin;
    /** Under a target. */
    double acceptable_error = 0;
  };
} // namespace SphereFlow::Verification

#endif
