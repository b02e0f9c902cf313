#include <sphereflow/time_stepping/diagonal_operator.h>

#include "time_stepping/sizes.h"

namespace SphereFlow::TimeStepping
{
  void
  DiagonalOperator::add_real_block(const std::size_t first_rate, const std::size_t size)
  {
    blocks.push_back({this->size(), size, false, first_rate});
    frequencies.resize(this->size() + size);
  }


  void
  DiagonalOperator::add_complex_block(const std::size_t          first_rate,
                                      const std::vector<double> &block_frequencies)
  {
    blocks.push_back({size(), block_frequencies.size(), true, first_rate});
    frequencies.insert(frequencies.end(),
                       block_frequencies.begin(),
                       block_frequencies.end());
    frequencies.resize(size() + block_frequencies.size());
  }


  void
  DiagonalOperator::add_zeros(const std::size_t size)
  {
    constexpr std::size_t block_size = 64;
    const std::size_t     first_rate = rates.size();
    rates.resize(first_rate + block_size);
    for (std::size_t i = 0; i < size; i += block_size)
      add_real_block(first_rate, std::min(block_size, size - i));
  }


  void
  DiagonalOperator::vmult_add(Vector &dst, const Vector &src) const
  {
    require_size(src, size());
    require_size(dst, size());
    for (const auto &[first, n, is_complex, first_rate] : blocks)
      {
        const double *rate      = &rates[first_rate];
        const double *frequency = &frequencies[first];
        const double *x         = src.data() + first;
        double       *y         = dst.data() + first;
        if (is_complex)
          {
            for (std::size_t i = 0; i < n; ++i)
              y[i] += rate[i] * x[i] - frequency[i] * x[n + i];
            for (std::size_t i = 0; i < n; ++i)
              y[n + i] += rate[i] * x[n + i] + frequency[i] * x[i];
          }
        else
          for (std::size_t i = 0; i < n; ++i)
            y[i] += rate[i] * x[i];
      }
  }


  void
  DiagonalOperator::solve_shifted(const double  alpha,
                                  const double  beta,
                                  Vector       &dst,
                                  const Vector &src) const
  {
    fit_sizes(src, dst, size());
    for (const auto &[first, n, is_complex, first_rate] : blocks)
      for (std::size_t i = first; i < first + n; ++i)
        {
          const double imaginary = -beta * frequencies[i];
          double       real      = alpha - beta * rates[first_rate + i - first];
          if (real == 0 && imaginary == 0)
            real = 1;
          const double scale = 1 / (real * real + imaginary * imaginary);
          const double x     = src[i];
          const double y     = is_complex ? src[n + i] : 0;
          dst[i]             = (real * x + imaginary * y) * scale;
          if (is_complex)
            dst[n + i] = (real * y - imaginary * x) * scale;
        }
  }
} // namespace SphereFlow::TimeStepping
