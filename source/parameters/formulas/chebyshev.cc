#include "parameters/formulas/chebyshev.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace SphereFlow
{
  namespace
  {
    double
    largest_of(const std::vector<double> &values)
    {
      double largest = 0;
      for (const double value : values)
        largest = std::max(largest, std::abs(value));
      return largest;
    }


    double
    rounding_at(const double time, const double slope)
    {
      return std::numeric_limits<double>::epsilon() * std::abs(time) * slope;
    }


    double
    largest_difference(std::vector<double> a, const std::vector<double> &b)
    {
      std::transform(a.begin(), a.end(), b.begin(), a.begin(), std::minus<>());
      return largest_of(a);
    }
  } // namespace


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
    if (const unsigned int j = values.size(); j > 0)
      slope = std::max(
        slope, largest_difference(node_values, values.back()) / (node(j) - node(j - 1)));
    sizes.push_back(largest_of(node_values));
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


  unsigned int
  Chebyshev::n_terms_above(const double share) const
  {
    const double least =
      share * largest_of(sizes) + rounding_at(std::max(-begin, end), slope);
    std::vector<double> weights(n_nodes());
    for (unsigned int k = n_nodes() - 1; k > 0; --k)
      {
        for (unsigned int j = 0; j < n_nodes(); ++j)
          weights[j] =
            2 * std::cos(M_PI * (k * (2 * j + 1) % (4 * n_nodes())) / (2 * n_nodes())) /
            n_nodes();
        if (largest_of(combine(weights)) > least)
          return k + 1;
      }
    return 1;
  }


  bool
  Chebyshev::is_close(const double               time,
                      const std::vector<double> &exact,
                      const double               accuracy) const
  {
    unsigned int n_earlier = 0;
    while (n_earlier < n_nodes() && node(n_earlier) <= time)
      ++n_earlier;
    // The side with the smaller values counts, since a function that grows or decays is
    // not as large at this time as on its larger side.
    const auto   next   = sizes.begin() + n_earlier;
    const double before = largest_of({next - std::min(n_earlier, 2U), next});
    const double after  = largest_of({next, next + std::min(n_nodes() - n_earlier, 2U)});
    const double size   = std::max(largest_of(exact), std::min(before, after));
    return largest_difference(value(time), exact) <=
           accuracy * size +
             8 * rounding_at(time, std::min(slope, 2 * n_nodes() * size / (end - begin)));
  }
} // namespace SphereFlow
