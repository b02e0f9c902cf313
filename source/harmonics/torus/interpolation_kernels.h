#ifndef sphereflow_harmonics_torus_interpolation_kernels_h
#define sphereflow_harmonics_torus_interpolation_kernels_h

#include "harmonics/points/points.h"
#include "harmonics/torus/torus_layout.h"
#include "harmonics/torus/window.h"

#include <cstdint>

namespace SphereFlow::Harmonics
{
  /** TorusNodes is a view of a TorusGrid's nodes, with what it takes to read them. */
  struct TorusNodes
  {
    const TorusLayout &layout;
    const Window      &window;
    const double      *values;
  };

  /** A PointSelection picks some points of a list by their indices. */
  struct PointSelection
  {
    PointList            list;
    const std::uint32_t *indices;
    std::size_t          size;
  };

  /**
   * An InterpolationKernel writes the values at each selected point p from
   * `values + p * layout.n_values()` on. The values at a point do not depend on the other
   * points, and are NaN for a point without a direction.
   */
  using InterpolationKernel = void (*)(const TorusNodes     &nodes,
                                       const PointSelection &points,
                                       double               *values);

  InterpolationKernel
  interpolation_kernel();
} // namespace SphereFlow::Harmonics

#endif
