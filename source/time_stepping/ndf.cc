#include "time_stepping/corrector.h"
#include "time_stepping/schemes.h"

#include <array>

namespace SphereFlow::TimeStepping
{
  namespace
  {
    /**
     * This scheme uses the numerical differentiation formulas of Shampine and Reichelt
     * (SIAM J. Sci. Comput. 18, 1997), as in the paper's section 4.2. The past is held as
     * backward differences at the current step size, and is interpolated anew when that
     * size changes.
     */
    class NumericalDifferentiationFormulas : public Integrator
    {
    public:
      NumericalDifferentiationFormulas(System &system, const Settings &settings)
        : Integrator(system, settings)
        , corrector(system)
        , predicted(system.size())
        , base(system.size())
        , candidate(system.size())
      {
        if (settings.scheme == Scheme::ndf)
          kappa = {0, -0.1850, -1. / 9, -0.0823, -0.0415, 0};
        for (Vector &difference : differences)
          difference.reinit(system.size());
      }

    private:
      static constexpr unsigned int max_order = 5;

      /** Return `1 + 1/2 + ... + 1/k`. */
      static double
      harmonic_number(const unsigned int k)
      {
        return k == 0 ? 0 : harmonic_number(k - 1) + 1. / k;
      }

      /**
       * Return the factor that turns the backward difference of order k + 1 into the
       * local error of order @p k.
       */
      double
      error_constant(const unsigned int k) const
      {
        return kappa[k] * harmonic_number(k) + 1. / (k + 1);
      }

      /** Return the backward difference of order @p k, which is at least 1. */
      Vector &
      difference(const unsigned int k)
      {
        return differences[k - 1];
      }

      void
      take_step(const double limit) override
      {
        if (order == 0)
          {
            order = 1;
            system.right_hand_side(time, state, difference(1));
            step_size = first_step_size(
              difference(1), 0.1 * std::sqrt(settings.relative_tolerance + 1e-12), limit);
            difference(1) *= step_size;
            proposed_size = step_size;
            n_equal_steps = 0;
          }

        while (true)
          {
            const Step step = fit_step(proposed_size, limit);
            change_step_size(step.size);
            if (!attempt(step.end))
              proposed_size = 0.3 * step_size;
            else
              {
                // The correction is the new backward difference of the next higher order.
                Vector &correction = predicted;
                correction.sadd(-1, 1, candidate);
                const double allowed = tolerance(candidate);
                const double error =
                  error_constant(order) * system.norm(correction) / allowed;
                if (error <= 1)
                  {
                    time = step.end;
                    accept(correction, error, allowed);
                    return;
                  }
                proposed_size = step_size * std::max(0.2, step_factor(error, order));
              }
            reject_step(proposed_size);
          }
      }

      /**
       * Predict the state at the time @p end, and solve for the candidate from that
       * guess. Return whether the solve converged.
       */
      bool
      attempt(const double end)
      {
        const double leading = (1 - kappa[order]) * harmonic_number(order);
        predicted            = state;
        base                 = state;
        for (unsigned int k = 1; k <= order; ++k)
          {
            predicted += difference(k);
            base.add(1 - harmonic_number(k) / leading, difference(k));
          }
        candidate = predicted;
        const double rounding =
          10 * std::numeric_limits<double>::epsilon() * system.norm(predicted);
        return corrector.solve(end,
                               step_size / leading,
                               base,
                               std::max(0.03 * tolerance(predicted), rounding),
                               candidate);
      }

      static double
      step_factor(const double error, const unsigned int k)
      {
        // Local errors add up over many short steps, so aim well below the tolerance.
        return 0.75 * std::pow(error, -1. / (k + 1));
      }

      void
      accept(const Vector &correction, const double error, const double allowed)
      {
        state.swap(candidate);
        progress.step_size = step_size;
        progress.order     = order;

        difference(order + 2) = correction;
        difference(order + 2) -= difference(order + 1);
        difference(order + 1) = correction;
        for (unsigned int k = order; k >= 1; --k)
          difference(k) += difference(k + 1);

        // The differences estimate the errors of the neighbouring orders only after
        // enough equal steps.
        proposed_size = step_size;
        if (++n_equal_steps <= order)
          return;
        const unsigned int old_order = order;
        double             factor    = step_factor(error, order);
        for (const unsigned int k : {old_order - 1, old_order + 1})
          if (k >= 1 && k <= max_order)
            if (const double other = step_factor(
                  error_constant(k) * system.norm(difference(k + 1)) / allowed, k);
                other > factor)
              {
                factor = other;
                order  = k;
              }
        proposed_size = step_size * std::min(factor, 10.);
        n_equal_steps = 0;
      }

      void
      change_step_size(const double new_size)
      {
        if (new_size == step_size)
          return;
        // The past is the polynomial p(s) = sum_j binomial(s + j - 1, j) difference(j) in
        // the number s of steps from now. The new difference k is sum_i (-1)^i
        // binomial(k, i) p(-i ratio), in which only the terms j >= k are left.
        const double ratio = new_size / step_size;
        for (unsigned int k = 1; k <= order; ++k)
          {
            std::array<double, max_order + 1> shares{};
            double                            outer = 1;
            for (unsigned int i = 1; i <= k; ++i)
              {
                outer *= (i - 1. - k) / i;
                double inner = 1;
                for (unsigned int j = 1; j <= order; ++j)
                  shares[j] += outer * (inner *= (j - 1 - i * ratio) / j);
              }
            difference(k) *= std::pow(ratio, k);
            for (unsigned int j = k + 1; j <= order; ++j)
              difference(k).add(shares[j], difference(j));
          }
        step_size     = new_size;
        n_equal_steps = 0;
      }

      void
      restart() override
      {
        order = 0;
      }

      void
      save_history(Record &record) const override
      {
        record.set_number("ndf/order", order);
        record.set_number("ndf/equal steps", n_equal_steps);
        record.set_number("ndf/step size", step_size);
        record.set_number("ndf/proposed size", proposed_size);
        for (unsigned int k = 1; k <= order + 1; ++k)
          record.set_vector("ndf/difference " + std::to_string(k),
                            system.gather(differences[k - 1]));
      }

      void
      load_history(const Record &record) override
      {
        order =
          std::min(static_cast<unsigned int>(record.get_number("ndf/order")), max_order);
        n_equal_steps = static_cast<unsigned int>(record.get_number("ndf/equal steps"));
        step_size     = record.get_number("ndf/step size");
        proposed_size = record.get_number("ndf/proposed size");
        for (unsigned int k = 1; k <= order + 1; ++k)
          difference(k) =
            system.scatter(record.get_vector("ndf/difference " + std::to_string(k)));
      }

      std::array<double, max_order + 1> kappa{};
      Corrector                         corrector;
      std::array<Vector, max_order + 2> differences;
      Vector                            predicted;
      Vector                            base;
      Vector                            candidate;

      /** The order is zero while the scheme has no past steps to build on. */
      unsigned int order         = 0;
      unsigned int n_equal_steps = 0;
      double       step_size     = 0;
      double       proposed_size = 0;
    };
  } // namespace


  std::unique_ptr<Integrator>
  make_ndf(System &system, const Settings &settings)
  {
    return std::make_unique<NumericalDifferentiationFormulas>(system, settings);
  }
} // namespace SphereFlow::TimeStepping
