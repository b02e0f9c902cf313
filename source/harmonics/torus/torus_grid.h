#ifndef sphereflow_harmonics_torus_torus_grid_h
#define sphereflow_harmonics_torus_torus_grid_h

#include "harmonics/aligned_array.h"
#include "harmonics/expansion.h"
#include "harmonics/torus/interpolation_kernels.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * A TorusGrid holds fields in a form that gives their values at any point in O(1).
   *
   * With the colatitude continued over the poles, an expansion is a double Fourier series
   * on a torus, and so are the southward and eastward components of its derivatives. As
   * in a non-uniform FFT, the series is synthesized once on a regular grid that is finer
   * than it needs, and a value is the sum of the nodes under a Window around the point.
   */
  class TorusGrid
  {
  public:
    TorusGrid(const std::vector<Expansion> &fields, const TorusLayout &layout);

    /** Write the values at point p from `values + p * layout.n_values()` on. */
    void
    evaluate(PointList points, double *values) const;

  private:
    /**
     * Evaluate @p points in an order in which most nodes are still in the cache from the
     * points before.
     */
    void
    evaluate_sorted(PointList points, double *values) const;

    TorusLayout         layout;
    Window              window;
    InterpolationKernel interpolate;
    AlignedArray        nodes;
  };
} // namespace SphereFlow::Harmonics

#endif
