#ifndef sphereflow_discretization_distribution_h
#define sphereflow_discretization_distribution_h

#include <sphereflow/communicator.h>
#include <sphereflow/discretization/coefficients.h>

#include "harmonics/numbering.h"

// These functions convert between Coefficients, which every rank has whole, and one
// rank's share of the orders.
namespace SphereFlow
{
  inline void
  add_share(const Coefficients         &whole,
            const Harmonics::Numbering &share,
            dealii::Vector<double>     &values)
  {
    AssertDimension(values.size(), share.size());
    Harmonics::Numbering::add(
      1, {whole.degree()}, whole.get_vector().data(), share, values.data());
  }


  inline dealii::Vector<double>
  take_share(const Coefficients &whole, const Harmonics::Numbering &share)
  {
    if (share.n_ranks == 1 && whole.degree() == share.degree)
      return whole.get_vector();
    dealii::Vector<double> values(share.size());
    add_share(whole, share, values);
    return values;
  }


  /** Return the whole expansion on every rank. All ranks must call together. */
  inline Coefficients
  join_shares(const double               *values,
              const Harmonics::Numbering &share,
              const Communicator         &communicator)
  {
    const DoFHandler dof_handler(share.degree);
    if (share.n_ranks == 1)
      return {dof_handler, dealii::Vector<double>(values, values + share.size())};
    dealii::Vector<double> whole(dof_handler.n_dofs());
    Harmonics::Numbering::add(1, share, values, {share.degree}, whole.data());
    communicator.sum(whole.data(), whole.size());
    return {dof_handler, std::move(whole)};
  }
} // namespace SphereFlow

#endif
