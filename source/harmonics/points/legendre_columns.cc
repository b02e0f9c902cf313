#include "harmonics/points/legendre_columns.h"

#include "harmonics/numbering.h"
#include "harmonics/ring_layout.h"

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** Multiply a number of a ScaledBlock by a factor that may be small. */
    void
    scale(const double factor, double &value, int &depth)
    {
      value *= factor;
      if (value != 0 && std::abs(value) < 1 / ScaledBlock::largest)
        {
          value *= ScaledBlock::range_step;
          ++depth;
        }
    }
  } // namespace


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
    // The kernels run one step ahead, so they read one step beyond the last order.
    steps.push_back({0, 0});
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
          scale(first_step->a * cos_latitude[i], sectoral.value[i], sectoral.depth[i]);
        kernels.fill_column(mu, sectoral, first_step, degree + 1 - m, column.data());
        use(m, column.data());
      }
  }


  std::vector<std::complex<double>>
  LegendreColumns::sum_on_ring(const double                  mu,
                               const double                  cos_latitude,
                               const std::vector<Expansion> &fields) const
  {
    std::vector<std::complex<double>>         series((degree + 1) * fields.size());
    std::vector<const std::complex<double> *> coefficients(fields.size());
    ScaledNumber                              sectoral{steps[0].a, 0};
    for (unsigned int m = 0; m <= degree; ++m)
      {
        const RecurrenceStep *first_step = &steps[Expansion::index(degree, m, m)];
        if (m > 0)
          scale(first_step->a * cos_latitude, sectoral.value, sectoral.depth);
        for (std::size_t f = 0; f < fields.size(); ++f)
          coefficients[f] = &fields[f](m, m);
        kernels.sum_degrees_on_ring(mu,
                                    sectoral,
                                    first_step,
                                    degree + 1 - m,
                                    coefficients.data(),
                                    fields.size(),
                                    &series[m * fields.size()]);
      }
    return series;
  }
} // namespace SphereFlow::Harmonics
