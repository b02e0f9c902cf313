#include "verification/verdict/diagnosis.h"

#include <sphereflow/discretization/norms.h>

#include "base/format.h"
#include "base/text.h"
#include "problem/model_parameters.h"
#include "problem/simulation.h"
#include "verification/verdict/wrong_curvature.h"

namespace SphereFlow::Verification
{
  namespace
  {
    /** A MixUp says how a solver's equations may differ from the reference's. */
    struct MixUp
    {
      auto
      as_tuple() const
      {
        return std::tie(viscous_operator,
                        viscosity_factor,
                        drag_factor,
                        rotation_factor,
                        advection,
                        divergence_factor,
                        data_sign,
                        velocity_sign,
                        curvature.factor,
                        curvature.kind);
      }

      bool
      operator<(const MixUp &other) const
      {
        return as_tuple() < other.as_tuple();
      }

      ViscousOperator viscous_operator;
      bool            advection;
      double          viscosity_factor  = 1;
      double          drag_factor       = 1;
      double          rotation_factor   = 1;
      double          divergence_factor = 1;
      /**
       * The initial velocity and the force are multiplied by `data_sign`, and the
       * velocity that is written by `velocity_sign`.
       */
      double data_sign     = 1;
      double velocity_sign = 1;

      WrongCurvature curvature = {};
    };


    Coefficients
    times(const double sign, const Coefficients &field)
    {
      return field.scaled([&](unsigned int) { return sign; });
    }


    class SignedForce : public Force
    {
    public:
      SignedForce(Force &force, const double sign)
        : force(force)
        , sign(sign)
      {}

      const Coefficients &
      value(const double time) override
      {
        return signed_value = times(sign, force.value(time));
      }

      double
      next_kink(const double time) const override
      {
        return force.next_kink(time);
      }

    private:
      Force       &force;
      const double sign;
      Coefficients signed_value;
    };


    class Diagnostician
    {
    public:
      Diagnostician(ReferenceRun        &reference,
                    const OtherSolution &other,
                    const double         rounding,
                    const Observer      &observer)
        : problem(reference.get_problem())
        , model(problem.context.model)
        , observer(observer)
        , none{model.viscous_operator, model.advection}
        , rounding(rounding)
        , drag(model.drag - model.drag_of_forces)
        , is_steady(reference.is_steady())
        , free(reference.get_free_rotations())
        , start(reference.is_from_analysis() ?
                  reference.velocity(problem.context.start_time).flow :
                  problem.initial_flow)
      {
        // Take an early, a middle and the last frame, since early frames tell the most
        // about a chaotic flow, and late frames about a slow one.
        const std::size_t last = other.frames.size() - 1;
        for (const std::size_t index :
             std::set<std::size_t>{(last + 7) / 8, (last + 1) / 2, last})
          {
            frames[other.frames[index].time] = other.frames[index].read();
            TangentField u = reference.velocity(other.frames[index].time);
            u.flow.add(-1, free.part_of(u.flow));
            size = std::hypot(size, l2_norm(u));
          }
      }

      Diagnosis
      run()
      {
        // Mix-ups of one group can make up for each other, so they are tried together.
        MixUp best = none;
        for (std::optional<MixUp> earlier;
             !earlier || earlier->as_tuple() != best.as_tuple();)
          {
            earlier = best;
            best    = best_of(with_any_motion(best));
            best    = best_of(with_any_damping(best));
            best    = best_of(with_any_curvature(best));
            best    = best_of(with_any_divergence(best));
          }

        // Each mix-up must halve the misfit, since any solver's own error looks a little
        // like some mix-up.
        std::vector<MixUp> tried = {none, best};
        for (const auto &[mix_up, value] : misfits)
          tried.push_back(mix_up);
        const MixUp chosen = best_of(tried, 2);
        Diagnosis   diagnosis{
          changes_of(chosen), sense_of(chosen), misfit(chosen), misfit(none), {}, {}};
        if (n_changes(chosen) == 0 && is_blind())
          {
            diagnosis.description =
              frames.rbegin()->first == problem.context.start_time && !is_steady ?
                "none. The start can tell nothing of the equations, since they have not "
                "acted yet. If the frame is later or steady, give its time with --time." :
                "none. This data can tell nothing, since no usual mix-up of the "
                "equations changes its difference, " +
                  format_rounded(misfit(none), 2) +
                  ", by 5 %. A livelier flow or a later time would tell more.";
            return diagnosis;
          }
        if (n_changes(chosen) > 0)
          diagnosis.description = words_for(chosen) +
                                  ". The difference in velocity is then " +
                                  format_rounded(misfit(chosen), 2) + ", in place of " +
                                  format_rounded(misfit(none), 2) + ".";
        else
          diagnosis.description =
            std::string(
              "the reference's own parameters, with Model/Viscous operator = ") +
            viscous_operator_names[int(model.viscous_operator)] +
            ", Model/Viscosity = " + format_exact(model.viscosity) +
            " and Model/Rotation rate = " + format_exact(model.rotation_rate) +
            ". No single mix-up halves the difference in velocity, " +
            format_rounded(misfit(none), 2) + ".";
        if (n_changes(chosen) > 0 && misfit(chosen) > misfit(none) / 10)
          diagnosis.description += " That leaves much unexplained, so the cause may as "
                                   "well be a coarse mesh or long time steps.";
        if (n_changes(chosen) < n_changes(best) || misfit(best) < 0.8 * misfit(chosen))
          diagnosis.remarks.push_back(
            "The difference is " + format_rounded(misfit(best), 2) + " with " +
            words_for(best) +
            ". A finer mesh or a later time would tell whether that is chance.");
        add_ties(chosen, diagnosis);
        return diagnosis;
      }

