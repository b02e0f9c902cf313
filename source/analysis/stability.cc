#include "analysis/stability.h"

#include "analysis/dense_eigenpairs.h"
#include "analysis/leading_subspace.h"
#include "analysis/term_checks.h"
#include "base/cancellation.h"
#include "harmonics/numbering.h"

namespace SphereFlow::Analysis
{
  namespace
  {
    /**
     * A Candidate is the eigenvalue number `index` of a dense problem, and stands for its
     * conjugate too.
     */
    struct Candidate
    {
      std::complex<double> value;
      unsigned int         problem;
      std::size_t          index;
    };


    /**
     * Add a problem's eigenvalues to @p candidates, and keep only the leading @p count.
     * Return how many eigenvalues are kept, where a conjugate pair counts as two and is
     * never split.
     */
    unsigned int
    merge(std::vector<Candidate> &candidates,
          const DenseEigenpairs  &pairs,
          const unsigned int      problem,
          const unsigned int      count)
    {
      for (std::size_t i = 0; i < pairs.values.size(); ++i)
        if (pairs.values[i].imag() >= 0)
          candidates.push_back({pairs.values[i], problem, i});
      std::stable_sort(candidates.begin(),
                       candidates.end(),
                       [](const Candidate &a, const Candidate &b) {
                         return a.value.real() > b.value.real();
                       });
      unsigned int n_values = 0;
      auto         end      = candidates.begin();
      for (; end != candidates.end() && n_values < count; ++end)
        n_values += end->value.imag() > 0 ? 2 : 1;
      candidates.erase(end, candidates.end());
      return n_values;
    }


    /**
     * Return a bound on the real parts of the eigenvalues of @p matrix, which is
     * Gershgorin's bound for the symmetric part.
     */
    double
    growth_bound(const dealii::FullMatrix<double> &matrix)
    {
      double bound = -TimeStepping::never;
      for (std::size_t i = 0; i < matrix.m(); ++i)
        {
          double sum = 0;
          for (std::size_t j = 0; j < matrix.m(); ++j)
            sum += i == j ? matrix(i, i) : std::abs(matrix(i, j) + matrix(j, i)) / 2;
          bound = std::max(bound, sum);
        }
      return bound;
    }


    class EigenSolver
    {
    public:
      EigenSolver(NavierStokes &equations, const State &state)
        : equations(equations)
        , state(state)
        , degree(state.flow.degree())
      {}

      void
      solve_by_order(const unsigned int count)
      {
        const std::vector<dealii::FullMatrix<double>> blocks =
          zonal_blocks(equations, state);
        std::vector<Candidate> candidates;
        for (unsigned int m = 0, n_found = 0; m <= degree; ++m)
          if (n_found < count ||
              growth_bound(blocks[m]) >= candidates.back().value.real())
            {
              throw_if_cancelled();
              n_found = merge(candidates, DenseEigenpairs(blocks[m], false), m, count);
            }

        // Solve again with eigenvectors, for the few orders that matter.
        std::map<unsigned int, DenseEigenpairs> with_vectors;
        for (const Candidate &candidate : std::exchange(candidates, {}))
          if (const auto [pairs, is_new] = with_vectors.try_emplace(
                candidate.problem, blocks[candidate.problem], true);
              is_new)
            merge(candidates, pairs->second, candidate.problem, count);

        equations.linearize(state.flow.get_vector());
        for (const Candidate &candidate : candidates)
          add_mode(candidate, candidate.problem, [&](const std::size_t column) {
            const std::size_t n = blocks[candidate.problem].m();
            Vector            v(equations.size());
            std::copy_n(&with_vectors.at(candidate.problem).vectors[column * n],
                        n,
                        &v[Harmonics::Numbering{degree}.first_index(candidate.problem)]);
            return v;
          });
      }

      void
      solve_whole(const unsigned int count)
      {
        equations.linearize(state.flow.get_vector());
        const LinearMap map = [&](const Vector &v, Vector &result) {
          apply(v, result);
        };
        std::vector<Vector> basis;
        // Krylov's method needs room to spare, so a small problem is solved densely.
        if (equations.size() > 300 + 6 * std::size_t{count})
          basis = leading_subspace(map, equations.size(), count, 1e-11);
        else
          for (std::size_t i = 0; i < equations.size(); ++i)
            basis.emplace_back(equations.size())[i] = 1;
        if (basis.empty())
          return;

        const DenseEigenpairs  pairs(projection_of(map, basis), true);
        std::vector<Candidate> candidates;
        merge(candidates, pairs, 0, count);
        for (const Candidate &candidate : candidates)
          add_mode(candidate, std::nullopt, [&](const std::size_t column) {
            Vector v(equations.size());
            for (std::size_t i = 0; i < basis.size(); ++i)
              v.add(pairs.vectors[column * basis.size() + i], basis[i]);
            return v;
          });
      }

      std::vector<Mode> modes;

    private:
      void
      apply(const Vector &v, Vector &result) const
      {
        equations.jacobian(v, result);
        if (state.speed != 0)
          add_turn(degree, state.speed, v, result);
      }

      /**
       * Append the mode of @p candidate, and its conjugate if it is complex. The function
       * @p column turns a vector of the candidate's dense problem, given by its index,
       * into a flow.
       */
      void
      add_mode(const Candidate                          &candidate,
               const std::optional<unsigned int>         order,
               const std::function<Vector(std::size_t)> &column)
      {
        const std::complex<double> value = candidate.value;
        std::array<Vector, 2>      parts = {
               {column(candidate.index),
           value.imag() > 0 ? column(candidate.index + 1) : Vector(equations.size())}};
        const double norm =
          std::hypot(equations.norm(parts[0]), equations.norm(parts[1]));
        parts[0] /= norm;
        parts[1] /= norm;

        double residual = 0;
        Vector image(equations.size());
        for (const int part : {0, 1})
          {
            apply(parts[part], image);
            image.add(-value.real(),
                      parts[part],
                      (part == 0 ? 1 : -1) * value.imag(),
                      parts[1 - part]);
            residual = std::hypot(residual, equations.norm(image));
          }
        modes.push_back({value, equations.to_coefficients(parts[0]), residual, order});
        if (value.imag() > 0)
          modes.push_back(
            {std::conj(value), equations.to_coefficients(parts[1]), residual, order});
      }

      NavierStokes      &equations;
      const State       &state;
      const unsigned int degree;
    };
  } // namespace


  std::vector<Mode>
  leading_modes(NavierStokes &equations, const State &state, const unsigned int count)
  {
    // The zonal blocks take 11 N^3 bytes, which limits their degree.
    constexpr unsigned int highest_block_degree = 600;
    require_right_jacobians(equations, state.flow);
    EigenSolver solver(equations, state);
    if (equations.get_model().geometry.is_sphere() && is_zonal(state.flow) &&
        state.flow.degree() <= highest_block_degree &&
        has_zonal_terms(
          equations.get_model(), equations.get_transforms(), zonal_part(state.flow)))
      solver.solve_by_order(count);
    else
      solver.solve_whole(count);
    return solver.modes;
  }
} // namespace SphereFlow::Analysis
