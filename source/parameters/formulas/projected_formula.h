#ifndef sphereflow_parameters_formulas_projected_formula_h
#define sphereflow_parameters_formulas_projected_formula_h

#include <sphereflow/parameters/flow_formula.h>

#include "parameters/formulas/time_pieces.h"

namespace SphereFlow
{
  /**
   * A FormulaEntry is a parameter with a formula, and says what the formula stands for.
   */
  struct FormulaEntry
  {
    /**
     * The kind says which coefficients the formula gives. A scalar gives its own, and all
     * other kinds give those of a flow. That of `gradient_part` is the formula's
     * TangentField::gradient_part.
     */
    enum class Kind
    {
      solenoidal_part,
      gradient_part,
      vorticity,
      stream_function,
      scalar
    };

    /**
     * Read the entry called @p name and the `Constants` from the current subsection.
     * Throw ExcBadParameter unless the entry is a formula of the given @p kind, and has a
     * meaning on the @p geometry.
     */
    FormulaEntry(const dealii::ParameterHandler &prm,
                 const std::string              &name,
                 Kind                            kind,
                 const Geometry                 &geometry);

    /** Return the entry whose values are the exact time derivatives of this one's. */
    FormulaEntry
    time_derivative() const;

    FormulaBounds
    bounds(const RunDescription &run) const;

    std::string name;
    std::string text;
    std::string constants;
    Kind        kind;
    bool        depends_on_time    = false;
    bool        is_time_derivative = false;
  };


  /** A ProjectedFormula gives the coefficients of a FormulaEntry at any time. */
  class ProjectedFormula
  {
  public:
    /** Prepare to project @p entry as project_formula() does for @p run. */
    ProjectedFormula(FormulaEntry entry, RunDescription run);

    /** The object cannot be copied, since its pieces refer to it. */
    ProjectedFormula(const ProjectedFormula &) = delete;
    ProjectedFormula &
    operator=(const ProjectedFormula &) = delete;

    /** Throw ExcBadParameter if the formula is not finite at a quadrature point. */
    Coefficients
    project(double time);

    /** Return the result of project() in the way of FlowFormula::interpolate(). */
    Coefficients
    interpolate(double time, double since, double until);

    /** Interpolate from the start of the run on, without kinks. */
    Coefficients
    interpolate(const double time)
    {
      return interpolate(time, run.start_time, HUGE_VAL);
    }

    const FormulaEntry   entry;
    const RunDescription run;
    Formula              formula;

    /**
     * If this function is set, it sees the formula before each projection, and may throw.
     */
    std::function<void(const Formula &)> check;

  private:
    std::unique_ptr<dealii::Function<3>> time_derivative;
    std::optional<Coefficients>          steady;
    std::optional<TimePieces>            pieces;
  };


  /** Return project_formula() of a @p function that is given on the sphere already. */
  Coefficients
  project_on_sphere(const dealii::Function<3> &function, const RunDescription &run);

  /**
   * Return a few times of @p run at which to look at a formula. Besides the start and the
   * end, they are off the simple fractions, at which periodic formulas vanish.
   */
  std::vector<double>
  sample_times(const RunDescription &run);


  /** Return the pulses of @p entry from the start of @p run to its last sample time. */
  std::vector<FlowFormula::Pulse>
  find_pulses(const FormulaEntry &entry, const RunDescription &run);


  /** Warn through @p run of a pulse in @p entry that is briefer than its longest step. */
  void
  warn_of_pulses(const FormulaEntry &entry, const RunDescription &run);
} // namespace SphereFlow

#endif
