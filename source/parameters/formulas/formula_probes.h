#ifndef sphereflow_parameters_formulas_formula_probes_h
#define sphereflow_parameters_formulas_formula_probes_h

#include <sphereflow/parameters/formula.h>

#include "parameters/formulas/time_pieces.h"

namespace SphereFlow
{
  /**
   * FormulaProbes shows cheaply how a formula changes in time, by its values at a few
   * points. A small, brief feature could lie between the points, so the formula's
   * TimedParts are watched too.
   */
  class FormulaProbes
  {
  public:
    FormulaProbes(const std::string &expressions,
                  const std::string &constants,
                  unsigned int       n_points,
                  double             radius);

    /**
     * Return whether the probes can vouch for the formula, which they cannot if it has a
     * sharp edge that moves.
     */
    bool
    can_vouch() const
    {
      return !has_moving_edge;
    }

    /**
     * Return the signals at @p time. Throw ExcBadInput for a value that is not finite.
     */
    TimePieces::Signals
    operator()(double time);

  private:
    std::vector<dealii::Point<3>> points;
    /**
     * Each formula that is sampled at the points comes with a flag that says whether it
     * is an exponential, which may be a narrow peak.
     */
    std::vector<std::pair<std::unique_ptr<Formula>, bool>> at_points;
    std::vector<std::unique_ptr<Formula>>                  of_time_alone;
    bool                                                   has_moving_edge = false;
  };
} // namespace SphereFlow

#endif