    private:
      std::vector<MixUp>
      with_any_damping(MixUp mix_up) const
      {
        std::vector<MixUp> all = {mix_up};
        for (const auto name : {ViscousOperator::hodge,
                                ViscousOperator::bochner,
                                ViscousOperator::deformation})
          for (const double factor : {1., 2., 0.5})
            if (model.viscosity > 0)
              {
                mix_up.viscous_operator = name;
                mix_up.viscosity_factor = factor;
                all.push_back(mix_up);
              }
        for (std::size_t i = all.size(); i > 0 && drag != 0; --i)
          {
            all.push_back(all[i - 1]);
            all.back().drag_factor = 1 - all.back().drag_factor;
          }
        return all;
      }

      std::vector<MixUp>
      with_any_curvature(MixUp mix_up) const
      {
        std::vector<MixUp> all = {mix_up};
        if (model.geometry.is_sphere() || model.viscosity == 0)
          return all;

        // Another operator or viscosity may have been chosen only to make up for the
        // curvature. A solver builds its operator from one of the other two, and a
        // multiple of K u.
        mix_up.viscous_operator = none.viscous_operator;
        for (const double factor : {mix_up.viscosity_factor, 1.})
          for (int base = 0; base < 3; ++base)
            for (unsigned int kind = 0;
                 kind < WrongCurvature::n_kinds() && base != int(none.viscous_operator);
                 ++kind)
              {
                mix_up.viscosity_factor = factor;
                mix_up.curvature        = {int(none.viscous_operator) - base, kind};
                all.push_back(mix_up);
              }
        return all;
      }

      std::vector<MixUp>
      with_any_divergence(MixUp mix_up) const
      {
        std::vector<MixUp> all = {mix_up};
        for (const double factor : {1, 0, -1})
          if (model.divergence)
            {
              mix_up.divergence_factor = factor;
              all.push_back(mix_up);
            }
        return all;
      }

      std::vector<MixUp>
      with_any_motion(const MixUp &first) const
      {
        std::vector<MixUp> all = {first};
        for (const double rotation_factor : {1, -1, 0})
          for (unsigned int bits = 0; bits < 8; ++bits)
            {
              const auto sign = [&](const unsigned int bit) {
                return (bits & bit) == 0 ? 1. : -1.;
              };
              MixUp mix_up           = first;
              mix_up.rotation_factor = model.rotation_rate == 0 ? 1 : rotation_factor;
              mix_up.advection       = sign(1) > 0;
              // Without advection, the sign of the data acts as that of the velocity.
              mix_up.data_sign     = mix_up.advection ? sign(4) : 1;
              mix_up.velocity_sign = sign(2);
              all.push_back(mix_up);
            }
        return all;
      }

      /**
       * Return the candidate that fits best. Each further change has to earn its place by
       * making the misfit @p gain times smaller, and rounding breaks no tie.
       */
      MixUp
      best_of(const std::vector<MixUp> &candidates, const double gain = 1.25)
      {
        const auto score = [&](const MixUp &mix_up) {
          return (misfit(mix_up) + rounding) * std::pow(gain, n_changes(mix_up));
        };
        const MixUp *best = &candidates.front();
        for (const MixUp &candidate : candidates)
          if (score(candidate) < 0.999 * score(*best))
            best = &candidate;
        return *best;
      }

