#include "harmonics/products.h"

namespace SphereFlow::Harmonics
{
  Products::Products(const unsigned int  degree,
                     const unsigned int  n_rings,
                     const Communicator &communicator)
    : transform(degree, std::max(n_rings, 3 * degree / 2 + 1), communicator)
    , numbering(transform.get_numbering())
    , stencils(stencil_kernels())
    , work(transform.make_field())
    , couplings(numbering.n_orders())
    , inverse_roots(degree + 1)
  {
    for (unsigned int i = 0; i < couplings.size(); ++i)
      {
        const unsigned int m = numbering.order(i);
        couplings[i].resize(numbering.n_degrees(m) + 5);
        for (unsigned int j = 2; j < couplings[i].size(); ++j)
          couplings[i][j] = coupling<double>(Numbering::lowest_degree(m) + j - 2, m);
      }
    for (unsigned int l = 1; l <= degree; ++l)
      inverse_roots[l] = 1 / std::sqrt(l * (l + 1.));
  }


  Order
  Products::order(const unsigned int m) const
  {
    const unsigned int lowest = Numbering::lowest_degree(m);
    return {m,
            int(lowest),
            int(numbering.n_degrees(m)),
            &couplings[m / numbering.n_ranks][2],
            &inverse_roots[lowest]};
  }


  void
  Products::synthesize(const double *flow, Field &field)
  {
    synthesize(flow, 1, field);
  }


  void
  Products::synthesize(const double *flow, const double north_sign, Field &field)
  {
    transform.synthesize(
      [&](const unsigned int m, const OrderRows &rows, const OrderRows &scratch) {
        stencils.velocity(
          order(m), flow + numbering.first_index(m), north_sign, scratch, rows);
      },
      field);
  }


  void
  Products::advection(const double *u, const double factor, double *result)
  {
    synthesize(u, work);
    transform.multiply(work, work, 2, work);
    analyze_advection(factor, result);
  }


  void
  Products::advection(const Field  &u,
                      const double *v,
                      const double  factor,
                      double       *result)
  {
    synthesize(v, work);
    transform.multiply(u, work, 2, work);
    analyze_advection(factor, result);
  }


  void
  Products::analyze_advection(const double factor, double *result)
  {
    transform.analyze(work, [&](const unsigned int m, const OrderRows &rows) {
      stencils.advection(order(m), rows, factor, result + numbering.first_index(m));
    });
  }


  void
  Products::transport(const Field  &u,
                      const double *q,
                      const double  factor,
                      double       *result)
  {
    flux_divergence(u, q, false, factor, result);
  }


  void
  Products::flux_curl(const Field  &u,
                      const double *q,
                      const double  factor,
                      double       *result)
  {
    flux_divergence(u, q, true, factor, result);
  }


  void
  Products::flux_divergence(const Field  &u,
                            const double *q,
                            const bool    turned,
                            const double  factor,
                            double       *result)
  {
    transform.synthesize(
      [&](const unsigned int m, const OrderRows &rows, const OrderRows &) {
        const std::size_t n = numbering.n_degrees(m);
        for (unsigned int part = 0; part < (m == 0 ? 1 : 2); ++part)
          std::copy_n(q + numbering.run_index(m, part), n, rows[part] + (m == 0 ? 1 : 0));
      },
      work);
    transform.multiply(u, work, 1, work);
    transform.analyze(work, [&](const unsigned int m, const OrderRows &rows) {
      stencils.divergence(
        order(m), rows, turned, factor, result + numbering.first_index(m));
    });
  }


  void
  Products::dot_product(const Field &u, const double *v, double *result)
  {
    // The real part of one pair times the conjugate of the other.
    synthesize(v, -1, work);
    transform.multiply(u, work, 1, work);
    transform.analyze(work, [&](const unsigned int m, const OrderRows &rows) {
      const std::size_t n = numbering.n_degrees(m);
      for (unsigned int part = 0; part < (m == 0 ? 1 : 2); ++part)
        std::copy_n(rows[part] + (m == 0 ? 1 : 0),
                    n,
                    result + numbering.run_index(m, part));
    });
  }
} // namespace SphereFlow::Harmonics
