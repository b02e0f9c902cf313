#include "harmonics/products/ring_kernels.h"

#include "base/instruction_set.h"

#include "harmonics/products/legendre_kernels.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/products/ring_kernels.cc"
#include <hwy/foreach_target.h>

#include "harmonics/products/lane_fft-inl.h"

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  namespace
  {
    constexpr std::size_t cell_size = vectors_per_cell * n_lanes;

    /** Waves holds the Fourier coefficients of `a + i b` at the wave numbers m and -m. */
    struct Waves
    {
      Complex plus;
      Complex minus;
    };


    /**
     * Thirds holds the spectra of the three thirds of the northern rings, and then the
     * spectra of the southern rings. With k the length of a third, a wave number counts
     * modulo k in these spectra. So the orders j, k - j and k + j together fill the
     * places j and -j, and the order k + j is mostly absent.
     */
    class Thirds
    {
    public:
      HWY_INLINE
      Thirds(const RingTask &task, const unsigned int field)
        : task(task)
        , k(task.plan.third())
        , stride((k + 1) * complex_size)
        , first(task.scratch + 6 * field * stride)
        , weights(task.weights + field * n_lanes)
      {}

      HWY_INLINE double *
      operator[](const unsigned int third) const
      {
        return first + third * stride;
      }

      HWY_NOINLINE void
      fill(const double *field) const
      {
        alignas(64) static constexpr std::array<double, cell_size> zeros{};
        const auto cell = [&](const unsigned int m) {
          return m <= task.highest_order ? field + offset(m) : zeros.data();
        };
        for (unsigned int j = 0; 2 * j <= k; ++j)
          if (k + j <= task.highest_order)
            spread<true>(j, {cell(j), cell(k - j), cell(k + j)});
          else
            spread<false>(j, {cell(j), cell(k - j), nullptr});
      }

      /** Write the cells of @p field by the adjoint of fill(), times the weights. */
      HWY_NOINLINE void
      empty(double *field) const
      {
        alignas(64) std::array<double, cell_size> unwanted;
        const auto                                cell = [&](const unsigned int m) {
          return m <= task.highest_order ? field + offset(m) : unwanted.data();
        };
        for (unsigned int j = 0; 2 * j <= k; ++j)
          if (k + j <= task.highest_order)
            gather<true>(j, {cell(j), cell(k - j), cell(k + j)});
          else
            gather<false>(j, {cell(j), cell(k - j), nullptr});
      }

    private:
      HWY_INLINE std::size_t
                 offset(const unsigned int m) const
      {
        return task.n_ranks == 1 ?
                 task.offsets[0] + m * cell_size :
                 task.offsets[m % task.n_ranks] + m / task.n_ranks * cell_size;
      }

      /** Return the waves of @p cell on the rings at @p mu. */
      static HWY_INLINE Waves
      load_waves(const double *cell, const Vector mu)
      {
        std::array<Vector, OrderRows::n_rows> rows;
        for (std::size_t r = 0; r < rows.size(); ++r)
          rows[r] = hn::MulAdd(mu,
                               hn::Load(tag, cell + (2 * r + 1) * n_lanes),
                               hn::Load(tag, cell + 2 * r * n_lanes));
        return {{rows[0] - rows[3], rows[2] + rows[1]},
                {rows[0] + rows[3], rows[2] - rows[1]}};
      }

      /**
       * Store two waves, times @p weight, as the even or the odd part of a cell,
       * whichever starts at @p part.
       */
      static HWY_INLINE void
      store_waves(const Complex plus,
                  const Complex minus,
                  const Vector  weight,
                  double       *part)
      {
        hn::Store((plus.real + minus.real) * weight, tag, part);
        hn::Store((plus.imaginary - minus.imaginary) * weight, tag, part + 2 * n_lanes);
        hn::Store((plus.imaginary + minus.imaginary) * weight, tag, part + 4 * n_lanes);
        hn::Store((minus.real - plus.real) * weight, tag, part + 6 * n_lanes);
      }

      /**
       * Return the places of the wave numbers j and -j in the three northern thirds. The
       * two lists have the last two thirds in opposite orders.
       */
      HWY_INLINE std::array<std::array<double *, 3>, 2>
                 places(const unsigned int j) const
      {
        double *plus  = first + j * complex_size;
        double *minus = first + (j == 0 ? 0 : k - j) * complex_size;
        return {{{plus, plus + 2 * stride, plus + stride},
                 {minus, minus + stride, minus + 2 * stride}}};
      }

      template <bool has_far>
      HWY_INLINE void
      spread(const unsigned int j, const std::array<const double *, 3> &cells) const
      {
        const Complex twiddle    = broadcast(task.plan.twiddles[j]);
        const auto [plus, minus] = places(j);
        const Vector north       = hn::Load(tag, task.mu);
        for (const std::size_t shift : {std::size_t{0}, 3 * stride})
          {
            const Vector mu   = shift == 0 ? north : hn::Neg(north);
            const Waves  own  = load_waves(cells[0], mu);
            const Waves  near = load_waves(cells[1], mu);
            const Waves  far  = has_far ? load_waves(cells[2], mu) : near;
            const auto   put  = [&](const Complex                  a,
                                 const Complex                  b,
                                 const Complex                  c,
                                 const std::array<double *, 3> &to) HWY_ATTR {
              const Butterfly<3> y =
                has_far ? transform<3>({a, b, c}) : transform_three(a, b, b);
              store(y[0], to[0] + shift);
              store(times_conjugate(y[1], twiddle), to[1] + shift);
              store(y[2] * twiddle, to[2] + shift);
            };
            put(own.plus, near.minus, far.plus, plus);
            put(own.minus, near.plus, far.minus, minus);
          }
      }

      template <bool has_far>
      HWY_INLINE void
      gather(const unsigned int j, const std::array<double *, 3> &cells) const
      {
        const Complex     twiddle     = broadcast(task.plan.twiddles[j]);
        const auto        from        = places(j);
        const std::size_t shift       = 3 * stride;
        const Vector      even_weight = hn::Load(tag, weights) * hn::Set(tag, 0.5);
        const Vector      odd_weight  = even_weight * hn::Load(tag, task.mu);
#pragma GCC unroll 2
        for (std::size_t parity = 0; parity < 2; ++parity)
          {
            std::array<Butterfly<3>, 2> y;
            for (unsigned int side = 0; side < 2; ++side)
              {
                Butterfly<3> x;
                for (unsigned int s = 0; s < 3; ++s)
                  {
                    const Complex north = load(from[side][s]);
                    const Complex south = load(from[side][s] + shift);
                    x[s]                = parity == 0 ? north + south : north - south;
                  }
                y[side] =
                  transform<3>({x[0], times_conjugate(x[2], twiddle), x[1] * twiddle});
              }
            const Vector weight = parity == 0 ? even_weight : odd_weight;
            store_waves(y[0][0], y[1][0], weight, cells[0] + parity * n_lanes);
            store_waves(y[1][1], y[0][1], weight, cells[1] + parity * n_lanes);
            if constexpr (has_far)
              store_waves(y[0][2], y[1][2], weight, cells[2] + parity * n_lanes);
          }
      }

      const RingTask    &task;
      const unsigned int k;
      /**
       * The stride is one place more than a third needs, which keeps the thirds in
       * different sets of a cache.
       */
      const std::size_t   stride;
      double *const       first;
      const double *const weights;
    };


    /** Spectra points to the same place in the spectra of x and of y. */
    using Spectra = std::array<double *, 2>;


    /** Run @p pass on those of the @p spectra that belong to one of the @p fields. */
    template <Way way, typename Fields>
    HWY_INLINE void
    run_passes(const RingPlan::Pass &pass,
               const Fields         &fields,
               const Spectra        &spectra,
               const std::size_t     length)
    {
      for (unsigned int f = 0; f < 2; ++f)
        if (fields[f] != nullptr)
          run_pass<way>(pass, spectra[f], length);
    }


    void
    multiply_points(const Product product, double *x, double *y, const std::size_t length)
    {
      for (std::size_t i = 0; i < length * complex_size; i += complex_size)
        {
          const Complex a = load(x + i);
          const Complex b = load(y + i);
          store(product == Product::complex   ? a * b :
                product == Product::conjugate ? times_conjugate(a, b) :
                                                a * b.real,
                x + i);
          if (product == Product::parts)
            store(a * b.imaginary, y + i);
        }
    }


    /**
     * Replace the @p spectra by those of their products, with the passes from @p pass on.
     * They become the values at the points from number @p first_point on.
     */
    void
    convolve(const Product         product,
             const RingTask       &task,
             const RingPlan::Pass *pass,
             const Spectra        &spectra,
             const std::size_t     length,
             const std::size_t     first_point)
    {
      const auto [x, y]  = spectra;
      const bool is_last = pass->length == pass->radix;
      if (is_last && product == Product::square)
        return run_pass<Way::through_squares>(*pass, x, length);

      run_passes<Way::to_points>(*pass, task.factors, spectra, length);
      if (is_last && product == Product::given)
        (*task.work)(first_point, length * n_lanes, x, y);
      else if (is_last)
        multiply_points(product, x, y, length);
      else
        {
          // Spectra that do not fit into a first-level cache go on piece by piece.
          const std::size_t bytes =
            length * sizeof(Complex) * (product == Product::square ? 1 : 2);
          const std::size_t piece = bytes > 20000 ? pass[1].length : length;
          for (std::size_t i = 0; i < length; i += piece)
            convolve(product,
                     task,
                     pass + 1,
                     {x + i * complex_size, y + i * complex_size},
                     piece,
                     first_point + i * n_lanes);
        }
      run_passes<Way::to_spectrum>(*pass, task.products, spectra, length);
    }


    void
    multiply(const Product product, const RingTask &task)
    {
      const std::array<Thirds, 2> thirds = {{{task, 0}, {task, 1}}};
      const std::size_t           length = task.plan.third();
      for (unsigned int f = 0; f < 2; ++f)
        if (task.factors[f] != nullptr)
          thirds[f].fill(task.factors[f]);
      for (unsigned int third = 6; third-- > 0;)
        convolve(product,
                 task,
                 task.plan.passes.data(),
                 {thirds[0][third], thirds[1][third]},
                 length,
                 task.first_point + third * length * n_lanes);
      for (unsigned int f = 0; f < 2; ++f)
        if (task.products[f] != nullptr)
          thirds[f].empty(task.products[f]);
    }
  } // namespace


  RingKernel
  get_ring_kernel()
  {
    return &multiply;
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
SPHEREFLOW_DISPATCH(SphereFlow::Harmonics, ring_kernel)
#endif
