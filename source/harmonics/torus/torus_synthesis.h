#ifndef sphereflow_harmonics_torus_torus_synthesis_h
#define sphereflow_harmonics_torus_torus_synthesis_h

#include "harmonics/aligned_array.h"
#include "harmonics/expansion.h"
#include "harmonics/torus/torus_layout.h"
#include "harmonics/torus/window.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * Return the planes of @p fields at the nodes of @p layout, with each wave of their
   * double Fourier series divided by the window's transform in both angles.
   */
  AlignedArray
  synthesize_on_torus(const std::vector<Expansion> &fields,
                      const TorusLayout            &layout,
                      const Window                 &window);
} // namespace SphereFlow::Harmonics

#endif
