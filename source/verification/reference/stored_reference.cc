#include <sphereflow/io/coefficient_file.h>

#include "io/checkpoints/checkpoint.h"
#include "io/tables/stored_run.h"
#include "runs/all_parameters.h"
#include "runs/directory/run_identity.h"
#include "verification/reference/reference_run.h"

#include <fstream>

namespace SphereFlow::Verification
{
  namespace
  {
    /**
     * This reference reads the coefficient files of a run, and integrates from them to
     * other times.
     */
    class StoredReference : public ReferenceRun
    {
    public:
      StoredReference(const std::filesystem::path &directory, const Observer &observer)
        : ReferenceRun(directory / "parameters.prm", observer)
        , stored(IO::list_coefficient_files(directory))
      {
        if (stored.empty())
          throw ExcBadInput(
            directory.string() +
            " has no coefficient files. Name the output directory of a run "
            "with 'coefficients' among its 'Output/Formats'.");
        for (const auto &[time, path] : stored)
          {
            output_times.push_back(time);
            write_times[time] = std::filesystem::last_write_time(path);
          }
        times.insert(output_times.begin(), output_times.end());

        const IO::CoefficientHeader header =
          IO::read_coefficient_header(stored.begin()->second);
        radius = header.radius;
        std::map<std::string, std::vector<double>> statistics;
        if (header.is_projection)
          observer.report.warn(
            directory.string() +
            " is a finite element run, so the reference is only its "
            "projection on harmonics. For the spectral solution, name " +
            file.string() + ".");
        else
          statistics = IO::read_statistics(directory);
        take_accuracy_from(statistics);
        read_problem();
        take_geometry(header);
        if (!statistics["Converged"].empty())
          throw ExcBadInput(directory.string() +
                            " has only an iterate of a search that has not converged, "
                            "and no steady state. Run it again from nearer to one.");
        if (parameters && stands_for_steady_state(parameters->prm) && stored.size() == 1)
          wave_speed = statistics["Wave speed"].empty() ? 0 : statistics["Wave speed"][0];
        checks_tail = parameters && !choice && !header.is_projection;
        if (checks_tail)
          check_largest_tails(statistics["Spectral tail"]);
      }

      const Parameters &
      get_parameters() override
      {
        if (!parameters)
          throw ExcBadInput(failure);
        return *parameters;
      }

      bool
      is_stored() const override
      {
        return true;
      }

      void
      require_unchanged(const std::string &input) override
      {
        get_stated_problem();
        if (changed.count(input) > 0)
          throw ExcBadInput(
            "The " + input + " of " + file.string() +
            " is no longer that of the stored run, so that file or an input "
            "file has changed. Put it back, or run it again.");
      }

    private:
      void
      take_accuracy_from(std::map<std::string, std::vector<double>> statistics)
      {
        const std::vector<double> &estimates = statistics["Estimated error"];
        for (std::size_t row = 0;
             row < std::min(estimates.size(), statistics["Time"].size());
             ++row)
          {
            // The table has one digit less than the coefficient files.
            const double time = statistics["Time"][row];
            if (const auto match = stored.lower_bound(time - 1e-15 * std::abs(time));
                match != stored.end() && match->first <= time + 1e-15 * std::abs(time) &&
                estimates[row] >= 0)
              errors[match->first] = estimates[row];
          }
        const std::vector<double> &degrees    = statistics["Degree"];
        const std::vector<double> &tolerances = statistics["Relative tolerance"];
        if (!degrees.empty() && !tolerances.empty() && degrees[0] >= 1 &&
            degrees[0] <= 1e6 && tolerances[0] > 0 && tolerances[0] <= 1)
          choice = {static_cast<unsigned int>(degrees[0]), tolerances[0]};
      }

      /**
       * Take the map of the stored run, which the @p header does not have, from its
       * problem.
       */
      void
      take_geometry(const IO::CoefficientHeader &header)
      {
        if (!header.surface && !problem)
          return;
        const Model &model = get_stated_problem()->context.model;
        if (!model.geometry.has_mark(header.surface) ||
            (header.surface && std::abs(model.radius / radius - 1) > 1e-9))
          throw ExcBadInput("The surface of " + file.string() +
                            " is no longer that of the stored run. Put its 'Geometry' "
                            "back, or run it again.");
        geometry = choice ? model.geometry.for_degree(choice->first) : model.geometry;
      }

