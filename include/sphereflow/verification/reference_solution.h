#ifndef sphereflow_simulator_reference_solution_h
#define sphereflow_simulator_reference_solution_h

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
   * Bad files throw ExcBadInput, and a failed integration throws ExcRunFailed.
   */
  class ReferenceSolution : public SpectralFunction
  {
  public:
    /** The first two have three Cartesian components, and the others one. */
    enum class Field
    {
      velocity,
      /** Its solenoidal part. */
      force,
      vorticity,
      stream_function,
      pressure,
      /** The source term of the vorticity equation. */
      force_curl
    };

    /** At the start time. Overrides have the form "Subsection/Name=value". */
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

    /** The flow at the current time. */
    Coefficients
    get_flow() const;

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
