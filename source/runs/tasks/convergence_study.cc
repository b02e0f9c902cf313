#include <sphereflow/discretization/norms.h>

#include <deal.II/base/convergence_table.h>

#include "base/format.h"
#include "base/text.h"
#include "problem/exact_solution.h"
#include "problem/memory_limit.h"
#include "problem/simulation.h"
#include "runs/error_control/twin.h"
#include "runs/tasks/task.h"


namespace SphereFlow
{
  namespace
  {
    using Changes = Problem::Changes;

    const std::string method_entry    = "Discretization/Method";
    const std::string degree_entry    = "Discretization/Degree";
    const std::string tolerance_entry = "Time integration/Relative tolerance";

    /** The runs of a Series differ in one parameter, and make one table. */
    struct Series
    {
      std::string title;
      /** This parameter of the study lists the values that the entry takes. */
      std::string              list;
      std::string              entry;
      std::vector<std::string> values;
      Changes                  fixed;
      /** These changes make the finer run, which the errors are measured against. */
      Changes reference;
    };

    struct Result
    {
      double n_unknowns;
      double error;
      double seconds;
      double n_steps;
      double n_evaluations;
      double largest_v_norm;
    };


    class ConvergenceStudy : public Task
    {
    public:
      ConvergenceStudy(const Problem &problem, Log &log)
        : Task(problem, log)
        , output_times(parameters.prm, "Output", context)

        , exact_solution(find_exact_solution(problem, checked_degree()))
        , is_exact(exact_solution && get("Reference") != "finer")
        , table(context.output_path("convergence"))
      {
        if (get("Reference") == "exact" && !is_exact)
          throw ExcBadParameter("Convergence study/Reference",
                                "no closed form is known for this problem. State one in "
                                "'Manufactured solution', or choose 'finer'.");
        plan();
        for (const Series &series : all_series)
          for (const std::string &value : series.values)
            check_variant(changes_for(series, value),
                          series.list,
                          "the run for " + value);
        for (const Series &series : all_series)
          if (!is_exact)
            check_variant(series.reference,
                          get("Reference degree") == "0" ? series.list :
                                                           "Reference degree",
                          "the finer run");
      }

      void
      run(OutputDirectory *directory) override
      {
        for (const Series &series : all_series)
          {
            log.line("\n" + series.title + ", against " +
                     (is_exact ?
                        "the exact solution" :
                        "degree " + series.reference.at(degree_entry) + " at tolerance " +
                          series.reference.at(tolerance_entry)));
            std::vector<Result> results;
            const Reference     reference = reference_for(series);
            for (const std::string &value : series.values)
              {
                const Problem::Pointer variant =
                  problem.variant(changes_for(series, value));
                results.push_back(measure(*variant, reference));
                add_row(&series - all_series.data(), *variant, results.back());
                if (directory != nullptr)
                  table.write();
              }
            print(series, results);
            if (!is_exact && series.entry != degree_entry &&
                series.entry != tolerance_entry)
              check_reference(series, results);
          }
      }

    private:
      using Reference = ExactSolution;

      std::string
      get(const std::string &entry) const
      {
        return parameters.prm.get({"Convergence study"}, entry);
      }

      unsigned int
      highest_degree() const
      {
        int highest = 0;
        for (const int degree :
             dealii::Utilities::string_to_int(split(get("Degrees"), ',')))
          highest = std::max(highest, degree);
        return highest;
      }

      /**
       * Return the highest of the problem's degree and the study's "Degrees", and check
       * that it fits into memory. The degree of the finer run does not count.
       */
      unsigned int
      checked_degree() const
      {
        if (highest_degree() > context.degree)
          require_memory(problem.memory_of_flow(highest_degree()),
                         "Convergence study/Degrees");
        return std::max(highest_degree(), context.degree);
      }

      /**
       * Check that the @p changes make a valid problem. The stated problem is sound, so
       * any fault is blamed on the study's @p entry.
       */
      void
      check_variant(const Changes     &changes,
                    const std::string &entry,
                    const std::string &run) const
      {
        try
          {
            problem.variant(changes);
          }
        catch (const ExcBadParameter &error)
          {
            throw ExcBadParameter(
              "Convergence study/" + entry,
              "in " + run +
                (changes.count(error.entry) > 0 ? "" : ", for '" + error.entry + "'") +
                ": " + error.what());
          }
      }