      /** Check the stored states whose @p tails, one for each output time, are large. */
      void
      check_largest_tails(const std::vector<double> &tails)
      {
        const double acceptable =
          get_parameters().prm.get_double({"Postprocess", "Resolution"},
                                          "Acceptable tail");
        for (std::size_t row = 0;
             row < std::min(tails.size(), output_times.size()) && checks_tail;
             ++row)
          if (tails[row] > acceptable)
            check_tail(output_times[row],
                       IO::read_stored_velocity(stored.at(output_times[row])));
      }

      /** Throw ExcBadInput if the file of @p time has changed since it was listed. */
      void
      require_same_run(const double time) const
      {
        if (std::error_code error;
            std::filesystem::last_write_time(stored.at(time), error) !=
            write_times.at(time))
          throw ExcBadInput(
            stored.at(time).string() +
            " has been replaced or removed since its directory was opened as a "
            "reference. Open that again, or give each run its own 'Output directory'.");
      }

      /**
       * Read the problem, and give its warnings. A failure counts only when the problem
       * is needed, since the stored times do without the input files.
       */
      void
      read_problem()
      {
        bool is_as_it_was = false;
        try
          {
            problem      = make_problem(parameters.emplace(declare_all_parameters,
                                                      file,
                                                      std::vector<std::string>()),
                                   observer.report);
            is_as_it_was = true;
            warn_of_changed_inputs(problem->parameters,
                                   problem->context,
                                   [&](const Message &) { is_as_it_was = false; });
            // Without a checkpoint, a twin must notice changes.
            if (const auto checkpoint =
                  IO::read_checkpoint(file.parent_path() / "checkpoints", {}))
              changed = changed_inputs(*problem, *checkpoint);
          }
        catch (const ExcBadInput &error)
          {
            failure = error.what();
          }
        if (!is_as_it_was)
          repeat_logged_warnings();
      }

      /**
       * Give the warnings of `log.txt`, which alone knows those about input that is gone.
       */
      void
      repeat_logged_warnings() const
      {
        const Reporter warnings = keep_warnings(observer.report);
        std::ifstream  log(file.parent_path() / "log.txt");
        for (std::string line; std::getline(log, line);)
          warnings(line);
      }

      Problem::Pointer
      get_stated_problem() override
      {
        if (!problem)
          throw ExcBadInput(failure);
        return problem;
      }

      Problem::Pointer
      problem_to_solve() override
      {
        require_unchanged("force");
        require_unchanged("action of the terms");
        if (!choice)
          return problem;
        const Accuracy accuracy =
          ErrorControl::accuracy_for(*problem, choice->first, choice->second);
        return problem->parameters.with_places([&] {
          return plain_variant(*problem, accuracy, {}, 0, problem->context.report);
        });
      }

      TangentField
      velocity_at(const double time) override
      {
        const auto &[start, path] = *std::prev(stored.upper_bound(time));
        require_same_run(start);
        if (time == start)
          return IO::read_stored_velocity(path);
        if (get_trajectory().get_time() <= start || trajectory->get_time() > time)
          trajectory->start_from(start, IO::read_stored_velocity(path).flow);
        return trajectory->velocity(time);
      }

      const std::map<double, std::filesystem::path>     stored;
      std::map<double, std::filesystem::file_time_type> write_times;
      /** A run with a target has chosen this degree and this tolerance. */
      std::optional<std::pair<unsigned int, double>> choice;
      std::optional<Parameters>                      parameters;
      Problem::Pointer                               problem;
      /** This text says why the problem could not be read. */
      std::string           failure;
      std::set<std::string> changed;
    };
  } // namespace


  std::unique_ptr<ReferenceRun>
  open_stored_reference(const std::filesystem::path &directory, const Observer &observer)
  {
    return std::make_unique<StoredReference>(directory, observer);
  }
} // namespace SphereFlow::Verification
