#include "parameters/formulas/time_pieces.h"

#include <sphereflow/exceptions.h>

#include "parameters/formulas/chebyshev.h"

#include <optional>

namespace SphereFlow
{
  namespace
  {
    constexpr double accuracy = 2e-13;

    /**
     * A piece has at least this many nodes, which are enough to see a change in the
     * function itself that the signals do not have.
     */
    constexpr unsigned int fewest_nodes = 6;
    constexpr unsigned int most_nodes   = 32;


    template <typename Work>
    auto
    if_defined(const Work &work) -> std::optional<decltype(work())>
    {
      try
        {
          return work();
        }
      catch (const ExcBadInput &)
        {
          return std::nullopt;
        }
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
    Piece(const double begin, const double end, const TimePieces &owner)
    {
      const std::vector<Chebyshev> trial =
        sample(Chebyshev(begin, end, most_nodes), owner);
      unsigned int n_nodes = fewest_nodes;
      for (const Chebyshev &signal : trial)
        n_nodes = std::max(n_nodes, signal.n_terms_above(accuracy / 10) + 2);
      if (!trial.empty() && n_nodes < most_nodes)
        signals = sample(Chebyshev(begin, end, n_nodes), owner);
    }

    bool
    gives(const double time, const Signals &exact) const
    {
      for (std::size_t s = 0; s < signals.size(); ++s)
        if (!signals[s].is_close(time, exact.values[s], accuracy))
          return false;
      return !signals.empty();
    }

    /**
     * Call the function at the nodes, unless an earlier call has done so. Return false if
     * the function is not as smooth as the signals, or has no value at a node.
     */
    bool
    prepare(const TimePieces &owner)
    {
      if (!std::exchange(is_tried, true))
        {
          field = if_defined([&] { return project(owner); });
          if (field && field->n_terms_above(accuracy) + 2 > field->n_nodes())
            field.reset();
        }
      return field.has_value();
    }

    Coefficients
    value(const double time) const
    {
      const std::vector<double> values = field->value(time);
      return {DoFHandler(degree), dealii::Vector<double>(values.begin(), values.end())};
    }

  private:
    /**
     * Return the polynomial of each signal on @p nodes, or an empty list if a signal has
     * no value at a node.
     */
    static std::vector<Chebyshev>
    sample(const Chebyshev &nodes, const TimePieces &owner)
    {
      std::vector<Chebyshev> result;
      for (unsigned int j = 0; j < nodes.n_nodes(); ++j)
        {
          std::optional<Signals> found =
            if_defined([&] { return owner.signals(nodes.node(j)); });
          if (!found)
            return {};
          result.resize(found->values.size(), nodes);
          for (std::size_t s = 0; s < result.size(); ++s)
            result[s].add_node(std::move(found->values[s]));
        }
      return result;
    }

    Chebyshev
    project(const TimePieces &owner)
    {
      Chebyshev                 result = signals[0].without_values();
      std::vector<Coefficients> fields;
      for (unsigned int j = 0; j < result.n_nodes(); ++j)
        {
          const Coefficients whole = owner.function(result.node(j));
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

    /**
     * The list of signals is empty if they change too fast for this piece, or have no
     * value at a node.
     */
    std::vector<Chebyshev>   signals;
    bool                     is_tried = false;
    std::optional<Chebyshev> field;
    unsigned int             degree = 1;
  };


  TimePieces::TimePieces(std::function<Coefficients(double)> function,
                         std::function<Signals(double)>      signals)
    : function(std::move(function))
    , signals(std::move(signals))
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
    return piece != nullptr ? piece->value(time) : function(time);
  }


  const TimePieces::Piece *
  TimePieces::find_piece(const double time, const double since, const double until)
  {
    const double elapsed = time - since;
    if (!(elapsed > std::max(1e-9 * std::abs(time), 1e-100) && time < until))
      return nullptr;
    const std::optional<Signals> exact = if_defined([&] { return signals(time); });
    if (!exact || exact->are_blind)
      return nullptr;

    // The longest piece comes from the time and not from the end of the run, which may
    // change. A piece below the shortest length would serve too few calls, or have nodes
    // that rounding moves.
    const int    longest  = 8 * int(std::floor(std::ilogb(elapsed) / 8.) + 1);
    const double shortest = std::max(elapsed / 4096, std::abs(time) * 0x1p-20);
    for (int exponent = longest; std::ldexp(1., exponent) >= shortest; --exponent)
      {
        const double            length = std::ldexp(1., exponent);
        const double            begin  = since + std::floor(elapsed / length) * length;
        const double            end    = std::min(begin + length, until);
        std::shared_ptr<Piece> &piece  = pieces[{begin, end}];
        if (!piece)
          piece = std::make_shared<Piece>(begin, end, *this);
        if (piece->gives(time, *exact))
          return piece->prepare(*this) ? piece.get() : nullptr;
      }
    return nullptr;
  }
} // namespace SphereFlow
