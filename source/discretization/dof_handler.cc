#include <sphereflow/discretization/dof_handler.h>

#include "harmonics/numbering.h"

#include <stdexcept>
#include <string>

namespace SphereFlow
{
  using Harmonics::Numbering;


  DoFHandler::DoFHandler(const unsigned int degree)
    : degree(degree)
  {
    if (degree == 0)
      throw std::invalid_argument("The degree of an expansion is at least 1.");
  }


  std::size_t
  DoFHandler::dof_index(const Mode &mode) const
  {
    const auto [l, m, part] = mode;
    if (l < Numbering::lowest_degree(m) || l > degree ||
        (m == 0 && part == Part::imaginary))
      throw std::out_of_range("An expansion of degree " + std::to_string(degree) +
                              " has no such unknown with l = " + std::to_string(l) +
                              " and m = " + std::to_string(m) + ".");
    const Numbering numbering{degree};
    return numbering.run_index(m, part == Part::real ? 0 : 1) + l -
           Numbering::lowest_degree(m);
  }


  DoFHandler::Mode
  DoFHandler::mode(const std::size_t dof_index) const
  {
    if (dof_index >= n_dofs())
      throw std::out_of_range("There is no unknown number " + std::to_string(dof_index) +
                              ".");
    const Numbering numbering{degree};
    unsigned int    m = 0;
    for (unsigned int end = degree + 1; m + 1 < end;)
      {
        const unsigned int middle                              = (m + end) / 2;
        (numbering.first_index(middle) <= dof_index ? m : end) = middle;
      }
    const unsigned int i = dof_index - numbering.first_index(m);
    const unsigned int n = numbering.n_degrees(m);
    return {Numbering::lowest_degree(m) + i % n, m, i < n ? Part::real : Part::imaginary};
  }
} // namespace SphereFlow
