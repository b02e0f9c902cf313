#ifndef sphereflow_harmonics_products_products_h
#define sphereflow_harmonics_products_products_h

#include "harmonics/products/stencil_kernels.h"
#include "harmonics/products/transform.h"

#include <optional>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * Products computes the quadratic terms of flows on the unit sphere, projected on the
   * degrees 1 to N without aliasing. Flows are coefficients of Z_lm and scalars
   * coefficients of Y_lm, both in the layout of Numbering. A flow that enters several
   * products is prepared once by synthesize().
   */
  class Products
  {
  public:
    /**
     * Set up the products for @p degree. The Gauss rule has the fewest rings that make it
     * exact, unless @p n_rings asks for more. Transform explains the last argument.
     */
    explicit Products(unsigned int        degree,
                      unsigned int        n_rings        = 0,
                      const Communicator &communicator   = {},
                      bool                has_full_rings = false);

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

    /** Set @p result to `-factor B(u,u)`, which takes two syntheses and two analyses. */
    void
    advection(const double *u, double factor, double *result);

    /** Set @p result to `-factor B(u,u)` for a flow that synthesize() has prepared. */
    void
    advection(const Field &u, double factor, double *result);

    /** Set @p result to `-factor (B(u,v) + B(v,u)) / 2`. */
    void
    advection(const Field &u, const double *v, double factor, double *result);

    /**
     * Set @p result to `factor u . Grad q` for @p n_scalars scalars that follow one
     * another in @p q. Two scalars share a synthesis. The result may overwrite @p q.
     */
    void
    transport(const Field  &u,
              const double *q,
              double        factor,
              double       *result,
              std::size_t   n_scalars = 1);

    /** Set @p result to `factor curl(q u)`. The result may overwrite @p q. */
    void
    flux_curl(const Field &u, const double *q, double factor, double *result);

    /** Set @p result to the scalar `u . v`. */
    void
    dot_product(const Field &u, const Field &v, double *result);

    /** Synthesize one scalar, or two that follow one another in @p q. */
    void
    synthesize_scalars(const double *q, unsigned int n_scalars, Field &field);

    /** Set @p result to the first one or both of the scalars of @p field. */
    void
    analyze_scalars(Field &field, unsigned int n_scalars, double *result);

    /** Analyze @p stress, and apply StencilKernels::advection. */
    void
    analyze_advection(Field &stress, double factor, double *result);

    /** Analyze @p flux, and apply StencilKernels::divergence. */
    void
    analyze_divergence(Field &flux, bool turned, double factor, double *result);

  private:
    Order
    order(unsigned int m) const;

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
