#ifndef sphereflow_harmonics_points_point_kernels_h
#define sphereflow_harmonics_points_point_kernels_h

#include <array>
#include <complex>
#include <cstddef>

namespace SphereFlow::Harmonics
{
  /**
   * The kernels for arbitrary points work on this many latitudes or longitudes at once.
   */
  constexpr unsigned int block_size = 16;

  struct alignas(64) Block : std::array<double, block_size>
  {};

  struct ComplexBlock
  {
    Block real;
    Block imaginary;
  };

  /**
   * A ScaledBlock holds numbers of a wider range than a double's, each as
   * `value / range_step^depth`. The factor `cos(latitude)^m` needs that range from m =
   * 1900 or so, where it underflows in harmonics that matter at higher degrees.
   */
  struct ScaledBlock
  {
    static constexpr double range_step = 0x1p600;
    static constexpr double largest    = 0x1p300;

    Block                       value;
    std::array<int, block_size> depth;
  };

  /** A ScaledNumber is one number in the representation of a ScaledBlock. */
  struct ScaledNumber
  {
    double value;
    int    depth;
  };

  /** A RecurrenceStep holds the factors in `Y_l = a mu Y_{l-1} - b Y_{l-2}`. */
  struct RecurrenceStep
  {
    double a;
    double b;
  };

  struct PointKernels
  {
    /**
     * Set `column[j] = Y_{m+j,m}` at longitude 0 for j < n, given Y_mm in @p sectoral and
     * the steps to each degree.
     */
    void (*fill_column)(const Block          &mu,
                        ScaledBlock           sectoral,
                        const RecurrenceStep *steps,
                        unsigned int          n,
                        Block                *column);

    /** Set `sum = sum_j coefficients[j] column[j]`. */
    void (*sum_degrees)(const Block                *column,
                        unsigned int                n,
                        const std::complex<double> *coefficients,
                        ComplexBlock               &sum);

    /**
     * Set `sums[f] = sum_j coefficients[f][j] Y_{m+j,m}` for several fields f on one
     * latitude, which does the work of both fill_column() and sum_degrees().
     */
    void (*sum_degrees_on_ring)(double                             mu,
                                ScaledNumber                       sectoral,
                                const RecurrenceStep              *steps,
                                unsigned int                       n,
                                const std::complex<double> *const *coefficients,
                                std::size_t                        n_fields,
                                std::complex<double>              *sums);

    /**
     * Apply the transpose of sum_degrees() to @p values, and add the result to
     * @p coefficients.
     */
    void (*add_to_degrees)(const Block          *column,
                           unsigned int          n,
                           const ComplexBlock   &values,
                           std::complex<double> *coefficients);

    /**
     * Set @p values to the real part of `sum_m series[m] z^m` at @p n_points points z of
     * the unit circle.
     */
    void (*sum_orders)(const std::complex<double> *series,
                       unsigned int                n_orders,
                       const ComplexBlock         &z,
                       unsigned int                n_points,
                       Block                      &values);
  };

  PointKernels
  point_kernels();
} // namespace SphereFlow::Harmonics

#endif
