#include "runs/error_control/twin.h"

#include <sphereflow/discretization/norms.h>

#include "base/format.h"
#include "finite_element/space.h"

namespace SphereFlow
{
  namespace
  {
    Problem::Pointer
    twin_problem(const Problem     &problem,
                 const Accuracy    &accuracy,
                 const unsigned int data_degree)
    {
      const double maximum_step =
        problem.parameters.prm.get_double({"Time integration"}, "Maximum step size");
      return plain_variant(
        problem,
        accuracy,
        {{"Time integration/Scheme",
          problem.wants_implicit_steps() ? "ndf" : "exponential runge kutta"},
         {"Time integration/Maximum step size", format_exact(0.6 * maximum_step)},
         {"Time integration/Minimum step size",
          format_exact(0.1 * problem.settings.minimum_step)}},
        data_degree);
    }
  } // namespace


  Accuracy
  Accuracy::of(const Problem &problem)
  {
    Accuracy accuracy{problem.context.degree,
                      problem.settings.relative_tolerance,
                      problem.settings.absolute_tolerance};
    if (const auto &mesh = problem.finite_element)
      {
        const double n_dofs =
          FiniteElement::Space::n_dofs(mesh->polynomial_degree, mesh->n_refinements);
        accuracy.degree =
          std::max(accuracy.degree, static_cast<unsigned int>(std::sqrt(n_dofs) / 1.4));
      }
    return accuracy;
  }


  Accuracy
  Accuracy::finer() const
  {
    return {degree + std::max(2 * degree / 5, 6U),
            std::clamp(relative_tolerance / 50, tightest_tolerance, 1e-5),
            absolute_tolerance / 50};
  }


  Problem::Changes
  Accuracy::changes() const
  {
    return {{"Discretization/Degree", std::to_string(degree)},
            {"Time integration/Relative tolerance", format_exact(relative_tolerance)},
            {"Time integration/Absolute tolerance", format_exact(absolute_tolerance)}};
  }


  std::string
  Accuracy::description() const
  {
    return "degree " + std::to_string(degree) + " and tolerance " +
           format_rounded(relative_tolerance);
  }


  Problem::Pointer
  plain_variant(const Problem     &problem,
                const Accuracy    &accuracy,
                Problem::Changes   more,
                const unsigned int data_degree,
                const Reporter    &report)
  {
    more.merge(accuracy.changes());
    more.insert({{"Discretization/Method", "spectral"},
                 {"Tracers/Names", ""},
                 {"Tracers/Initial values", ""},
                 {"Tracers/Diffusivities", "0"},
                 {"Particles/File name", ""},
                 {"Particles/Number", "0"}});
    return problem.variant(more, report, data_degree);
  }


  Twin::Twin(const Problem  &problem,
             const Accuracy &accuracy,
             const Schedule &schedule,
             const Observer &observer,
             const Twin     *earlier)
    : accuracy(accuracy)
    , valleys(earlier != nullptr ? earlier->valleys : std::make_shared<Valleys>(problem))
    , data(earlier != nullptr &&
               earlier->data->degree() == WholeData::degree_for(accuracy.degree) ?
             earlier->data :
             std::make_shared<WholeData>(problem, accuracy.degree))
    , data_degree(data->aliasing_degree(accuracy.degree))
    , trajectory(twin_problem(problem, accuracy, data_degree),
                 schedule,
                 observer,
                 Trajectory::Steps::split)
  {}


  double
  Twin::error(const double time, const TangentField &velocity)
  {
    const TangentField own = trajectory.velocity(time);
    return error(time,
                 own,
                 trajectory.get_problem().context.model.geometry.distance(own, velocity));
  }


  double
  Twin::error(const double time, const TangentField &own, const double distance)
  {
    const double unseen   = data->norm_above(accuracy.degree, time, own.flow);
    const double absolute = std::hypot(distance, unseen);
    return absolute == 0 ?
             0 :
             absolute / valleys->scale(time, std::hypot(l2_norm(own), unseen));
  }
} // namespace SphereFlow
