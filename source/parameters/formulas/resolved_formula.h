#ifndef sphereflow_parameters_formulas_resolved_formula_h
#define sphereflow_parameters_formulas_resolved_formula_h

#include "parameters/formulas/projected_formula.h"

namespace SphereFlow
{
  /**
   * A ResolvedFormula gives a formula and its time derivative on as many degrees as they
   * need to be right to rounding, whatever the degree of a run is. A result does not
   * depend on earlier calls.
   */
  class ResolvedFormula
  {
  public:
    /**
     * Find the degree of @p entry, which is a scalar or the solenoidal part of a vector,
     * from a few times of @p run. No degree above @p limit is taken. Throw
     * ExcBadParameter if the formula is not finite.
     */
    ResolvedFormula(FormulaEntry entry, const RunDescription &run, unsigned int limit);

    /** Return both parts of a vector, or a scalar in the place of the flow. */
    TangentField
    value(double time);

    TangentField
    time_derivative(double time);

    /** Return value() on a few degrees, which is quick at any time. */
    TangentField
    sketch(double time);

    const FormulaEntry entry;
    /** The degree was found from these times. */
    std::vector<double> times;
    /** This is the formula's largest L2 norm at those times. */
    double size = 0;
    /**
     * The degrees above the limit have at most this share of the formula at those times.
     */
    double remainder = 0;

  private:
    /**
     * Return @p part on the first degree whose tail is rounding error beside @p scale.
     */
    TangentField
    resolve(const FormulaEntry &part, double time, double scale);

    /**
     * Return both parts of @p part on @p degree, which are interpolated in time unless
     * @p is_direct.
     */
    TangentField
    project(FormulaEntry part, unsigned int degree, double time, bool is_direct = false);

    const unsigned int limit;
    const double       radius;
    const Geometry     geometry;
    const double       start_time;
    const double       span;
    unsigned int       lowest_degree = 4;

    /**
     * The keys are the degree, the kind, and whether the formula is the time derivative.
     */
    std::map<std::tuple<unsigned int, FormulaEntry::Kind, bool>, ProjectedFormula>
      projections;
  };


  /** Return a time of @p run at which @p entry jumps, if one is found. */
  std::optional<double>
  find_jump(const FormulaEntry &entry, RunDescription run);
} // namespace SphereFlow

#endif
