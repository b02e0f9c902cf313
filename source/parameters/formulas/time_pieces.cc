#include "parameters/formulas/time_pieces.h"

#include <sphereflow/exceptions.h>

#include "parameters/formulas/chebyshev.h"

#include <optional>

namespace SphereFlow
{
  namespace
  {
    /** A piece aims at the first relative error, and serves a time up to the second. */
    constexpr double aim      = 1e-14;
    constexpr double accuracy = 2e-13;

    constexpr unsigned int most_nodes = 32;


    /**
     * Return the largest error of the interpolant on @p n_nodes Chebyshev nodes, if the
     * function varies by at most 1 in the disc of a Ball. That disc contains the
     * Bernstein ellipse of the parameter rho.
     */
    double
    interpolation_error(const unsigned int n_nodes)
    {
      constexpr double reach = FormulaBounds::reach;
      const double     rho   = reach + std::sqrt(reach * reach - 1);
      return 4 * std::pow(rho, 1. - n_nodes) / (rho - 1);
    }


    /** Return the highest degree at which @p field has a coefficient above rounding. */
    unsigned int
    last_degree(const Coefficients &field)
    {
      const double least = 1e-15 * field.get_vector().linfty_norm();
      for (unsigned int l = field.degree(); l > 1; --l)
        for (unsigned int m = 0; m <= l; ++m)
          if (std::abs(field(l, m).real()) > least ||
              std::abs(field(l, m).imag()) > least)
            return l;
      return 1;
    }
  } // namespace


  class TimePieces::Piece
  {
  public:
    Piece(const double begin, const double end, FormulaBounds &bounds)
      : begin(begin)
      , end(end)
    {
      const std::optional<FormulaBounds::Bound> bound =
        bounds.between(begin, end, aim / interpolation_error(most_nodes));
      if (!bound)
        return;
      const double size = bound->ball.centre, near = bound->ball.near,
                   far = bound->ball.far;
      while (n_nodes < most_nodes && far * interpolation_error(n_nodes) > aim * size)
        ++n_nodes;
      error  = far == 0 ? 0 : far * interpolation_error(n_nodes) + 1e-15 * (size + near);
      signal = bound->largest_signal;
    }

    /**
     * Return whether the error is small beside the formula around @p time, since a
     * formula that grows or decays may be far larger elsewhere in the piece.
     */
    bool
    gives(const double time, FormulaBounds &bounds) const
    {
      const auto is_enough = [&](const double other) {
        return error <=
               accuracy * std::abs(bounds.value(signal, std::clamp(other, begin, end)));
      };
      const double step = (end - begin) / 64;
      return error < HUGE_VAL &&
             (is_enough(time) || is_enough(time - step) || is_enough(time + step));
    }

    /**
     * Project at the nodes, unless an earlier call has done so. Return false if the
     * formula has no value at one of them.
     */
    bool
    prepare(const std::function<Coefficients(double)> &projection)
    {
      try
        {
          if (!std::exchange(is_tried, true))
            field = project(projection);
        }
      catch (const ExcBadInput &) // The error comes again if that time is ever reached.
        {}
      return field.has_value();
    }

    Coefficients
    value(const double time) const
    {
      const std::vector<double> values = field->value(time);
      return {DoFHandler(degree), dealii::Vector<double>(values.begin(), values.end())};
    }

  private:
    Chebyshev
    project(const std::function<Coefficients(double)> &projection)
    {
      Chebyshev                 result(begin, end, n_nodes);
      std::vector<Coefficients> fields;
      for (unsigned int j = 0; j < n_nodes; ++j)
        {
          const Coefficients whole = projection(result.node(j));
          fields.push_back(whole.truncated(last_degree(whole)));
          degree = std::max(degree, fields.back().degree());
        }
      for (Coefficients &node_field : fields)
        {
          const Coefficients padded =
            std::exchange(node_field, Coefficients()).truncated(degree);
          result.add_node({padded.get_vector().begin(), padded.get_vector().end()});
        }
      return result;
    }

    const double begin;
    const double end;
    unsigned int n_nodes = 1;
    /** The interpolant is within this error of the formula at all quadrature points. */
    double error = HUGE_VAL;
    /** This signal of the bounds stands for the size of the formula. */
    std::size_t signal = 0;

    bool                     is_tried = false;
    std::optional<Chebyshev> field;
    unsigned int             degree = 1;
  };


  TimePieces::TimePieces(std::function<Coefficients(double)> projection,
                         FormulaBounds                       bounds)
    : projection(std::move(projection))
    , bounds(std::move(bounds))
  {}


  Coefficients
  TimePieces::value(const double time, const double since, const double until)
  {
    // Drop only the pieces far from this time, since a rejected step goes back a little.
    for (auto piece = pieces.begin(); piece != pieces.end();)
      {
        const auto [begin, end] = piece->first;
        piece                   = std::abs(2 * time - begin - end) > 2 * (end - begin) ?
                                    pieces.erase(piece) :
                                    std::next(piece);
      }
    const Piece *piece = find_piece(time, since, until);
    return piece != nullptr ? piece->value(time) : projection(time);
  }


  const TimePieces::Piece *
  TimePieces::find_piece(const double time, const double since, const double until)
  {
    const double elapsed = time - since;
    if (!(elapsed > std::max(1e-9 * std::abs(time), 1e-100) && time < until))
      return nullptr;
    // The pieces between the passages of an edge over the points would save nothing.
    if (std::any_of(bounds.expressions.begin(),
                    bounds.expressions.end(),
                    std::mem_fn(&Expression::has_moving_edge)))
      return nullptr;

    // The longest piece comes from the time and not from the end of the run, which may
    // change. A piece below the shortest length would serve too few calls, or have nodes
    // that rounding moves.
    const int    longest  = 8 * int(std::floor(std::ilogb(elapsed) / 8.) + 1);
    const double shortest = std::max(elapsed / 4096, std::abs(time) * 0x1p-20);
    for (int exponent = longest; std::ldexp(1., exponent) >= shortest; --exponent)
      {
        const double length = std::ldexp(1., exponent);
        const double begin  = since + std::floor(elapsed / length) * length;
        const double end    = std::min(begin + length, until);
        // The bounds leave out the very ends of a piece, which shorter pieces share.
        if (std::min(time - begin, end - time) < 1e-9 * (end - begin))
          return nullptr;
        std::shared_ptr<Piece> &piece = pieces[{begin, end}];
        if (!piece)
          piece = std::make_shared<Piece>(begin, end, bounds);
        if (piece->gives(time, bounds))
          return piece->prepare(projection) ? piece.get() : nullptr;
      }
    return nullptr;
  }
} // namespace SphereFlow