      void
      plan()
      {
        const std::vector<std::string> degrees    = split(get("Degrees"), ',');
        const std::vector<std::string> tolerances = split(get("Tolerances"), ',');
        const std::vector<std::string> refinements =
          split(get("Global refinements"), ',');
        std::vector<std::string> polynomial_degrees =
          split(get("Polynomial degrees"), ',');
        if (polynomial_degrees.empty())
          polynomial_degrees = {parameters.prm.get({"Discretization", "Finite element"},
                                                   "Polynomial degree")};
        else if (refinements.empty())
          throw ExcBadParameter("Convergence study/Polynomial degrees",
                                "they need 'Global refinements' too.");

        const int         highest = highest_degree();
        const std::string finer =
          get("Reference degree") != "0" ?
            get("Reference degree") :
            std::to_string(
              std::max<int>(3 * highest / 2 + 1, int(problem.context.degree)));
        if (!is_exact && std::stoi(finer) <= highest)
          throw ExcBadParameter("Convergence study/Reference degree",
                                "it must be above all the 'Degrees'.");

        double tightest = problem.settings.relative_tolerance;
        for (const double tolerance : dealii::Utilities::string_to_double(tolerances))
          tightest = std::min(tightest, tolerance);
        const auto reference = [&](const std::string &degree) {
          return Changes{{method_entry, "spectral"},
                         {degree_entry, degree},
                         {"Time integration/Scheme", "exponential runge kutta"},
                         {tolerance_entry,
                          format_rounded(std::clamp(1e-3 * tightest, 1e-14, 1e-10))}};
        };

        if (!degrees.empty())
          all_series.push_back({"Spectral method by degree",
                                "Degrees",
                                degree_entry,
                                degrees,
                                {{method_entry, "spectral"}},
                                reference(finer)});
        if (!tolerances.empty())
          all_series.push_back({"By tolerance",
                                "Tolerances",
                                tolerance_entry,
                                tolerances,
                                {},
                                reference(std::to_string(problem.context.degree))});
        // Finite elements start from the same data as their reference.
        for (const std::string &degree :
             refinements.empty() ? refinements : polynomial_degrees)
          all_series.push_back(
            {"Finite elements of degree " + degree + " by refinement",
             "Global refinements",
             "Discretization/Finite element/Global refinement",
             refinements,
             {{method_entry, "finite element"},
              {degree_entry, finer},
              {"Discretization/Finite element/Polynomial degree", degree}},
             reference(finer)});
      }

      static Changes
      changes_for(const Series &series, const std::string &value)
      {
        Changes changes       = series.fixed;
        changes[series.entry] = value;
        return changes;
      }

      /** Call @p visit at each output time, and return the seconds spent elsewhere. */
      double
      evolve(Simulation &simulation, const std::function<void(double time)> &visit) const
      {
        double seconds = 0;
        visit(simulation.get_time());
        while (simulation.get_time() < problem.context.end_time)
          {
            const Stopwatch stopwatch;
            simulation.advance(output_times.next_after(simulation.get_time()));
            seconds += stopwatch.seconds();
            visit(simulation.get_time());
          }
        return seconds;
      }

      Reference
      reference_for(const Series &series)
      {
        if (is_exact)
          return exact_solution;
        std::map<double, TangentField> &flows = references[series.reference];
        if (flows.empty())
          {
            const Problem::Pointer finer = problem.variant(series.reference);
            Simulation             simulation(*finer);
            evolve(simulation,
                   [&](const double time) { flows[time] = simulation.velocity(); });
          }
        return [&flows](const double time) {
          return flows.at(time);
        };
      }

      /**
       * Warn if the reference's own error puts the @p results in doubt, since nothing
       * makes the spectral reference better than the finest elements.
       */
      void
      check_reference(const Series &series, const std::vector<Result> &results)
      {
        if (!reference_error)
          {
            Twin twin(problem,
                      Accuracy::of(*problem.variant(series.reference)).finer(),
                      output_times.schedule(),
                      {});
            reference_error = 0;
            for (const auto &[time, flow] : references.at(series.reference))
              reference_error = std::max(*reference_error, twin.error(time, flow));
          }
        const auto is_in_doubt = [&](const Result &result) {
          return *reference_error > std::max(result.error / 10, 1e-12);
        };
        if (std::any_of(results.begin(), results.end(), is_in_doubt))
          log.warn("the reference's own error is about " +
                   format_rounded(*reference_error, 2) +
                   ", above a tenth of the smallest of these. Raise 'Convergence "
                   "study/Reference degree'.");
      }

      Result
      measure(const Problem &variant, const Reference &reference) const
      {
        const Stopwatch setup;
        Simulation      simulation(variant);
        Result          result{};
        result.seconds      = setup.seconds();
        double largest_norm = 0;
        result.seconds += evolve(simulation, [&](const double time) {
          const Method::Vector flow = simulation.get_method().flow_of(simulation.state());
          const TangentField   expected = reference(time);
          largest_norm                  = std::max(largest_norm, l2_norm(expected));
          result.error      = std::max(result.error, simulation.distance_to(expected));
          result.n_unknowns = flow.size();
          if (variant.finite_element)
            return;
          const auto [own, gradient_part] = simulation.velocity();
          result.largest_v_norm =
            std::max(result.largest_v_norm,
                     std::hypot(sobolev_norm(own, 1), sobolev_norm(gradient_part, 1)));
        });
        result.error /= largest_norm > 0 ? largest_norm : 1;
        result.n_steps       = double(simulation.get_progress().n_steps);
        result.n_evaluations = double(simulation.n_evaluations());
        return result;
      }

