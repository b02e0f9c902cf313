#include "analysis/crossings.h"

#include <sphereflow/exceptions.h>

#include <boost/math/tools/toms748_solve.hpp>

namespace SphereFlow::Analysis
{
  AssessedPoint
  assess(NavierStokes          &equations,
         const SteadyEquations &steady,
         const BranchPoint     &point,
         const unsigned int     n_modes)
  {
    const State                       state = steady.unpack(point.x);
    std::vector<std::complex<double>> neutral;
    if (const Model &model = equations.get_model(); !free_rotations(model).empty())
      neutral = {0,
                 {0, model.rotation_rate + state.speed},
                 {0, -model.rotation_rate - state.speed}};
    if (steady.is_wave)
      neutral.emplace_back(0);

    AssessedPoint result{
      point, state, leading_modes(equations, state, n_modes + neutral.size()), 0};
    std::vector<Mode> &modes = result.modes;
    for (const std::complex<double> value : neutral)
      {
        const auto distance = [&](const Mode &mode) {
          return std::abs(mode.eigenvalue - value);
        };
        const auto nearest =
          std::min_element(modes.begin(), modes.end(), [&](const Mode &a, const Mode &b) {
            return distance(a) < distance(b);
          });
        if (nearest != modes.end() && distance(*nearest) < 1e-6 * steady.get_rate())
          modes.erase(nearest);
      }
    result.n_unstable = std::count_if(modes.begin(), modes.end(), [&](const Mode &mode) {
      return mode.eigenvalue.real() > 1e-10 * steady.get_rate();
    });
    return result;
  }


  std::vector<Crossing>
  locate_crossings(Branch                                                  &branch,
                   const AssessedPoint                                     &a,
                   const AssessedPoint                                     &b,
                   const std::function<AssessedPoint(const BranchPoint &)> &assess_point)
  {
    // The growth rate that is number k from the top is continuous along the branch.
    const std::size_t k = std::min(a.n_unstable, b.n_unstable);
    if (a.n_unstable == b.n_unstable || k >= std::min(a.modes.size(), b.modes.size()))
      return {};
    const auto growth = [k](const AssessedPoint &point) {
      if (k >= point.modes.size())
        throw ExcRunFailed("The eigenvalue iteration did not converge near a change of "
                           "stability. Try more 'Eigenvalues'.");
      return point.modes[k].eigenvalue.real();
    };
    const auto at = [&](const double fraction) {
      return assess_point(branch.between(a.point, b.point, fraction));
    };

    // Both ends may have the same sign if one growth rate is zero to rounding. That end
    // is then the root.
    double           root           = std::abs(growth(a)) < std::abs(growth(b)) ? 0 : 1;
    AssessedPoint    at_root        = root == 0 ? a : b;
    boost::uintmax_t max_iterations = 30;
    if (growth(a) * growth(b) < 0)
      boost::math::tools::toms748_solve(
        [&](const double fraction) {
          at_root = at(root = fraction);
          return std::abs(growth(at_root)) < 1e-10 * std::abs(growth(a) - growth(b)) ?
                   0 :
                   growth(at_root);
        },
        0.,
        1.,
        growth(a),
        growth(b),
        [](const double low, const double high) { return high - low < 1e-9; },
        max_iterations);

    // Other eigenvalues may cross before or after this root, and in either direction.
    constexpr double      gap = 1e-3;
    std::vector<Crossing> crossings =
      root > gap ? locate_crossings(branch, a, at(root - gap), assess_point) :
                   std::vector<Crossing>();
    crossings.push_back({at_root.point, at_root.modes[k]});
    if (root < 1 - gap)
      for (Crossing &later : locate_crossings(branch, at(root + gap), b, assess_point))
        crossings.push_back(std::move(later));
    return crossings;
  }
} // namespace SphereFlow::Analysis
