#include <sphereflow/discretization/coefficients.h>

#include "harmonics/numbering.h"

namespace SphereFlow
{
  using Harmonics::Numbering;


  Coefficients::Coefficients(const unsigned int degree)
    : dof_handler(degree)
    , values(dof_handler.n_dofs())
  {}


  Coefficients::Coefficients(const DoFHandler &dof_handler, dealii::Vector<double> values)
    : dof_handler(dof_handler)
    , values(std::move(values))
  {
    if (this->values.size() != dof_handler.n_dofs())
      throw std::invalid_argument("The vector does not have the size of its DoFHandler.");
  }


  std::complex<double>
  Coefficients::operator()(const unsigned int l, const unsigned int m) const
  {
    if (l < Numbering::lowest_degree(m) || l > degree())
      return 0;
    return {values[dof_handler.dof_index({l, m, DoFHandler::Part::real})],
            m == 0 ? 0 :
                     values[dof_handler.dof_index({l, m, DoFHandler::Part::imaginary})]};
  }


  void
  Coefficients::set(const unsigned int         l,
                    const unsigned int         m,
                    const std::complex<double> value)
  {
    values[dof_handler.dof_index({l, m, DoFHandler::Part::real})] = value.real();
    if (m > 0)
      values[dof_handler.dof_index({l, m, DoFHandler::Part::imaginary})] = value.imag();
  }


  void
  Coefficients::add(const double factor, const Coefficients &other)
  {
    Numbering::add(
      factor, {other.degree()}, other.values.data(), {degree()}, values.data());
  }


  Coefficients
  Coefficients::truncated(const unsigned int degree) const
  {
    Coefficients result(degree);
    result.add(1, *this);
    return result;
  }


  Coefficients
  Coefficients::scaled(const std::function<double(unsigned int)> &factor) const
  {
    std::vector<double> factors(degree() + 1);
    for (unsigned int l = 1; l <= degree(); ++l)
      factors[l] = factor(l);

    Coefficients result = *this;
    Numbering{degree()}.for_each_run(
      [&](const unsigned int m, unsigned int, std::size_t i) {
        for (unsigned int l = Numbering::lowest_degree(m); l <= degree(); ++l, ++i)
          result.values[i] *= factors[l];
      });
    return result;
  }


  Coefficients
  vorticity_of(const Coefficients &flow, const double radius)
  {
    Assert(radius != 0, dealii::ExcZero());

    return flow.scaled(
      [&](const unsigned int l) { return std::sqrt(eigenvalue(l)) / radius; });
  }


  Coefficients
  stream_function_of(const Coefficients &flow, const double radius)
  {
    return flow.scaled(
      [&](const unsigned int l) { return -radius / std::sqrt(eigenvalue(l)); });
  }


  Coefficients
  flow_with_vorticity(const Coefficients &vorticity, const double radius)
  {
    return stream_function_of(vorticity, -radius);
  }


  Coefficients
  flow_with_stream_function(const Coefficients &stream_function, const double radius)
  {
    return vorticity_of(stream_function, -radius);
  }
} // namespace SphereFlow