      double
      misfit(const MixUp &mix_up)
      {
        if (misfits.count(mix_up) == 0)
          solve(mix_up);
        return misfits.at(mix_up);
      }

      Model
      model_with(const MixUp &mix_up) const
      {
        Model changed            = model;
        changed.viscous_operator = mix_up.viscous_operator;
        changed.advection        = mix_up.advection;
        changed.viscosity *= mix_up.viscosity_factor;
        changed.drag -= (1 - mix_up.drag_factor) * drag;
        changed.set_rotation_rate(mix_up.rotation_factor * model.rotation_rate);
        if (const double factor = mix_up.divergence_factor; factor != 1)
          changed.divergence = {[this, factor](const double time) {
                                  return times(factor,
                                               model.divergence->gradient_part(time));
                                },
                                [this, factor](const double time) {
                                  return times(factor,
                                               model.divergence->time_derivative(time));
                                }};
        if (mix_up.curvature.factor != 0)
          changed.terms.emplace("curvature", mix_up.curvature.make_term());
        return changed;
      }

      /**
       * Solve the problem with @p mix_up, and store its misfits. One solution serves both
       * signs of the velocity, and a steady state that is not found fits nothing.
       */
      void
      solve(MixUp mix_up)
      {
        const Model                     changed = model_with(mix_up);
        SignedForce                     force(*problem.force, mix_up.data_sign);
        const Coefficients              first = times(mix_up.data_sign, start);
        const std::vector<TangentField> velocities =
          is_steady ? find_steady_state(changed, force, first) :
                      evolve(changed, force, first);
        const FreeRotations  own     = is_steady ? free_rotations(changed) : free;
        const FreeRotations &ignored = own.axes.size() > free.axes.size() ? own : free;
        for (const double sign : {-1, 1})
          {
            double sum   = velocities.empty() ? HUGE_VAL : 0;
            auto   frame = frames.begin();
            for (const auto &[flow, gradient_part] : velocities)
              sum = std::hypot(sum,
                               (frame++)->second->misfit(
                                 {{times(sign, flow), gradient_part}, {}, model.geometry},
                                 ignored));
            mix_up.velocity_sign = sign;
            misfits[mix_up]      = size > 0 ? sum / size : sum;
          }
      }

      /** Return the velocities at the times of the `frames`. */
      std::vector<TangentField>
      evolve(const Model &changed, Force &force, const Coefficients &flow) const
      {
        TimeStepping::Settings settings = problem.settings;
        settings.scheme                 = problem.wants_implicit_steps() ?
                                            TimeStepping::Scheme::ndf :
                                            TimeStepping::Scheme::exponential_runge_kutta;
        settings.end_time               = frames.rbegin()->first;
        Simulation simulation(problem, changed, &force, settings);
        simulation.start_from(problem.context.start_time, flow);
        const auto show_progress = [&] {
          observer.progress(problem.context.degree, simulation.get_time());
          return true;
        };

        std::vector<TangentField> velocities;
        for (const auto &[time, frame] : frames)
          {
            simulation.advance(time, {{}, show_progress});
            velocities.push_back(simulation.velocity());
          }
        return velocities;
      }

      /**
       * Return a list with the steady state near @p guess, or an empty one if none is
       * found.
       */
      std::vector<TangentField>
      find_steady_state(const Model        &changed,
                        Force              &force,
                        const Coefficients &guess) const
      {
        // Newton's method is costly at high degrees, so those that the reference lacks
        // are left out.
        unsigned int degree = 8;
        while (degree < problem.context.degree &&
               l2_distance(guess, guess.truncated(degree / 2)) > 1e-6 * l2_norm(guess))
          degree += degree / 2;
        if (degree > problem.context.degree ||
            Analysis::is_diagonal(changed, problem.context.degree))
          degree = problem.context.degree;

        const double                time = problem.context.start_time;
        NavierStokes                equations(changed, degree, &force);
        const Analysis::SteadyState found = Analysis::find_steady_state(
          equations, time, guess.truncated(degree), false, {1e-9, 10});
        if (!found.has_converged)
          return {};
        return {
          changed.velocity(time, found.state.flow.truncated(problem.context.degree))};
      }

