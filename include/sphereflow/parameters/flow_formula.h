#ifndef sphereflow_parameters_flow_formula_h
#define sphereflow_parameters_flow_formula_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/discretization/quadrature.h>

#include <deal.II/base/parameter_handler.h>

#include <sphereflow/parameters/formula.h>

namespace SphereFlow
{
  /**
   * A flow or a force: the sum of formulas for a velocity, a vorticity and a stream
   * function.
   */
  class FlowFormula
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    FlowFormula(const dealii::ParameterHandler &prm,
                unsigned int                    degree,
                const GaussRectangleRule       &rule,
                double                          radius);

    bool
    depends_on_time() const;

    /** Whether conditions on the time may switch a part of it on and then off again. */
    bool
    may_have_pulses() const;

    /** The discrete projection. */
    Coefficients
    project(double time);

    /**
     * project() to about 1e-13, and much faster for many times near each other. The time
     * is from @p since up to @p until, at both of which the formulas may have kinks.
     * Jumps and kinks in between cost time, but no accuracy.
     */
    Coefficients
    interpolate(double time, double since, double until);

    /** The potential of what project() drops. */
    Coefficients
    project_potential(double time);

  private:
    struct Entry;

    std::vector<std::shared_ptr<Entry>> entries;
    unsigned int                        degree;
  };


  /** Declare the entry "Constants", which serves all formulas of a subsection. */
  void
  declare_constants(dealii::ParameterHandler &prm);
} // namespace SphereFlow

#endif
