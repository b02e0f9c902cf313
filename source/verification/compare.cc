#include <sphereflow/discretization/norms.h>
#include <sphereflow/io/surface_file.h>
#include <sphereflow/postprocess/interface.h>
#include <sphereflow/verification/compare.h>

#include "base/cancellation.h"
#include "base/format.h"
#include "base/instruction_set.h"
#include "io/tables/stored_run.h"
#include "verification/other_solution.h"
#include "verification/report/report.h"
#include "verification/rotation_match.h"
#include "verification/verdict/diagnosis.h"
#include "verification/verdict/rates.h"
#include "verification/verdict/requirement.h"
#include "verification/verdict/verdict.h"

namespace SphereFlow::Verification
{
  namespace
  {
    namespace fs = std::filesystem;


    void
    check(const CompareOptions &options, const std::size_t n_others)
    {
      const auto require = [](const bool holds, const std::string &message) {
        if (!holds)
          throw ExcBadInput(message);
      };
      require(n_others > 0,
              "There is nothing to compare. Name a solution after the reference.");
      require(!options.velocity.empty(), "--velocity needs the name of a field.");
      require(options.norm != Norm::spectral, "--norm is 'integrated' or 'points'.");
      require(std::isfinite(options.time.value_or(0)), "--time must be a finite number.");
      for (std::size_t i = 0; i < options.times.size(); ++i)
        require(std::isfinite(options.times[i]) &&
                  (i == 0 || options.times[i] > options.times[i - 1]),
                "--times must be finite numbers that rise.");
      require(std::isfinite(options.centre.norm()),
              "--centre must be three finite numbers.");
      require(std::isnormal(options.axis.norm()),
              "--axis must be three finite numbers, and not all zero.");
      require(options.tolerance.value_or(0) >= 0 &&
                std::isfinite(options.tolerance.value_or(0)),
              "--tolerance must be a finite number from 0 up.");
      require(std::isfinite(options.rate.value_or(0)), "--rate must be a finite number.");
      require(!options.rate || n_others > 1,
              "--rate needs the solution on two meshes at least. Name them one after the "
              "other.");
      // A requirement that cannot be read is refused before any long run.
      requirements_of(options);
      if (!options.output)
        return;
      std::vector<fs::path> taken;
      std::error_code       error;
      if (fs::exists(*options.output / "difference.pvd"))
        taken.push_back(*options.output / "difference.pvd");
      for (const fs::directory_entry &entry :
           fs::directory_iterator(*options.output / "difference", error))
        if (IO::number_in_series(entry.path()) && entry.path().extension() == ".vtu")
          taken.push_back(entry.path());
      if (!taken.empty())
        throw ExcBadInput(taken[0].string() +
                          " is there already. Remove it with the frames in the folder "
                          "'difference', or name another directory with --output.");
    }


    class Comparer
    {
    public:
      Comparer(const fs::path &source, const CompareOptions &options, Comparison &result)
        : options(options)
        , result(result)
        , reference(open_reference(source, {}, observer()))
        , rotations(*reference)
      {
        result.reference = source;
        if (!rotations.note().empty())
          result.notes.push_back(rotations.note());
      }

      void
      run(const std::vector<fs::path> &paths)
      {
        std::vector<OtherSolution> others;
        others.reserve(paths.size());
        for (const fs::path &path : paths)
          others.emplace_back(path, *reference, options, result);
        require_one_end(others);
        span = {reference->get_output_times().front(),
                std::max(others[0].frames.back().time,
                         reference->get_output_times().back())};

        // All files are read before the twin, which may take long, is started.
        std::vector<MeasuredSolution> measured;
        measured.reserve(others.size());
        for (OtherSolution &other : others)
          {
            measured.push_back(measure(other));
            other.check_late_times(*reference);
          }
        if (norms.count(Norm::spectral) > 0 && norms.size() > 1)
          throw ExcBadInput(
            "Some of the solutions are spectral runs, and some are on meshes. Several "
            "must come from one solver; compare the others one by one.");
        result.norm = *norms.begin();
        estimate_reference_errors(measured);
        for (MeasuredSolution &solution : measured)
          for (MeasuredFrame &frame : solution.frames)
            frame.scale = reference->scale(frame.time, frame.norm);
        judge(result, tabulate(measured, result), options, span.first, rounding);

        const OtherSolution &finest =
          *std::find_if(others.begin(), others.end(), [&](const OtherSolution &other) {
            return other.path == result.solutions.back().path;
          });
        if (options.output)
          write_fields(finest);
        if (options.diagnose)
          result.diagnosis = diagnose(*reference, finest, rounding, observer());
        if (options.report)
          write_page(finest);
      }

