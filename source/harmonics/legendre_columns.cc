#include "harmonics/legendre_columns.h"

#include "harmonics/expansion.h"
#include "harmonics/numbering.h"
#include "harmonics/ring_layout.h"

namespace SphereFlow::Harmonics
{
  LegendreColumns::LegendreColumns(const unsigned int degree)
    : degree(degree)
    , kernels(point_kernels())
  {
    steps.reserve(Expansion::index(degree, degree, degree) + 2);
    for (unsigned int m = 0; m <= degree; ++m)
      {
        steps.push_back(
          {m == 0 ? double(sectoral_factor(0)) : -std::sqrt(1 + 0.5 / m), 0});
        double previous = 0;
        for (unsigned int l = m + 1; l <= degree; ++l)
          {
            const auto e = coupling<double>(l, m);
            steps.push_back({1 / e, previous / e});
            previous = e;
          }
      }
    steps.push_back({0, 0}); // The kernel runs one step ahead.
  }


  void
  LegendreColumns::for_each_order(
    const Block                                            &mu,
    const Block                                            &cos_latitude,
    const std::function<void(unsigned int, const Block *)> &use) const
  {
    std::vector<Block> column(degree + 1);
    ScaledBlock        sectoral{};
    sectoral.value.fill(steps[0].a);
    for (unsigned int m = 0; m <= degree; ++m)
      {
        const RecurrenceStep *first_step = &steps[Expansion::index(degree, m, m)];
        for (unsigned int i = 0; m > 0 && i < block_size; ++i)
          {
            double &value = sectoral.value[i];
            value *= first_step->a * cos_latitude[i];
            if (value != 0 && std::abs(value) < 1 / ScaledBlock::largest)
              {
                value *= ScaledBlock::range_step;
                ++sectoral.depth[i];
              }
          }
        kernels.fill_column(mu, sectoral, first_step, degree + 1 - m, column.data());
        use(m, column.data());
      }
  }
} // namespace SphereFlow::Harmonics
