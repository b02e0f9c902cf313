#ifndef sphereflow_parameters_flow_formula_h
#define sphereflow_parameters_flow_formula_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/discretization/quadrature.h>
#include <sphereflow/plugins.h>

#include <deal.II/base/parameter_handler.h>

#include <sphereflow/parameters/formula.h>

namespace SphereFlow
{
  /**
   * A FlowFormula gives a flow or a force as the sum of formulas for a velocity, a
   * vorticity and a stream function, each of which is a Formula. No function communicates
   * with other MPI ranks. Evaluation changes state that all copies of an object share, so
   * only one thread may use them at a time.
   */
  class FlowFormula
  {
  public:
    /**
     * Declare the parameters `Velocity`, `Vorticity`, `Stream function` and `Constants`
     * in the current subsection of @p prm.
     */
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /**
     * Read the formulas from the current subsection of @p prm. They will be evaluated on
     * the sphere of the given @p radius, and projected on the harmonics up to @p degree
     * by the quadrature @p rule, which must be fine enough for that degree.
     *
     * Throw ExcBadParameter if a formula is wrong, and ExcBadInput if there is none.
     */
    FlowFormula(const dealii::ParameterHandler &prm,
                unsigned int                    degree,
                const GaussRectangleRule       &rule,
                double                          radius);

    /**
     * Read the formulas as above, for the degree, the rule and the surface of @p run. The
     * formulas are also checked by warn_of_slips(), and projected by project_formula().
     */
    FlowFormula(const dealii::ParameterHandler &prm, const RunDescription &run);

    /** Return whether any of the formulas uses the time t. */
    bool
    depends_on_time() const;

    /** A Pulse is a brief event in a formula, over which a time step could leap. */
    struct Pulse
    {
      /** The middle of the pulse is at this time. */
      double time;
      /** The pulse has over half its height for this long. */
      double width;
    };

    /**
     * Return the pulses between the times @p start and @p end, however the formulas spell
     * them. Pulses amid other fast changes may be missed.
     */
    std::vector<Pulse>
    find_pulses(double start, double end) const;

    /** Return whether find_pulses() finds any at the times from 0 to 2^20. */
    bool
    may_have_pulses() const;

    /**
     * Return the discrete projection of the formulas at @p time on the solenoidal fields
     * up to the degree. Throw ExcBadParameter if a formula is not finite at a quadrature
     * point.
     */
    Coefficients
    project(double time);

    /**
     * Return the result of project() at @p time to about 1e-13 of its size, but much
     * faster if many times near each other are asked for. The time lies from @p since up
     * to @p until, at both of which the formulas may have kinks. Jumps and kinks in
     * between cost time, but no accuracy, since a formula is interpolated only where
     * bounds on its values prove that to be right.
     */
    Coefficients
    interpolate(double time, double since, double until);

    /**
     * Return the scalar whose surface gradient is the tangential part of the formula
     * `Velocity` that project() drops at @p time. The result is zero without that
     * formula. For whole data, it has the degrees that it needs, up to the larger of 256
     * and the degree. Throw ExcBadInput if the formula is not finite at a quadrature
     * point.
     */
    Coefficients
    project_potential(double time);

  private:
    struct Entry;

    std::vector<std::shared_ptr<Entry>> entries;
    unsigned int                        degree;
  };


  /**
   * Declare the parameter `Constants` in the current subsection of @p prm. It serves all
   * formulas of that subsection, and its value is what the constructor of Formula takes.
   */
  void
  declare_constants(dealii::ParameterHandler &prm);


  /**
   * Return VectorTools::project() of @p formula for the degree, the rule and the surface
   * of @p run. If RunDescription::wants_whole_data is set, the result has as many degrees
   * as the formula needs.
   */
  Coefficients
  project_formula(const dealii::Function<3> &formula, const RunDescription &run);


  /**
   * Warn through @p run if the @p expressions of a valid Formula with these @p constants
   * jump at longitude 0, seem to take angles in degrees, or are zero at all points.
   */
  void
  warn_of_slips(const std::string    &expressions,
                const std::string    &constants,
                const RunDescription &run);
} // namespace SphereFlow

#endif
