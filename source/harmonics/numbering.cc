#include "harmonics/numbering.h"

namespace SphereFlow::Harmonics
{
  void
  Numbering::add(const double     factor,
                 const Numbering &from,
                 const double    *source,
                 const Numbering &to,
                 double          *target)
  {
    if (from.degree == to.degree && from.n_ranks == to.n_ranks)
      {
        for (std::size_t i = 0, size = to.size(); i < size; ++i)
          target[i] += factor * source[i];
        return;
      }

    const Numbering &share = from.n_ranks > 1 ? from : to;
    const Numbering  common{std::min(from.degree, to.degree), share.rank, share.n_ranks};
    common.for_each_run([&](const unsigned int m, const unsigned int part, std::size_t) {
      const double *x = source + from.run_index(m, part);
      double       *y = target + to.run_index(m, part);
      for (unsigned int i = 0; i < common.n_degrees(m); ++i)
        y[i] += factor * x[i];
    });
  }
} // namespace SphereFlow::Harmonics
