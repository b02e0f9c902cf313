#ifndef sphereflow_harmonics_products_h
#define sphereflow_harmonics_products_h

#include "harmonics/stencil_kernels.h"
#include "harmonics/transform.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * The quadratic terms of flows on the unit sphere, projected on the degrees 1 to N
   * without aliasing. Flows are coefficients of Z_lm and scalars coefficients of Y_lm,
   * both in the layout of Numbering. A flow that enters several products is prepared
   * once by synthesize().
   */
  class Products
  {
  public:
    /** The rule has the fewest rings that are exact, unless more are asked for. */
    explicit Products(unsigned int        degree,
                      unsigned int        n_rings      = 0,
                      const Communicator &communicator = {});

    const Numbering &
    get_numbering() const
    {
      return numbering;
    }

    Transform &
    get_transform()
    {
      return transform;
    }

    void
    synthesize(const double *flow, Field &field);

    /** `-factor B(u,u)`, in two syntheses and two analyses. */
    void
    advection(const double *u, double factor, double *result);

    /** `-factor (B(u,v) + B(v,u)) / 2` */
    void
    advection(const Field &u, const double *v, double factor, double *result);

    /**
     * `factor u . Grad q`. Here and in flux_curl(), the result may take the place of q.
     */
    void
    transport(const Field &u, const double *q, double factor, double *result);

    /** `factor curl(q u)` */
    void
    flux_curl(const Field &u, const double *q, double factor, double *result);

    /** `u . v` */
    void
    dot_product(const Field &u, const double *v, double *result);

  private:
    Order
    order(unsigned int m) const;

    void
    synthesize(const double *flow, double north_sign, Field &field);

    void
    analyze_advection(double factor, double *result);

    void
    flux_divergence(
      const Field &u, const double *q, bool turned, double factor, double *result);

    Transform                        transform;
    const Numbering                  numbering;
    const StencilKernels             stencils;
    Field                            work;
    std::vector<std::vector<double>> couplings;
    std::vector<double>              inverse_roots;
  };
} // namespace SphereFlow::Harmonics

#endif
