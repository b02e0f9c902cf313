#include "harmonics/products/products.h"

namespace SphereFlow::Harmonics
{
  namespace
  {
    // The compiler takes a stencil's scalar loop, which rounds otherwise, if the result
    // lies just behind a table. With this much room after each table it never does, so
    // the bits do not depend on where the heap puts a vector.
    constexpr unsigned int padding = 16;
  } // namespace


  Products::Products(const unsigned int  degree,
                     const unsigned int  n_rings,
                     const Communicator &communicator,
                     const bool          has_full_rings)
    : transform(
        degree, std::max(n_rings, 3 * degree / 2 + 1), communicator, has_full_rings)
    , numbering(transform.get_numbering())
    , stencils(stencil_kernels())
    , work(transform.make_field())
    , couplings(numbering.n_orders())
    , inverse_roots(degree + 1 + padding)
  {
    for (unsigned int i = 0; i < couplings.size(); ++i)
      {
        const unsigned int m = numbering.order(i);
        couplings[i].resize(numbering.n_degrees(m) + 5 + padding);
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
    transform.synthesize(
      [&](const unsigned int m, const OrderRows &rows, const OrderRows &scratch) {
        stencils.velocity(order(m), flow + numbering.first_index(m), scratch, rows);
      },
      field);
  }


  void
  Products::advection(const double *u, const double factor, double *result)
  {
    synthesize(u, work);
    advection(work, factor, result);
  }


  void
  Products::advection(const Field &u, const double factor, double *result)
  {
    transform.multiply(u, u, 2, work);
    analyze_advection(work, factor, result);
  }


  void
  Products::advection(const Field  &u,
                      const double *v,
                      const double  factor,
                      double       *result)
  {
    synthesize(v, work);
    transform.multiply(u, work, 2, work);
    analyze_advection(work, factor, result);
  }


  void
  Products::analyze_advection(Field &stress, const double factor, double *result)
  {
    transform.analyze(stress, [&](const unsigned int m, const OrderRows &rows) {
      stencils.advection(order(m), rows, factor, result + numbering.first_index(m));
    });
  }


  void
  Products::transport(const Field  &u,
                      const double *q,
                      const double  factor,
                      double       *result,
                      std::size_t   n_scalars)
  {
    const std::size_t size = numbering.size();
    for (; n_scalars >= 2; n_scalars -= 2, q += 2 * size, result += 2 * size)
      {
        if (!second_work)
          second_work = transform.make_field();
        synthesize_scalars(q, 2, work);
        transform.multiply_by_parts(u, work, 1, work, *second_work);
        analyze_divergence(work, false, factor, result);
        analyze_divergence(*second_work, false, factor, result + size);
      }
    if (n_scalars == 1)
      {
        synthesize_scalars(q, 1, work);
        transform.multiply(u, work, 1, work);
        analyze_divergence(work, false, factor, result);
      }
  }


  void
  Products::flux_curl(const Field  &u,
                      const double *q,
                      const double  factor,
                      double       *result)
  {
    synthesize_scalars(q, 1, work);
    transform.multiply(u, work, 1, work);
    analyze_divergence(work, true, factor, result);
  }


  void
  Products::synthesize_scalars(const double      *q,
                               const unsigned int n_scalars,
                               Field             &field)
  {
    const std::size_t size = numbering.size();
    transform.synthesize(
      [&](const unsigned int m, const OrderRows &rows, const OrderRows &) {
        for (unsigned int k = 0; k < n_scalars; ++k)
          for (unsigned int part = 0; part < (m == 0 ? 1 : 2); ++part)
            std::copy_n(q + k * size + numbering.run_index(m, part),
                        numbering.n_degrees(m),
                        rows[2 * k + part] + (m == 0 ? 1 : 0));
      },
      field,
      n_scalars);
  }


  void
  Products::analyze_scalars(Field &field, const unsigned int n_scalars, double *result)
  {
    const std::size_t size = numbering.size();
    transform.analyze(
      field,
      [&](const unsigned int m, const OrderRows &rows) {
        for (unsigned int k = 0; k < n_scalars; ++k)
          for (unsigned int part = 0; part < (m == 0 ? 1 : 2); ++part)
            std::copy_n(rows[2 * k + part] + (m == 0 ? 1 : 0),
                        numbering.n_degrees(m),
                        result + k * size + numbering.run_index(m, part));
      },
      n_scalars);
  }


  void
  Products::analyze_divergence(Field       &flux,
                               const bool   turned,
                               const double factor,
                               double      *result)
  {
    transform.analyze(flux, [&](const unsigned int m, const OrderRows &rows) {
      stencils.divergence(
        order(m), rows, turned, factor, result + numbering.first_index(m));
    });
  }


  void
  Products::dot_product(const Field &u, const Field &v, double *result)
  {
    // The dot product is the real part of one pair times the conjugate of the other.
    transform.multiply_by_conjugate(u, v, 1, work);
    analyze_scalars(work, 1, result);
  }
} // namespace SphereFlow::Harmonics
