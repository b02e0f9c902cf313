#ifndef sphereflow_discretization_dof_handler_h
#define sphereflow_discretization_dof_handler_h

#include <cstddef>

namespace SphereFlow
{
  /**
   * A DoFHandler numbers the `N^2 + 2N` real unknowns of a flow `u = sum alpha_lm Z_lm`
   * with `1 <= l <= N`, or those of a scalar with mean zero.
   *
   * Since u is real, `alpha_{l,-m} = (-1)^m conj(alpha_lm)`, and the unknowns are the
   * real and imaginary parts of alpha_lm for `m >= 0`. They are ordered by m, then by
   * part, then by l; alpha_l0 has no imaginary part. The numbering covers the whole
   * expansion, whatever the number of MPI ranks.
   */
  class DoFHandler
  {
  public:
    /** A Part says which half of a complex coefficient an unknown is. */
    enum class Part
    {
      /** The unknown is the real part of its coefficient. */
      real,

      /** The unknown is the imaginary part of a coefficient with `m > 0`. */
      imaginary
    };

    /** A Mode says which part of which coefficient an unknown stands for. */
    struct Mode
    {
      /** The degree l lies between 1 and N. */
      unsigned int l;

      /** The order m lies between 0 and l. */
      unsigned int m;

      /** The part is real or imaginary, and always real for `m = 0`. */
      Part part;
    };

    /**
     * Number the unknowns of an expansion up to @p degree. Throw std::invalid_argument if
     * @p degree is 0.
     */
    explicit DoFHandler(unsigned int degree);

    /** Return the highest degree N of the expansion. */
    unsigned int
    get_degree() const
    {
      return degree;
    }

    /** Return the number of real unknowns, `N^2 + 2N`. */
    std::size_t
    n_dofs() const
    {
      return std::size_t{degree} * (degree + 2);
    }

    /**
     * Return the index of the unknown that stands for @p mode. Throw std::out_of_range if
     * there is no such unknown.
     */
    std::size_t
    dof_index(const Mode &mode) const;

    /**
     * Return what the unknown with the index @p dof_index stands for, as the inverse of
     * dof_index(). Throw std::out_of_range unless the index is below n_dofs().
     */
    Mode
    mode(std::size_t dof_index) const;

  private:
    unsigned int degree;
  };
} // namespace SphereFlow

#endif
