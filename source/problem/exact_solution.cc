#include "problem/exact_solution.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/diagnostics.h>

#include "problem/whole_data.h"

namespace SphereFlow
{
  namespace
  {
    ExactSolution
    closed_form(const Context &context, const Coefficients &flow, const ForceSum &forces)
    {
      if (forces.models.size() == 1 && forces.amplitude == 1 && !context.model.divergence)
        if (const auto solution = forces.models[0].second->exact_solution())
          return [solution](const double time) {
            return TangentField{solution(time)};
          };
      if (!forces.models.empty() || !evolve_rossby_haurwitz_wave(context.model, flow, 0))
        return {};
      return [&context, flow](const double time) {
        return TangentField{
          *evolve_rossby_haurwitz_wave(context.model, flow, time - context.start_time)};
      };
    }
  } // namespace


  ExactSolution
  find_exact_solution(const Problem &problem, const unsigned int highest_degree)
  {
    if (problem.manufactured)
      return [&problem](const double time) {
        return problem.manufactured->velocity(time);
      };
    ExactSolution as_cut_off =
      closed_form(problem.context, problem.initial_flow, *problem.force);
    if (!as_cut_off)
      return {};

    try
      {
        const auto          data  = std::make_shared<WholeData>(problem, highest_degree);
        const Coefficients &whole = data->get_initial_flow();
        if (l2_distance(whole, problem.initial_flow) <= 1e-12 * l2_norm(whole))
          return as_cut_off;
        if (const ExactSolution solution =
              closed_form(problem.context, whole, data->get_force()))
          return [data, solution](const double time) {
            return solution(time);
          };
        return {};
      }
    catch (const ExcBadInput &) // The data cannot be had on more degrees.
      {
        return {};
      }
  }
} // namespace SphereFlow
