#include "harmonics/products/surface_kernels.h"

#include "base/instruction_set.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/products/surface_kernels.cc"
#include <hwy/foreach_target.h>

#include "harmonics/products/lane_fft-inl.h"

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  namespace
  {
    HWY_INLINE Complex
    load_numbers(const std::complex<double> *numbers)
    {
      Complex z;
      hn::LoadInterleaved2(
        tag, reinterpret_cast<const double *>(numbers), z.real, z.imaginary);
      return z;
    }


    template <bool is_linearized>
    void
    form_products(const SurfaceFlux &flux,
                  const std::size_t  first_point,
                  const std::size_t  n_points,
                  double            *x,
                  double            *y)
    {
      const Vector advection = hn::Set(tag, flux.advection);
      const Vector coriolis  = hn::Set(tag, flux.coriolis);
      const Vector friction  = hn::Set(tag, flux.friction);
      const Vector shift     = hn::Set(tag, flux.shift);
      for (std::size_t p = first_point; p < first_point + n_points;
           p += n_lanes, x += complex_size, y += complex_size)
        {
          const Vector shrinkage = hn::LoadU(tag, flux.shrinkage + p);
          const Vector vorticity = hn::Load(tag, y);
          const Vector carried =
            is_linearized ? load_numbers(flux.base_vorticity + p).real : vorticity;
          const Vector absolute = hn::MulAdd(advection * shrinkage,
                                             carried,
                                             coriolis * hn::LoadU(tag, flux.tilt + p));

          Complex force =
            times_conjugate(load(x),
                            {friction * hn::LoadU(tag, flux.curvature + p), absolute});
          if constexpr (is_linearized)
            {
              const Complex carrier =
                load_numbers(flux.base_flow + p) * (advection * shrinkage * vorticity);
              force = {force.real + carrier.imaginary, force.imaginary - carrier.real};
            }
          store(force, x);
          store({(shrinkage - shift) * vorticity, hn::Zero(tag)}, y);
        }
    }


    void
    form_surface_products(const SurfaceFlux &flux,
                          const std::size_t  first_point,
                          const std::size_t  n_points,
                          double            *x,
                          double            *y)
    {
      if (flux.base_flow != nullptr)
        form_products<true>(flux, first_point, n_points, x, y);
      else
        form_products<false>(flux, first_point, n_points, x, y);
    }
  } // namespace


  SurfaceKernel
  get_surface_kernel()
  {
    return &form_surface_products;
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
SPHEREFLOW_DISPATCH(SphereFlow::Harmonics, surface_kernel)
#endif