      void
      add_row(const std::ptrdiff_t series, const Problem &variant, const Result &result)
      {
        table.add_row();
        table.set("Series", double(series));
        table.set("Degree", variant.context.degree);
        table.set("Polynomial degree",
                  variant.finite_element ? variant.finite_element->polynomial_degree : 0);
        table.set("Global refinement",
                  variant.finite_element ? variant.finite_element->n_refinements : 0);
        table.set("Tolerance", variant.settings.relative_tolerance);
        table.set("Unknowns", result.n_unknowns);
        table.set("Error", result.error);
        table.set("Seconds", result.seconds);
        table.set("Time steps", result.n_steps);
        table.set("Right-hand side evaluations", result.n_evaluations);
        if (!variant.finite_element)
          table.set("Largest V norm", result.largest_v_norm);
      }

      void
      print(const Series &series, const std::vector<Result> &results) const
      {
        // Rates are powers of the degree, of one over the mesh size, or of the number of
        // steps.
        const std::string        varied = series.entry == degree_entry    ? "degree" :
                                          series.entry == tolerance_entry ? "tolerance" :
                                                                            "refinement";
        const std::string        base   = varied == "degree"    ? "degree" :
                                          varied == "tolerance" ? "steps" :
                                                                  "cells";
        dealii::ConvergenceTable text_table;
        for (std::size_t i = 0; i < results.size(); ++i)
          {
            if (varied == "tolerance")
              text_table.add_value(varied, series.values[i]);
            else
              text_table.add_value(varied, std::stoi(series.values[i]));
            if (base == "cells")
              text_table.add_value(base,
                                   std::uint64_t{6} << (2 * std::stoi(series.values[i])));
            text_table.add_value("unknowns", std::uint64_t(results[i].n_unknowns));
            text_table.add_value("steps", std::uint64_t(results[i].n_steps));
            text_table.add_value("evaluations", std::uint64_t(results[i].n_evaluations));
            if (parameters.prm.get_bool({"Output"}, "Show timings"))
              text_table.add_value("seconds", format_rounded(results[i].seconds));
            text_table.add_value("error", results[i].error);
          }
        text_table.set_scientific("error", true);
        text_table.set_precision("error", 3);
        text_table.evaluate_convergence_rates(
          "error",
          base,
          dealii::ConvergenceTable::reduction_rate_log2,
          base == "cells" ? 2 : 1);
        std::ostringstream text;
        text_table.write_text(text);
        log.line(text.str().substr(0, text.str().size() - 1));
      }


      const OutputTimes                                 output_times;
      const ExactSolution                               exact_solution;
      const bool                                        is_exact;
      IO::Table                                         table;
      std::vector<Series>                               all_series;
      std::map<Changes, std::map<double, TangentField>> references;
      /** This is the error of the one reference that all finite element runs share. */
      std::optional<double> reference_error;
    };
  } // namespace


  void
  declare_convergence_study_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    in_subsection(prm, "Convergence study", [&] {
      prm.declare_entry(
        "Degrees",
        "",
        List(Integer(1, 1000000)),
        "Run the spectral method at each of these degrees. With any of these lists, the "
        "program prints tables of errors and rates in place of the usual output. An "
        "error is the largest L2 error at an output time, over the largest `|u|`.");
      prm.declare_entry("Tolerances",
                        "",
                        List(Double(1e-15, 1)),
                        "Run the chosen method and scheme at each of these relative "
                        "tolerances. They have no unit.");
      prm.declare_entry("Global refinements",
                        "",
                        List(Integer(0, 20)),
                        "Run the finite element method at each of these refinements.");
      prm.declare_entry("Polynomial degrees",
                        "",
                        List(Integer(1, 4)),
                        "Run those refinements for each of these degrees. If the list is "
                        "empty, the degree is that of the discretization.");
      prm.declare_entry("Reference",
                        "automatic",
                        Selection("automatic|exact|finer"),
                        "Errors are measured against this solution. The choice `exact` "
                        "needs a manufactured solution or an unforced Rossby-Haurwitz "
                        "wave, and `finer` is a spectral run at a tighter tolerance.");
      prm.declare_entry("Reference degree",
                        "0",
                        Integer(0, 1000000),
                        "The finer run has this degree. The value 0 stands for N, or for "
                        "1.5 times the highest of the `Degrees` if that is more.");
    });
  }


  std::unique_ptr<Task>
  make_convergence_study(const Problem &problem, Log &log)
  {
    for (const char *list :
         {"Degrees", "Tolerances", "Global refinements", "Polynomial degrees"})
      if (!problem.parameters.prm.get({"Convergence study"}, list).empty())
        {
          if (!problem.context.model.geometry.is_sphere())
            throw ExcBadParameter(
              std::string("Convergence study/") + list,
              "a study works only on the sphere, and not with a 'Geometry/Level set'. "
              "Use 'Error control/Estimate error', or 'compare' on several runs.");
          return std::make_unique<ConvergenceStudy>(problem, log);
        }
    return nullptr;
  }
} // namespace SphereFlow
