#include "parameters/formulas/chebyshev.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace SphereFlow
{
  Chebyshev::Chebyshev(const double begin, const double end, const unsigned int n_nodes)
    : begin(begin)
    , end(end)
  {
    for (unsigned int j = 0; j < n_nodes; ++j)
      cosines.push_back(std::cos(M_PI * (j + 0.5) / n_nodes));
  }


  double
  Chebyshev::node(const unsigned int j) const
  {
    return begin + (end - begin) * (1 - cosines[j]) / 2;
  }


  void
  Chebyshev::add_node(std::vector<double> node_values)
  {
    values.push_back(std::move(node_values));
  }


  std::vector<double>
  Chebyshev::combine(const std::vector<double> &weights) const
  {
    std::vector<double> sum(values[0].size());
    for (unsigned int j = 0; j < n_nodes(); ++j)
      std::transform(sum.begin(),
                     sum.end(),
                     values[j].begin(),
                     sum.begin(),
                     [weight = weights[j]](const double a, const double b) {
                       return a + weight * b;
                     });
    return sum;
  }


  std::vector<double>
  Chebyshev::value(const double time) const
  {
    // Interpolate by the barycentric formula.
    std::vector<double> weights(n_nodes());
    for (unsigned int j = 0; j < n_nodes(); ++j)
      {
        if (time == node(j))
          return values[j];
        weights[j] = (j % 2 == 0 ? 1 : -1) *
                     std::sqrt((1 - cosines[j]) * (1 + cosines[j])) *
                     ((end - begin) / (time - node(j)));
      }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.);
    for (double &weight : weights)
      weight /= total;
    return combine(weights);
  }
} // namespace SphereFlow
