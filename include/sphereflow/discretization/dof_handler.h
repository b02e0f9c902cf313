#ifndef sphereflow_discretization_dof_handler_h
#define sphereflow_discretization_dof_handler_h

#include <cstddef>

namespace SphereFlow
{
  /**
   * The numbering of the N^2 + 2N real unknowns of `u = sum alpha_lm Z_lm` with
   * 1 <= l <= N. Since u is real, `alpha_{l,-m} = (-1)^m conj(alpha_lm)`, and the
   * unknowns are the real and imaginary parts of alpha_lm for m >= 0. They are ordered by
   * m, then by part, then by l; alpha_l0 has no imaginary part.
   */
  class DoFHandler
  {
  public:
    enum class Part
    {
      real,
      imaginary
    };

    /** What an unknown stands for. */
    struct Mode
    {
      unsigned int l;
      unsigned int m;
      Part         part;
    };

    explicit DoFHandler(unsigned int degree);

    unsigned int
    get_degree() const
    {
      return degree;
    }

    std::size_t
    n_dofs() const
    {
      return std::size_t{degree} * (degree + 2);
    }

    /** Throws std::out_of_range if there is no such unknown. */
    std::size_t
    dof_index(const Mode &mode) const;

    /** The inverse of dof_index(). */
    Mode
    mode(std::size_t dof_index) const;

  private:
    unsigned int degree;
  };
} // namespace SphereFlow

#endif
