#ifndef sphereflow_harmonics_products_surface_kernels_h
#define sphereflow_harmonics_products_surface_kernels_h

#include <complex>
#include <cstddef>

namespace SphereFlow::Harmonics
{
  /**
   * A SurfaceFlux describes the products of a flow with the geometry of a surface, at the
   * points of a Transform. With the flow x as `east + i north` and its vorticity on the
   * sphere y, the products are
   *
   *     (friction curvature - i (advection y shrinkage + coriolis tilt)) x
   *     (shrinkage - shift) y
   */
  struct SurfaceFlux
  {
    double advection;
    double coriolis;
    double friction;
    double shift;

    /** These three tables have a value for each point. */
    const double *shrinkage;
    const double *tilt;
    const double *curvature;

    /**
     * If these tables are given, the products are linearised about their flow, which has
     * the factor `cos(latitude)` like x, and about their vorticity.
     */
    const std::complex<double> *base_flow      = nullptr;
    const std::complex<double> *base_vorticity = nullptr;
  };

  /**
   * A SurfaceKernel is the PointWork of a SurfaceFlux. It is compiled for each
   * instruction set.
   */
  using SurfaceKernel = void (*)(const SurfaceFlux &,
                                 std::size_t first_point,
                                 std::size_t n_points,
                                 double     *x,
                                 double     *y);

  SurfaceKernel
  surface_kernel();
} // namespace SphereFlow::Harmonics

#endif