    private:
      Observer
      observer()
      {
        Observer watcher{[this](const Message &message) {
          if (message.kind == Message::Kind::warning)
            result.warnings.push_back(message.text);
          else if (options.progress.report)
            options.progress.report(message.text);
        }};
        if (options.progress.step)
          watcher.progress = [this](const unsigned int degree, const double time) {
            if (span.first < span.second)
              options.progress.step(
                "Run of degree " + std::to_string(degree), time, span.first, span.second);
          };
        return watcher;
      }

      /**
       * Throw ExcBadInput unless all solutions end at one time, since errors at different
       * times would give a false rate.
       */
      static void
      require_one_end(const std::vector<OtherSolution> &others)
      {
        const double end = others[0].frames.back().time;
        for (const OtherSolution &other : others)
          if (const double own = other.frames.back().time;
              std::abs(own - end) > 1e-5 * std::abs(end))
            throw ExcBadInput(others[0].path.string() +
                              " ends at t = " + format_exact(end) + ", and " +
                              other.path.string() + " at t = " + format_exact(own) +
                              ". Several files must be one solution on finer and finer "
                              "meshes. Run all to one time, or pick one with --time.");
      }

      MeasuredSolution
      measure(const OtherSolution &other)
      {
        Comparison::Solution solution;
        solution.path = other.path;
        std::map<std::string, std::string> notes, warnings;
        std::vector<MeasuredFrame>         frames;
        // A frame may have few digits by chance, so the most precise one counts.
        double own_rounding = unknown;
        for (const auto &[time, read] : other.frames)
          {
            throw_if_cancelled();
            const std::unique_ptr<OtherFrame> frame = read();
            const SpectralState state = reference_at(time, frame->has_pressure());
            const Norm          own   = frame->default_norm();
            const Norm norm = own == Norm::spectral ? own : options.norm.value_or(own);
            frames.push_back({time, {{norm, rotations.measure(*frame, state, norm)}}});
            frames.back().norm = l2_norm(state.velocity);
            if (norm == Norm::points && !options.norm)
              frames.back().by_norm[Norm::integrated] =
                rotations.measure(*frame, state, Norm::integrated);

            norms.insert(norm);
            own_rounding       = std::fmin(own_rounding, frame->rounding);
            solution.mesh_size = frame->mesh_size;
            solution.n_cells   = frame->n_cells;
            solution.order     = frame->order;
            notes.merge(frame->notes);
            warnings.merge(frame->warnings);
          }

        rounding = std::fmax(rounding, own_rounding);
        for (const auto &[subject, text] : notes)
          result.notes.push_back(text);
        for (const auto &[subject, text] : warnings)
          result.warnings.push_back(text);
        return {solution, frames};
      }

      SpectralState
      reference_at(const double time, const bool with_pressure)
      {
        SpectralState state;
        try
          {
            state.velocity = reference->velocity(time);
          }
        catch (const ExcBadInput &error)
          {
            const std::vector<double> &times = reference->get_output_times();
            if (!reference->is_stored() ||
                std::binary_search(times.begin(), times.end(), time))
              throw;
            throw ExcBadInput("The reference has not stored t = " + format_exact(time) +
                              ", and cannot be integrated to it. " + error.what());
          }
        state.geometry = reference->get_geometry();
        if (with_pressure && can_have_pressure)
          try
            {
              state.pressure = reference->pressure(time);
              // If the manufactured pressure is zero, a stored run has only its own error
              // there, to which no difference should be relative.
              const auto &exact = reference->get_problem().context.exact_pressure;
              if (l2_norm(exact ? exact(time) : *state.pressure) <=
                  1e-12 * pressure_scale(time, state.velocity))
                state.pressure = Coefficients();
            }
          catch (const ExcBadInput &error)
            {
              if (options.pressure)
                throw;
              can_have_pressure = false;
              result.warnings.push_back(
                std::string("The reference's pressure cannot be computed. ") +
                error.what());
            }
        return state;
      }

