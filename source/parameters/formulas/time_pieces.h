#ifndef sphereflow_parameters_formulas_time_pieces_h
#define sphereflow_parameters_formulas_time_pieces_h

#include <sphereflow/discretization/coefficients.h>

#include <functional>
#include <map>
#include <memory>

namespace SphereFlow
{
  /**
   * Interpolates a costly function of time on Chebyshev nodes, to about 1e-13 of its
   * size. Cheap signals that change along with it choose the pieces, and check each
   * value: a piece serves a time only if it also gives that time's signals. Where none
   * does, as at a jump, the function itself is called.
   *
   * The pieces come from halving intervals, so the result depends on the arguments alone
   * and not on earlier calls.
   */
  class TimePieces
  {
  public:
    struct Signals
    {
      /** Each is judged by its own largest value. */
      std::vector<std::vector<double>> values;
      /** Whether they may miss a change at this time. */
      bool are_blind = false;
    };

    /** Both are called at later times too, and may throw ExcBadInput where they have no
     * value. */
    TimePieces(std::function<Coefficients(double)> function,
               std::function<Signals(double)>      signals);

    /** For a function that may have kinks at @p since and at @p until. */
    Coefficients
    value(double time, double since, double until);

  private:
    class Piece;

    const Piece *
    find_piece(double time, double since, double until);

    std::function<Coefficients(double)> function;
    std::function<Signals(double)>      signals;
    /** By their ends; those near the last time. */
    std::map<std::pair<double, double>, std::shared_ptr<Piece>> pieces;
  };
} // namespace SphereFlow

#endif
