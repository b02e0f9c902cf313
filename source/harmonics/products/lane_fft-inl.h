// This file runs the passes of a RingPlan, and is compiled once for each of Highway's
// targets.
#if defined(sphereflow_lane_fft_inl_h) == defined(HWY_TARGET_TOGGLE)
#  ifdef sphereflow_lane_fft_inl_h
#    undef sphereflow_lane_fft_inl_h
#  else
#    define sphereflow_lane_fft_inl_h
#  endif

#  include "harmonics/products/ring_plan.h"
#  include "harmonics/vector_pairs-inl.h"

#  include <array>

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  /** A Complex holds one complex number for each lane. */
  struct Complex
  {
    Vector real;
    Vector imaginary;
  };

  /** A Complex takes this many doubles in memory. */
  constexpr std::size_t complex_size = 2 * n_lanes;

  HWY_INLINE Complex
  load(const double *place)
  {
    return {hn::Load(tag, place), hn::Load(tag, place + n_lanes)};
  }

  HWY_INLINE void
  store(const Complex z, double *place)
  {
    hn::Store(z.real, tag, place);
    hn::Store(z.imaginary, tag, place + n_lanes);
  }

  HWY_INLINE Complex
  broadcast(const std::complex<double> &z)
  {
    return {hn::Set(tag, z.real()), hn::Set(tag, z.imag())};
  }

  /**
   * Swap the real and the imaginary part. Swapping before and after a linear operation
   * gives the conjugate operation.
   */
  HWY_INLINE Complex
  swapped(const Complex z)
  {
    return {z.imaginary, z.real};
  }

  HWY_INLINE Complex
  operator+(const Complex a, const Complex b)
  {
    return {a.real + b.real, a.imaginary + b.imaginary};
  }

  HWY_INLINE Complex
  operator-(const Complex a, const Complex b)
  {
    return {a.real - b.real, a.imaginary - b.imaginary};
  }

  HWY_INLINE Complex
  operator*(const Complex a, const Vector factor)
  {
    return {a.real * factor, a.imaginary * factor};
  }

  HWY_INLINE Complex
  operator*(const Complex a, const Complex b)
  {
    return {hn::NegMulAdd(a.imaginary, b.imaginary, a.real * b.real),
            hn::MulAdd(a.imaginary, b.real, a.real * b.imaginary)};
  }

  HWY_INLINE Complex
  times_conjugate(const Complex a, const Complex b)
  {
    return swapped(swapped(a) * b);
  }

  /** Return `a + factor b`. */
  HWY_INLINE Complex
  add_multiple(const Complex a, const double factor, const Complex b)
  {
    return {hn::MulAdd(hn::Set(tag, factor), b.real, a.real),
            hn::MulAdd(hn::Set(tag, factor), b.imaginary, a.imaginary)};
  }

  /**
   * Set `plus = a + i factor b` and `minus = a - i factor b`. A factor 1 costs no more
   * than a sum.
   */
  HWY_INLINE void
  turn_apart(
    const Complex a, const double factor, const Complex b, Complex &plus, Complex &minus)
  {
    if (factor == 1)
      {
        plus  = {a.real - b.imaginary, a.imaginary + b.real};
        minus = {a.real + b.imaginary, a.imaginary - b.real};
        return;
      }
    const Vector f = hn::Set(tag, factor);
    plus  = {hn::NegMulAdd(f, b.imaginary, a.real), hn::MulAdd(f, b.real, a.imaginary)};
    minus = {hn::MulAdd(f, b.imaginary, a.real), hn::NegMulAdd(f, b.real, a.imaginary)};
  }


  template <std::size_t radix>
  using Butterfly = std::array<Complex, radix>;

  /**
   * Return the Fourier transform of three values, given the first value and the sum and
   * the difference of the last two.
   */
  HWY_INLINE Butterfly<3>
  transform_three(const Complex first, const Complex sum, const Complex difference)
  {
    Butterfly<3> y;
    y[0] = first + sum;
    turn_apart(
      add_multiple(first, -0.5, sum), 0.86602540378443864676, difference, y[1], y[2]);
    return y;
  }

  /**
   * This table holds the cosine and the sine of `2 pi k / radix` for
   * `1 <= k < radix / 2`, where the radix is 5 or 7.
   */
  template <std::size_t radix>
  constexpr std::array<std::array<double, 2>, 3> roots =
    radix == 5 ?
      std::array<std::array<double, 2>, 3>{
        {{0.30901699437494742410, 0.95105651629515357212},
         {-0.80901699437494742410, 0.58778525229247312917}}} :
      std::array<std::array<double, 2>, 3>{
        {{0.62348980185873353053, 0.78183148246802980871},
         {-0.22252093395631440429, 0.97492791218182360702},
         {-0.90096886790241912624, 0.43388373911755812048}}};

  template <std::size_t radix>
  HWY_INLINE Butterfly<radix>
             transform_prime(const Butterfly<radix> &x)
  {
    constexpr std::size_t half = radix / 2;
    Butterfly<half>       sums, differences;
    Butterfly<radix>      y;
    y[0] = x[0];
    for (std::size_t t = 1; t <= half; ++t)
      {
        sums[t - 1]        = x[t] + x[radix - t];
        differences[t - 1] = x[t] - x[radix - t];
        y[0]               = y[0] + sums[t - 1];
      }
    for (std::size_t s = 1; s <= half; ++s)
      {
        // The sines are divided by the first sine, which turn_apart() puts back at no
        // cost.
        const auto [cosine, sine] = roots<radix>[s - 1];
        Complex even              = add_multiple(x[0], cosine, sums[0]);
        Complex odd               = differences[0];
        for (std::size_t t = 2; t <= half; ++t)
          {
            const std::size_t k    = s * t % radix;
            const auto        root = roots<radix>[std::min(k, radix - k) - 1];
            even                   = add_multiple(even, root[0], sums[t - 1]);
            odd                    = add_multiple(odd,
                               (k <= half ? root[1] : -root[1]) / sine,
                               differences[t - 1]);
          }
        turn_apart(even, sine, odd, y[s], y[radix - s]);
      }
    return y;
  }

  /** Return the Fourier transform `y_s = sum_t x_t exp(2 pi i s t / radix)`. */
  template <std::size_t radix>
  HWY_INLINE Butterfly<radix>
             transform(const Butterfly<radix> &x)
  {
    Butterfly<radix> y;
    if constexpr (radix == 3)
      y = transform_three(x[0], x[1] + x[2], x[1] - x[2]);
    else if constexpr (radix == 4)
      {
        y[0] = (x[0] + x[2]) + (x[1] + x[3]);
        y[2] = (x[0] + x[2]) - (x[1] + x[3]);
        turn_apart(x[0] - x[2], 1, x[1] - x[3], y[1], y[3]);
      }
    else if constexpr (radix == 6)
      {
        // The factors 2 and 3 are coprime, and so need no twiddles between them.
        const auto even = transform<3>({x[0] + x[3], x[2] + x[5], x[4] + x[1]});
        const auto odd  = transform<3>({x[0] - x[3], x[2] - x[5], x[4] - x[1]});
        y               = {even[0], odd[1], even[2], odd[0], even[1], odd[2]};
      }
    else if constexpr (radix == 8)
      {
        const auto even =
          transform<4>({x[0] + x[4], x[1] + x[5], x[2] + x[6], x[3] + x[7]});
        const Complex sum        = (x[1] - x[5]) + (x[3] - x[7]);
        const Complex difference = (x[1] - x[5]) - (x[3] - x[7]);
        Complex       plus, minus;
        turn_apart(x[0] - x[4], 1, x[2] - x[6], plus, minus);
        // The odd x contribute `first / sqrt(2)` to y_1 and `last / sqrt(2)` to y_7.
        Complex first, last;
        turn_apart(difference, 1, sum, first, last);
        y = {even[0],
             add_multiple(plus, M_SQRT1_2, first),
             even[1],
             add_multiple(minus, -M_SQRT1_2, last),
             even[2],
             add_multiple(plus, -M_SQRT1_2, first),
             even[3],
             add_multiple(minus, M_SQRT1_2, last)};
      }
    else
      y = transform_prime(x);
    return y;
  }


  enum class Way
  {
    to_points,
    /** Apply the adjoint of the pass towards the points. */
    to_spectrum,
    /** Go to the points, square the values and go back. Only the last pass can do so. */
    through_squares
  };


  template <std::size_t radix, Way way, bool has_twiddles>
  HWY_INLINE void
  run_butterfly(double                     *first,
                const std::size_t           stride,
                const std::complex<double> *twiddles)
  {
    Butterfly<radix> x;
    for (std::size_t t = 0; t < radix; ++t)
      x[t] = load(first + t * stride);
    if constexpr (way != Way::to_spectrum)
      x = transform(x);
    if constexpr (way != Way::to_points)
      for (Complex &z : x)
        z = swapped(way == Way::to_spectrum ?
                      z :
                      Complex{hn::NegMulAdd(z.imaginary, z.imaginary, z.real * z.real),
                              (z.real + z.real) * z.imaginary});
    if constexpr (has_twiddles)
      for (std::size_t s = 1; s < radix; ++s)
        x[s] = x[s] * broadcast(twiddles[s - 1]);
    if constexpr (way != Way::to_points)
      x = transform(x);
    for (std::size_t t = 0; t < radix; ++t)
      store(way == Way::to_points ? x[t] : swapped(x[t]), first + t * stride);
  }


  template <std::size_t radix, Way way>
  HWY_NOINLINE void
  run_butterflies(const RingPlan::Pass &pass, double *values, const std::size_t length)
  {
    const std::size_t stride =
      way == Way::through_squares ? complex_size : pass.length / radix * complex_size;
    const std::complex<double> *all_twiddles = pass.twiddles.data();
    for (const double *end = values + length * complex_size; values != end;
         values += radix * stride)
      {
        run_butterfly<radix, way, false>(values, stride, nullptr);
        const std::complex<double> *twiddles = all_twiddles;
        for (std::size_t j = complex_size; j < stride;
             j += complex_size, twiddles += radix - 1)
          run_butterfly<radix, way, true>(values + j, stride, twiddles);
      }
  }


  /** Run @p pass on as many of its transforms as make up @p length values. */
  template <Way way, std::size_t radix = RingPlan::lowest_radix>
  HWY_INLINE void
  run_pass(const RingPlan::Pass &pass, double *values, const std::size_t length)
  {
    if (pass.radix == radix)
      run_butterflies<radix, way>(pass, values, length);
    else if constexpr (radix < RingPlan::highest_radix)
      run_pass<way, radix + 1>(pass, values, length);
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
