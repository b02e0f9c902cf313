#ifndef sphereflow_harmonics_aligned_array_h
#define sphereflow_harmonics_aligned_array_h

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

namespace SphereFlow::Harmonics
{
  /**
   * An AlignedArray holds doubles that start as zeros and are aligned for every vector
   * width. Large arrays ask for huge pages, because the transforms walk them with long
   * strides.
   */
  class AlignedArray
  {
  public:
    explicit AlignedArray(const std::size_t size = 0)
      : AlignedArray(size, Uninitialized())
    {
      std::fill_n(values.get(), size, 0.);
    }

    /** This tag asks the constructor not to fill the array with zeros. */
    struct Uninitialized
    {};

    AlignedArray(const std::size_t size, Uninitialized)
    {
      constexpr std::size_t huge_page = std::size_t{1} << 21;
      const std::size_t     bytes     = size * sizeof(double);
      const std::size_t     alignment = bytes > huge_page / 8 ? huge_page : 64;
      const std::size_t     capacity  = (bytes / alignment + 1) * alignment;
      values.reset(static_cast<double *>(std::aligned_alloc(alignment, capacity)));
      if (!values)
        throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
      if (alignment == huge_page)
        madvise(values.get(), capacity, MADV_HUGEPAGE);
#endif
    }

    double *
    data()
    {
      return values.get();
    }

    const double *
    data() const
    {
      return values.get();
    }

  private:
    std::unique_ptr<double, decltype(&std::free)> values{nullptr, &std::free};
  };
} // namespace SphereFlow::Harmonics

#endif
