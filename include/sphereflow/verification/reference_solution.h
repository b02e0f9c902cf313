#ifndef sphereflow_verification_reference_solution_h
#define sphereflow_verification_reference_solution_h

#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/io/warning.h>

#include <filesystem>
#include <optional>

namespace SphereFlow
{
  /**
   * A ReferenceSolution presents the spectral solution of a parameter file, or the one in
   * an output directory, as a function of space and time for your own error norms and
   * right-hand sides. This function measures the error of a finite element velocity with
   * three Cartesian components:
   * @code
   *   #include <deal.II/base/quadrature_lib.h>
   *   #include <deal.II/dofs/dof_handler.h>
   *   #include <deal.II/fe/mapping.h>
   *   #include <deal.II/numerics/vector_tools.h>
   *
   *   double
   *   velocity_error(const dealii::Mapping<2, 3>    &mapping,
   *                  const dealii::DoFHandler<2, 3> &dof_handler,
   *                  const dealii::Vector<double>   &solution,
   *                  const double                    time)
   *   {
   *     ReferenceSolution velocity("case.prm");
   *     velocity.set_time(time);
   *
   *     dealii::Vector<double> errors;
   *     dealii::VectorTools::integrate_difference(mapping,
   *                                               dof_handler,
   *                                               solution,
   *                                               velocity,
   *                                               errors,
   *                                               dealii::QGauss<2>(4),
   *                                               dealii::VectorTools::L2_norm);
   *     return errors.l2_norm();
   *   }
   * @endcode
   * Another field of the same run, such as the force for a right-hand side, is made by
   * `ReferenceSolution(velocity, ReferenceSolution::Field::force)`.
   *
   * get_estimated_error() tells how far the solution itself can be trusted. With the
   * parameter or override `Error control/Target error`, the degree and the tolerance are
   * raised until that error is met at the output times, and again if another time that is
   * asked for needs it. A target that is out of reach throws ExcRunFailed.
   *
   * The input files are read once, and no file is written. All functions may be called
   * from any thread. None communicates with other MPI ranks, so each rank that makes an
   * object has the whole solution. Bad files throw ExcBadInput, and a failed integration
   * throws ExcRunFailed.
   */
  class ReferenceSolution : public SpectralFunction
  {
  public:
    /**
     * A Field chooses the quantity that the function gives. Vectors have three Cartesian
     * components, and forces are per unit mass.
     */
    enum class Field
    {
      /** The velocity is the vector u, relative to the rotating sphere. */
      velocity,

      /**
       * The force is the solenoidal part of the forcing, which is all that moves the
       * flow. It lacks the pull of a relaxation on u.
       */
      force,

      /**
       * The vorticity is the scalar curl of the velocity, without that of the rotation.
       */
      vorticity,

      /**
       * The stream function is the scalar Psi of mean zero whose `x cross Grad Psi` is
       * the solenoidal part of u.
       */
      stream_function,

      /** The pressure is a scalar of mean zero, and has `Model/Density` as a factor. */
      pressure,
      /** The curl of the force is the scalar source term of the vorticity equation. */
      force_curl,

      /**
       * The whole force includes the gradient part, which the pressure takes up, and the
       * pull of a relaxation on u. It is the right-hand side for a solver in velocity and
       * pressure.
       */
      whole_force,

      /** The time derivative is the vector du/dt, as the equations give it. */
      time_derivative,

      /**
       * The velocity and then the pressure make four components, in the order of a
       * Taylor-Hood dealii::FESystem.
       */
      velocity_and_pressure,

      /**
       * The divergence is the scalar `div u`, which is zero unless the problem has one.
       */
      divergence
    };

    /**
     * Make the function for the given @p field at the start time. The @p source is a
     * parameter file, or an output directory with coefficient files.
     *
     * The @p overrides change parameters, and have the form "Subsection/Name=value". They
     * cannot change the states that a directory has stored, so a directory takes them
     * only if they set a target error, and its problem is then solved anew.
     *
     * The warnings that a run would give go to @p report, now or when they arise. It must
     * not use this object.
     */
    explicit ReferenceSolution(const std::filesystem::path    &source,
                               Field                           field = Field::velocity,
                               const std::vector<std::string> &overrides = {},
                               const Reporter                 &report = IO::warn_on_cerr);

    /**
     * Make the function for the given @p field of the same run as @p other, at the
     * current time of @p other. The two objects share the work of the integration, but
     * each has its own time.
     */
    ReferenceSolution(const ReferenceSolution &other, Field field);

    /**
     * Move the function to @p time, which may be any time from the start time on, even
     * after the end time. The state is read if it is stored, and is otherwise integrated
     * from the latest state before that time, so rising times are the cheapest.
     *
     * Throw ExcBadInput if the time is before the start or is not finite, and
     * ExcRunFailed if the integration fails.
     */
    void
    set_time(double time) override;

    /**
     * Return the flow at the current time, whatever the field of this function. The flow
     * is the solenoidal part of the velocity, and has the degree that the parameters
     * state, or the one that was chosen for a target error.
     */
    Coefficients
    get_flow() const;

    /**
     * Return the estimated relative L2 error of the velocity at the current time, from
     * the discretization in space and in time together. Unless the estimate is stored, a
     * twin run finds it, which takes some five times as long as the solution itself.
     */
    double
    get_estimated_error() const;

    /**
     * Return the relative tolerance of the time integration, as the parameters state it
     * or as it was chosen for a target error.
     */
    double
    get_relative_tolerance() const;

    /**
     * Return the radius of the sphere, in the unit of length of the parameter file. With
     * a `Geometry/Level set`, that is the sphere which has the area of the surface.
     */
    double
    get_radius() const;

    /** Return the shape of the surface, with the map to which get_flow() belongs. */
    Geometry
    get_geometry() const;

    /**
     * Return the output times that the directory has stored or that the parameter file
     * asks for, in rising order and beginning with the start time.
     */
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
