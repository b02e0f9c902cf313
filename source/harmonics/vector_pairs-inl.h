// This file has operations on neighbouring lanes, and is compiled once for each of
// Highway's targets.
#if defined(sphereflow_vector_pairs_inl_h) == defined(HWY_TARGET_TOGGLE)
#  ifdef sphereflow_vector_pairs_inl_h
#    undef sphereflow_vector_pairs_inl_h
#  else
#    define sphereflow_vector_pairs_inl_h
#  endif

#  include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  namespace hn = hwy::HWY_NAMESPACE;

  using Tag    = hn::ScalableTag<double>;
  using Vector = hn::Vec<Tag>;
  constexpr Tag         tag;
  constexpr std::size_t n_lanes = hn::MaxLanes(tag);

#  if HWY_TARGET == HWY_SCALAR
  HWY_INLINE void
  transpose_pairs(Vector &, Vector &)
  {}

  HWY_INLINE void
  store_complex(const Vector real, const Vector imaginary, double *first, std::size_t)
  {
    first[0] = hn::GetLane(real);
    first[1] = hn::GetLane(imaginary);
  }

  HWY_INLINE void
  load_complex(const double *first, std::size_t, Vector &real, Vector &imaginary)
  {
    real      = hn::Set(tag, first[0]);
    imaginary = hn::Set(tag, first[1]);
  }

  HWY_INLINE void
  add_sums(const Vector a, const Vector b, double *sums)
  {
    sums[0] += hn::GetLane(a);
    sums[1] += hn::GetLane(b);
  }
#  else
  /**
   * Turn (a0 a1 a2 a3) and (b0 b1 b2 b3) into (a0 b0 a2 b2) and (a1 b1 a3 b3). That
   * splits complex numbers into a vector of real parts and one of imaginary parts, and
   * joins them again.
   */
  HWY_INLINE void
  transpose_pairs(Vector &a, Vector &b)
  {
    const Vector lower = hn::InterleaveLower(tag, a, b);
    b                  = hn::InterleaveUpper(tag, a, b);
    a                  = lower;
  }

  template <typename D>
  HWY_INLINE void
  store_pairs(const D d, const hn::Vec<D> v, double *first, const std::size_t stride)
  {
    if constexpr (hn::MaxLanes(D()) == 2)
      hn::StoreU(v, d, first);
    else
      {
        const hn::Half<D> half;
        store_pairs(half, hn::LowerHalf(half, v), first, stride);
        store_pairs(
          half, hn::UpperHalf(half, v), first + hn::MaxLanes(half) / 2 * stride, stride);
      }
  }

  template <typename D>
  HWY_INLINE hn::Vec<D>
             load_pairs(const D d, const double *first, const std::size_t stride)
  {
    if constexpr (hn::MaxLanes(D()) == 2)
      return hn::LoadU(d, first);
    else
      {
        const hn::Half<D> half;
        return hn::Combine(
          d,
          load_pairs(half, first + hn::MaxLanes(half) / 2 * stride, stride),
          load_pairs(half, first, stride));
      }
  }

  template <typename D>
  HWY_INLINE void
  add_pairs(const D d, const hn::Vec<D> v, double *sums)
  {
    if constexpr (hn::MaxLanes(D()) == 2)
      hn::StoreU(hn::LoadU(d, sums) + v, d, sums);
    else
      {
        const hn::Half<D> half;
        add_pairs(half, hn::LowerHalf(half, v) + hn::UpperHalf(half, v), sums);
      }
  }

  /** Write the complex number of lane i to `first + i * stride`. */
  HWY_INLINE void
  store_complex(Vector real, Vector imaginary, double *first, const std::size_t stride)
  {
    transpose_pairs(real, imaginary);
    store_pairs(tag, real, first, 2 * stride);
    store_pairs(tag, imaginary, first + stride, 2 * stride);
  }

  /** Read the complex number of lane i from `first + i * stride`. */
  HWY_INLINE void
  load_complex(const double     *first,
               const std::size_t stride,
               Vector           &real,
               Vector           &imaginary)
  {
    real      = load_pairs(tag, first, 2 * stride);
    imaginary = load_pairs(tag, first + stride, 2 * stride);
    transpose_pairs(real, imaginary);
  }

  /** Add all lanes of @p a to `sums[0]`, and those of @p b to `sums[1]`. */
  HWY_INLINE void
  add_sums(Vector a, Vector b, double *sums)
  {
    transpose_pairs(a, b);
    add_pairs(tag, a + b, sums);
  }

#  endif

  /** Add all lanes of @p a to `sums[0]`, and so on up to @p d and `sums[3]`. */
  HWY_INLINE void
  add_sums(Vector a, Vector b, Vector c, Vector d, double *sums)
  {
#  if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
    transpose_pairs(a, b);
    transpose_pairs(c, d);
    const Vector all = hn::OddEvenBlocks(c + d, a + b) +
                       hn::SwapAdjacentBlocks(hn::OddEvenBlocks(a + b, c + d));
    constexpr hn::CappedTag<double, 4> four;
#    if HWY_TARGET == HWY_AVX3
    hn::StoreU(hn::LoadU(four, sums) +
                 (hn::LowerHalf(four, all) + hn::UpperHalf(four, all)),
               four,
               sums);
#    else
    hn::StoreU(hn::LoadU(four, sums) + all, four, sums);
#    endif
#  else
    add_sums(a, b, sums);
    add_sums(c, d, sums + 2);
#  endif
  }

#  if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_AVX3
  // AVX-512 does not mix the lanes to save a load, since its shuffle would take the place
  // of a multiply-add, and two bundles share each load anyway.
  HWY_INLINE void
  add_pair_products(const Vector v, const double *pair, Vector &a, Vector &b)
  {
    a = hn::MulAdd(v, hn::Set(tag, pair[0]), a);
    b = hn::MulAdd(v, hn::Set(tag, pair[1]), b);
  }

  HWY_INLINE void
  sort_pair_products(Vector &, Vector &)
  {}
#  else
  /**
   * Compute `a += v pair[0]` and `b += v pair[1]`, but leave the lanes of @p a and @p b
   * mixed up until sort_pair_products(). Mixing takes one load in the place of two, and
   * loads are as scarce as multiply-adds. The pair must be aligned to 16 bytes.
   */
  HWY_INLINE void
  add_pair_products(const Vector v, const double *pair, Vector &a, Vector &b)
  {
    const Vector both = hn::LoadDup128(tag, pair);
    a                 = hn::MulAdd(v, both, a);
    b                 = hn::MulAdd(hn::Shuffle01(v), both, b);
  }

  HWY_INLINE void
  sort_pair_products(Vector &a, Vector &b)
  {
    const Vector first = hn::InterleaveLower(tag, a, b);
    b                  = hn::InterleaveUpper(tag, b, a);
    a                  = first;
  }
#  endif
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
