#include <sphereflow/discretization/norms.h>

#include "harmonics/numbering.h"

#include <numeric>

namespace SphereFlow
{
  std::vector<double>
  cross_spectrum(const Coefficients &a, const Coefficients &b)
  {
    using Harmonics::Numbering;
    const Numbering     common{std::min(a.degree(), b.degree())};
    std::vector<double> spectrum(std::max(a.degree(), b.degree()) + 1);
    common.for_each_run([&](const unsigned int m, const unsigned int part, std::size_t) {
      const double *x = a.get_vector().data() + Numbering{a.degree()}.run_index(m, part);
      const double *y = b.get_vector().data() + Numbering{b.degree()}.run_index(m, part);
      for (unsigned int i = 0; i < common.n_degrees(m); ++i)
        spectrum[Numbering::lowest_degree(m) + i] += (m == 0 ? 1 : 2) * x[i] * y[i];
    });
    return spectrum;
  }


  std::vector<double>
  energy_spectrum(const Coefficients &u)
  {
    return cross_spectrum(u, u);
  }


  double
  inner_product(const Coefficients &a, const Coefficients &b)
  {
    const std::vector<double> spectrum = cross_spectrum(a, b);
    return std::accumulate(spectrum.rbegin(), spectrum.rend(), 0.);
  }


  double
  l2_norm(const Coefficients &u)
  {
    return std::sqrt(inner_product(u, u));
  }


  double
  l2_distance(const Coefficients &a, const Coefficients &b)
  {
    Coefficients difference = a.truncated(std::max(a.degree(), b.degree()));
    difference.add(-1, b);
    return l2_norm(difference);
  }


  double
  sobolev_norm(const Coefficients &u, const double s)
  {
    return gevrey_norm(u, s, 0);
  }


  double
  gevrey_norm(const Coefficients &u, const double s, const double sigma)
  {
    const std::vector<double> spectrum = energy_spectrum(u);
    double                    norm     = 0;
    // Each term is formed in logarithms, since its weight may overflow where the term
    // itself does not.
    for (unsigned int l = 1; l <= u.degree(); ++l)
      norm =
        std::hypot(norm,
                   std::exp((std::log(spectrum[l]) + s * std::log(eigenvalue(l))) / 2 +
                            sigma * std::sqrt(eigenvalue(l))));
    return norm;
  }
} // namespace SphereFlow
