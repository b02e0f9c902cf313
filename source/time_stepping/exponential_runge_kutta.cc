#include "base/threads.h"
#include "time_stepping/exponential_tableau.h"
#include "time_stepping/integrals.h"
#include "time_stepping/schemes.h"

namespace SphereFlow::TimeStepping
{
  namespace
  {
    /**
     * This scheme is explicit in the remainder N and exact in `L = rate + i frequency`.
     * With N_j the remainder at stage j, stage i is
     *
     *     u + (exp(c_i h L) - 1) (u + N_0 / L)
     *       + sum_j w_ij(h rate) exp(i (c_i - c_j) h frequency) (N_j - N_0)
     *
     * The first line solves the system with N frozen, so steady states are kept exactly
     * and at any step size. ExponentialTableau has the weights w.
     */
    class ExponentialRungeKutta : public Integrator
    {
    public:
      ExponentialRungeKutta(System &system, const Settings &settings)
        : Integrator(system, settings)
        , distance(system.size())
        , phases(system.size())
        , candidate(system.size())
        , n_workers(system.size() < 8000 ? 1 : n_threads())
      {
        for (Vector &remainder : remainders)
          remainder.reinit(system.size());

        double fastest = 0;
        for (const double frequency : system.get_diagonal().frequencies)
          fastest = std::max(fastest, std::abs(frequency));
        // The vectorised sine is accurate only for angles up to 39,000, so no step may
        // turn a phase that far.
        longest_step = 2e4 / system.get_communicator().max(fastest);
      }

    private:
      static constexpr unsigned int n_stages = ExponentialTableau::n_stages;
      static constexpr unsigned int order    = 8;

      void
      take_step(const double limit) override
      {
        system.remainder(time, state, remainders[0]);
        if (proposed_size == 0)
          {
            candidate = remainders[0];
            system.get_diagonal().vmult_add(candidate, state);
            proposed_size = first_step_size(candidate, 1e-2, limit);
          }

        for (double largest_growth = 6;; largest_growth = 1)
          {
            const Step   step  = fit_step(std::min(proposed_size, longest_step), limit);
            const double error = attempt(step.size);
            if (error <= 1)
              {
                // The factor with the error of the previous step keeps the step size from
                // oscillating at the edge of stability.
                const double factor =
                  0.9 * std::pow(error, -0.115) * std::pow(last_error, 0.03);
                proposed_size =
                  std::min(step.size * factor, proposed_size * largest_growth);
                proposed_size = std::min(
                  {proposed_size, longest_step, std::numeric_limits<double>::max()});
                last_error = std::max(error, 1e-4);
                time       = step.end;
                state.swap(candidate);
                progress.step_size = step.size;
                progress.order     = order;
                return;
              }
            proposed_size =
              step.size * (error < 1e5 ? 0.9 * std::pow(error, -1. / order) : 0.2);
            reject_step(proposed_size);
          }
      }

      /**
       * Compute the candidate for a step of size @p h, and return its error in units of
       * the tolerance.
       */
      double
      attempt(const double h)
      {
        tableau.reinit(system.get_diagonal().rates, h);
        // The remainder does not depend on the integrals of a system, so only the
        // solution computes them, and the stages do not.
        const auto *with_integrals = dynamic_cast<const SystemWithIntegrals *>(&system);
        const std::size_t n_inputs =
          with_integrals != nullptr ? with_integrals->first_integral() : system.size();
        for (unsigned int row = 1; row <= ExponentialTableau::solution; ++row)
          {
            const double      elapsed = ExponentialTableau::node(row) * h;
            const Combination terms   = tableau.combination(row, remainders);
            for_each_block([&](const Modes &modes) {
              if (row == 1)
                kernels.distance_from_equilibrium(modes,
                                                  tableau.get_exponents(),
                                                  h,
                                                  state.data(),
                                                  remainders[0].data(),
                                                  distance.data());
              else
                kernels.to_turning_frame(
                  modes, phases.data(), remainders[0].data(), remainders[row - 1].data());
              if (modes.first < n_inputs || row == ExponentialTableau::solution)
                kernels.stage(modes,
                              elapsed,
                              tableau.get_growth(row),
                              state.data(),
                              distance.data(),
                              terms,
                              phases.data(),
                              candidate.data());
            });
            if (row < n_stages)
              system.remainder(time + elapsed, candidate, remainders[row]);
          }

        const double allowed = tolerance(candidate);
        const double fifth   = estimate(ExponentialTableau::fifth_order_error) / allowed;
        const double third   = estimate(ExponentialTableau::third_order_error) / allowed;
        const double stiff   = tableau.has_stiff_modes() ?
                                 estimate(ExponentialTableau::stiff_error) / allowed :
                                 0;
        // Together the two embedded errors fall as the eighth power of h.
        return std::hypot(fifth == 0 ? 0 :
                                       fifth * (fifth / std::hypot(fifth, 0.1 * third)),
                          stiff);
      }

      double
      estimate(const unsigned int row)
      {
        const Combination terms = tableau.combination(row, remainders);
        Vector           &error = distance; // The stages are done with the distance.
        for_each_block(
          [&](const Modes &modes) { kernels.combine(modes, terms, error.data()); });
        return system.norm(error);
      }

      template <typename Work>
      void
      for_each_block(const Work &work) const
      {
        const DiagonalOperator &diagonal = system.get_diagonal();
        constexpr std::size_t   run      = 8;
        for_each_item((diagonal.blocks.size() + run - 1) / run,
                      n_workers,
                      [&](const std::size_t item, unsigned int) {
                        for (std::size_t b = item * run;
                             b < std::min((item + 1) * run, diagonal.blocks.size());
                             ++b)
                          {
                            const DiagonalOperator::Block &block = diagonal.blocks[b];
                            work(Modes{block.first,
                                       block.size,
                                       block.is_complex,
                                       block.first_rate,
                                       diagonal.frequencies.data()});
                          }
                      });
      }

      void
      restart() override
      {} // A one-step method has no past, and its step size is still a good guess.

      void
      save_history(Record &record) const override
      {
        record.set_number("runge kutta/proposed size", proposed_size);
        record.set_number("runge kutta/last error", last_error);
      }

      void
      load_history(const Record &record) override
      {
        proposed_size = record.get_number("runge kutta/proposed size");
        last_error    = record.get_number("runge kutta/last error");
      }

      const StageKernels           kernels = stage_kernels();
      ExponentialTableau           tableau;
      std::array<Vector, n_stages> remainders;
      Vector                       distance;
      Vector                       phases;
      Vector                       candidate;
      const unsigned int           n_workers;
      double                       longest_step;
      double                       proposed_size = 0;
      double                       last_error    = 1;
    };
  } // namespace


  std::unique_ptr<Integrator>
  make_exponential_runge_kutta(System &system, const Settings &settings)
  {
    return std::make_unique<ExponentialRungeKutta>(system, settings);
  }
} // namespace SphereFlow::TimeStepping
