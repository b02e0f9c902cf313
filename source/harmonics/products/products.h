#ifndef sphereflow_harmonics_products_products_h
#define sphereflow_harmonics_products_products_h

#include "harmonics/products/stencil_kernels.h"
#include "harmonics/products/transform.h"

#include <optional>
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

    /** The same for a flow that is prepared. */
    void
    advection(const Field &u, double factor, double *result);

    /** `-factor (B(u,v) + B(v,u)) / 2` */
    void
    advection(const Field &u, const double *v, double factor, double *result);

    /**
     * `factor u . Grad q` of scalars that follow one another, two to a synthesis. Here
     * and in flux_curl(), the result may take the place of q.
     */
    void
    transport(const Field  &u,
              const double *q,
              double        factor,
              double       *result,
              std::size_t   n_scalars = 1);

    /** `factor curl(q u)` */
    void
    flux_curl(const Field &u, const double *q, double factor, double *result);

    /** `u . v` */
    void
    dot_product(const Field &u, const Field &v, double *result);

  private:
    Order
    order(unsigned int m) const;


    void
    analyze_advection(double factor, double *result);

    /** One or two of them, into the work field. */
    void
    synthesize_scalars(const double *q, unsigned int n_scalars);

    void
    analyze_divergence(Field &flux, bool turned, double factor, double *result);

    Transform                        transform;
    const Numbering                  numbering;
    const StencilKernels             stencils;
    Field                            work;
    std::optional<Field>             second_work;
    std::vector<std::vector<double>> couplings;
    std::vector<double>              inverse_roots;
  };
} // namespace SphereFlow::Harmonics

#endif
