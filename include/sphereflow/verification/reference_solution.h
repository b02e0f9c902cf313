#ifndef sphereflow_verification_reference_solution_h
#define sphereflow_verification_reference_solution_h

#include <sphereflow/discretization/spectral_function.h>

#include <filesystem>
#include <optional>

namespace SphereFlow
{
  /**
   * The spectral solution of a parameter file, or the one in an output directory, as a
   * function of space and time for your own error norms and right-hand sides.
   *
   * @code
   *   ReferenceSolution velocity("case.prm");
   *   velocity.set_time(0.5);
   *   dealii::VectorTools::integrate_difference(
   *     mapping, dof_handler, solution, velocity, errors, quadrature,
   * dealii::VectorTools::L2_norm);
   *
   *   ReferenceSolution force(velocity, ReferenceSolution::Field::force);
   * @endcode
   *
   * set_time() takes any time from the start time on. It reads a stored state, or
   * integrates from the latest one before that time, so rising times are the cheapest.
   * Nothing is written. All functions may be called from any thread.
   *
   * get_estimated_error() tells how far the solution itself can be trusted. With the
   * parameter or override `Error control/Target error`, the degree and the tolerance are
   * raised until that error is met at the output times, and again if another time that
   * is asked for needs it. A target that is out of reach throws ExcRunFailed.
   *
   * Bad files throw ExcBadInput, and a failed integration throws ExcRunFailed.
   */
  class ReferenceSolution : public SpectralFunction
  {
  public:
    /** Vectors have three Cartesian components. Forces are per unit mass. */
    enum class Field
    {
      velocity,
      /** The solenoidal part of the force, which is all that moves the flow. */
      force,
      vorticity,
      stream_function,
      /** With mean zero. */
      pressure,
      /** The source term of the vorticity equation. */
      force_curl,
      /**
       * With its gradient part, which the pressure takes up, and with a relaxation's pull
       * on u: the right-hand side for a solver in velocity and pressure.
       */
      whole_force,
      /** Of the velocity. */
      time_derivative,
      /** Four components, in the order of a Taylor-Hood dealii::FESystem. */
      velocity_and_pressure
    };

    /**
     * At the start time. Overrides have the form "Subsection/Name=value". They do not
     * change the states that a directory has stored; but one that sets a target error has
     * its problem solved anew.
     */
    explicit ReferenceSolution(const std::filesystem::path    &source,
                               Field                           field = Field::velocity,
                               const std::vector<std::string> &overrides = {});

    /**
     * Another field of the same run, at the same time. The two share the work, but not
     * their time.
     */
    ReferenceSolution(const ReferenceSolution &other, Field field);

    void
    set_time(double time) override;

    /** The flow at the current time, with the degree that was used or chosen. */
    Coefficients
    get_flow() const;

    /**
     * The relative L2 error of the velocity at the current time, from space and time
     * together. Unless it is stored, a twin run finds it, which takes some five times as
     * long as the solution itself.
     */
    double
    get_estimated_error() const;

    /** That of the time integration, as it was given or chosen. */
    double
    get_relative_tolerance() const;

    double
    get_radius() const;

    /** The output times that a directory has or a parameter file asks for. */
    std::vector<double>
    get_output_times() const;

  private:
    class Run;

    ReferenceSolution(const std::shared_ptr<Run> &run,
                      Field                       field,
                      std::optional<double>       time);

    std::shared_ptr<Run> run;
    Field                field;
  };
} // namespace SphereFlow

#endif