      /**
       * Return the size of the terms that make the pressure, against which a pressure may
       * be mere rounding error.
       */
      double
      pressure_scale(const double time, const TangentField &velocity)
      {
        const Problem &problem = reference->get_problem();
        const Model   &model   = problem.context.model;
        const double   speed   = l2_norm(velocity);
        const double   damping =
          model.divergence ?
              l2_norm(velocity.gradient_part.scaled(
              [&](const unsigned int l) { return model.gradient_damping_rate(l); })) :
              0;
        return model.density *
               ((model.advection ? speed * speed : 0) +
                model.radius * (damping + std::abs(model.rotation_rate) * speed +
                                l2_norm(reference->force(time, false))));
      }

      void
      estimate_reference_errors(std::vector<MeasuredSolution> &measured)
      {
        std::map<double, double> errors;
        for (const MeasuredSolution &solution : measured)
          for (const MeasuredFrame &frame : solution.frames)
            errors[frame.time] = unknown;

        bool has_twin = false;
        bool skips    = !options.reference_error;
        for (auto &[time, error] : errors)
          try
            {
              if (!reference->knows_error(time) && skips)
                continue;
              if (!reference->knows_error(time) && !std::exchange(has_twin, true))
                observer().report.note(
                  "Estimating the reference's error by a twin run with " +
                  (reference->is_from_analysis() ?
                     "degree " +
                       std::to_string(reference->get_accuracy().finer().degree) :
                     reference->get_accuracy().finer().description()) +
                  "; --no-reference-error skips that.");
              error = reference->estimated_error(time);
            }
          catch (const ExcBadInput &failure)
            {
              skips = true;
              result.warnings.push_back(
                std::string("The reference's own error is not known, since its twin "
                            "cannot be run. ") +
                failure.what());
            }
        if (!options.reference_error &&
            std::any_of(errors.begin(), errors.end(), [](const auto &pair) {
              return std::isnan(pair.second);
            }))
          result.notes.emplace_back(
            "The reference's own error is not known, and is taken to be small.");

        for (MeasuredSolution &solution : measured)
          for (MeasuredFrame &frame : solution.frames)
            frame.reference_error = errors.at(frame.time);
      }

      void
      write_fields(const OtherSolution &other)
      {
        IO::FrameIndex index("pvd");
        for (std::size_t number = 0; number < other.frames.size(); ++number)
          {
            const auto &[time, read] = other.frames[number];
            const fs::path name =
              Postprocess::numbered_file("difference", number, ".vtu");
            const std::unique_ptr<OtherFrame> frame = read();
            std::vector<Surface>              pictures =
              frame->draw(rotations.matched(*frame, reference_at(time, false)));
            if (pictures.size() > 1 && pictures[1].points == pictures[0].points)
              for (PointField &field : pictures[1].fields)
                pictures[0].fields.push_back(std::move(field));
            IO::write_surface(*options.output / name, "vtu", pictures[0], time);
            index.add(IO::pvd_entry(time, name));
          }
        index.write(*options.output / "difference.pvd");
      }

      /** Write the HTML report, with maps of the time that has the largest difference. */
      void
      write_page(const OtherSolution &finest)
      {
        const double time = result.solutions.back().largest.time;
        const auto   frame =
          std::find_if(finest.frames.begin(),
                       finest.frames.end(),
                       [&](const auto &other) { return other.time == time; });
        const std::unique_ptr<OtherFrame> other    = frame->read();
        std::vector<Surface>              pictures = other->draw(
          rotations.matched(*other, reference_at(time, other->has_pressure())));
        write_report(result, options, std::move(pictures), *reference);
      }

      const CompareOptions &options;
      /** The progress of the reference's runs is shown between these two times. */
      std::pair<double, double>           span{0, 0};
      Comparison                         &result;
      const std::unique_ptr<ReferenceRun> reference;
      const RotationMatch                 rotations;

      /**
       * The frames have asked for these norms. The first in the set serves all frames, so
       * `integrated` wins over `points`.
       */
      std::set<Norm> norms;
      double         rounding          = 1e-12;
      bool           can_have_pressure = true;
    };
  } // namespace


  Comparison
  compare(const fs::path              &reference,
          const std::vector<fs::path> &others,
          const CompareOptions        &options)
  {
    if (options.report)
      remove_earlier_report(*options.report);
    check(options, others.size());
    const InstructionSetScope scope;
    Comparison                result;
    losing_no_warnings(result.warnings,
                       [&] { Comparer(reference, options, result).run(others); });
    return result;
  }
} // namespace SphereFlow::Verification
