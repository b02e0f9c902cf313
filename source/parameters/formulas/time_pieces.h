#ifndef sphereflow_parameters_formulas_time_pieces_h
#define sphereflow_parameters_formulas_time_pieces_h

#include <sphereflow/discretization/coefficients.h>

#include "parameters/formulas/formula_bounds.h"

#include <functional>
#include <map>
#include <memory>

namespace SphereFlow
{
  /**
   * TimePieces interpolates the costly projection of a formula on Chebyshev nodes in
   * time. A piece serves a time only if the bounds of the formula prove that it is right
   * to about 1e-13 of the formula's size. Where they prove that of no piece, as at a
   * jump, the formula is projected directly.
   *
   * The pieces come from halving intervals, so the result depends on the arguments alone
   * and not on earlier calls.
   */
  class TimePieces
  {
  public:
    /**
     * Take the @p projection of a formula and its @p bounds. The projection is also
     * called at later times than value() asks for, and may throw ExcBadInput there.
     */
    TimePieces(std::function<Coefficients(double)> projection, FormulaBounds bounds);

    /**
     * Return the projection at @p time. The formula may have kinks at @p since and at
     * @p until, so no piece reaches beyond these times.
     */
    Coefficients
    value(double time, double since, double until);

  private:
    class Piece;

    const Piece *
    find_piece(double time, double since, double until);

    std::function<Coefficients(double)> projection;
    FormulaBounds                       bounds;
    /** Only the pieces near the time of the last call are kept, by their two ends. */
    std::map<std::pair<double, double>, std::shared_ptr<Piece>> pieces;
  };
} // namespace SphereFlow

#endif
