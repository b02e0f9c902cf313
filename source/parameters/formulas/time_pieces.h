#ifndef sphereflow_parameters_formulas_time_pieces_h
#define sphereflow_parameters_formulas_time_pieces_h

#include <sphereflow/discretization/coefficients.h>

#include <functional>
#include <map>
#include <memory>

namespace SphereFlow
{
  /**
   * TimePieces interpolates a costly function of time on Chebyshev nodes, to about 1e-13
   * of its size. Cheap signals that change along with the function choose the pieces, and
   * check each value: a piece serves a time only if it also gives that time's signals.
   * Where no piece does, as at a jump, the function itself is called.
   *
   * The pieces come from halving intervals, so the result depends on the arguments alone
   * and not on earlier calls.
   */
  class TimePieces
  {
  public:
    struct Signals
    {
      /** Each signal is a list of values, and is judged by its own largest value. */
      std::vector<std::vector<double>> values;
      /** The signals are blind if they may miss a change of the function at this time. */
      bool are_blind = false;
    };

    /**
     * Take the costly @p function and its cheap @p signals. Both are also called at later
     * times than value() asks for, and may throw ExcBadInput where they have no value.
     */
    TimePieces(std::function<Coefficients(double)> function,
               std::function<Signals(double)>      signals);

    /**
     * Return the function's value at @p time. The function may have kinks at @p since and
     * at @p until, so no piece reaches beyond these times.
     */
    Coefficients
    value(double time, double since, double until);

  private:
    class Piece;

    const Piece *
    find_piece(double time, double since, double until);

    std::function<Coefficients(double)> function;
    std::function<Signals(double)>      signals;
    /** Only the pieces near the time of the last call are kept, by their two ends. */
    std::map<std::pair<double, double>, std::shared_ptr<Piece>> pieces;
  };
} // namespace SphereFlow

#endif