      bool
      is_tie(const double value, const double other) const
      {
        return std::abs(value - other) <= 0.05 * other + rounding;
      }

      /** Return whether no change of the equations alone has changed the misfit. */
      bool
      is_blind() const
      {
        return std::all_of(misfits.begin(), misfits.end(), [&](const auto &tried) {
          return !sense_of(tried.first).empty() || std::isinf(tried.second) ||
                 is_tie(tried.second, misfits.at(none));
        });
      }

      /** Add a remark on the variants that fit as well as the chosen one. */
      void
      add_ties(const MixUp &chosen, Diagnosis &diagnosis) const
      {
        std::vector<std::string> ties;
        for (const auto &[mix_up, value] : misfits)
          if (mix_up.as_tuple() != chosen.as_tuple() && n_changes(mix_up) > 0 &&
              n_changes(mix_up) <= std::max<std::size_t>(n_changes(chosen), 1) &&
              is_tie(value, diagnosis.misfit))
            ties.push_back(words_for(mix_up));
        if (!ties.empty())
          diagnosis.remarks.push_back(
            "The difference is about as large with: " + join(ties, "; ") + ".");
      }

      std::map<std::string, std::string>
      changes_of(const MixUp &mix_up) const
      {
        std::map<std::string, std::string> changes;
        if (mix_up.viscous_operator != none.viscous_operator)
          changes["Model/Viscous operator"] =
            viscous_operator_names[int(mix_up.viscous_operator)];
        if (mix_up.viscosity_factor != 1)
          changes["Model/Viscosity"] =
            format_exact(mix_up.viscosity_factor * model.viscosity);
        if (mix_up.drag_factor != 1)
          changes["Model/Drag"] = "0";
        if (mix_up.rotation_factor != 1)
          changes["Model/Rotation rate"] =
            format_exact(mix_up.rotation_factor * model.rotation_rate + 0.);
        if (mix_up.divergence_factor != 1)
          changes["Model/Divergence"] =
            mix_up.divergence_factor == 0 ? "0" : "its negative";
        if (mix_up.advection != none.advection)
          changes["Model/Advection"] = mix_up.advection ? "true" : "false";
        if (mix_up.curvature.factor != 0)
          changes["Curvature term"] = mix_up.curvature.description();
        return changes;
      }

      static std::string
      sense_of(const MixUp &mix_up)
      {
        if (mix_up.data_sign > 0)
          return mix_up.velocity_sign > 0 ? "" : "velocity";
        return mix_up.velocity_sign > 0 ? "data" : "advection";
      }

      std::size_t
      n_changes(const MixUp &mix_up) const
      {
        return changes_of(mix_up).size() + (sense_of(mix_up).empty() ? 0 : 1);
      }

      std::string
      words_for(const MixUp &mix_up) const
      {
        const std::map<std::string, std::string> places = {
          {"velocity", "the velocity that is written"},
          {"data", "the initial velocity and the force"},
          {"advection", "the nonlinear term"}};
        std::vector<std::string> words;
        for (const auto &[path, value] : changes_of(mix_up))
          words.push_back(path + " = " + value);
        if (const std::string sense = sense_of(mix_up); !sense.empty())
          words.push_back("the opposite sign of the stream function in " +
                          places.at(sense));
        return join(words, " and ");
      }

      const Problem  &problem;
      const Model    &model;
      const Observer &observer;
      const MixUp     none;
      const double    rounding;
      /** This is the model's own drag, without that of its forces. */
      const double        drag;
      const bool          is_steady;
      const FreeRotations free;
      /** Each variant starts from this flow, or has it as its guess. */
      const Coefficients start;

      std::map<double, std::unique_ptr<OtherFrame>> frames;
      /** The reference has this L2 norm over the times of all `frames` together. */
      double                  size = 0;
      std::map<MixUp, double> misfits;
    };
  } // namespace


  Diagnosis
  diagnose(ReferenceRun        &reference,
           const OtherSolution &other,
           const double         rounding,
           const Observer      &observer)
  {
    if (other.has_doubtful_times)
      return {{},
              "",
              unknown,
              unknown,
              "none, as long as the times of " + other.path.string() + " are in doubt.",
              {}};
    reference.require_unchanged("initial velocity");
    observer.report.note(
      "Trying the usual mix-ups, which takes some 20 to 50 runs of the reference.");
    return Diagnostician(reference, other, rounding, observer).run();
  }
} // namespace SphereFlow::Verification
