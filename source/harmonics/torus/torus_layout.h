#ifndef sphereflow_harmonics_torus_torus_layout_h
#define sphereflow_harmonics_torus_torus_layout_h

#include <cstddef>

namespace SphereFlow::Harmonics
{
  /** A Quantity says what to evaluate of each scalar field f. */
  enum class Quantity
  {
    value,
    /** Evaluate the three Cartesian components of `x cross Grad f`. */
    rotation_derivatives
  };


  /**
   * A TorusLayout describes the shape of a TorusGrid. The nodes are
   * `h = 2 pi / n_intervals` apart in both angles. Row i is at colatitude
   * `(i - margin()) h` and column j at longitude `(j - margin()) h - pi`, and there are
   * enough rows and columns for every window to lie inside.
   *
   * A plane is one real function on the grid: a field's value, or the southward and then
   * the eastward component of `x cross Grad f`.
   */
  struct TorusLayout
  {
    TorusLayout(unsigned int degree, std::size_t n_fields, Quantity quantity);

    unsigned int
    margin() const
    {
      return width / 2 - 1;
    }

    std::size_t
    n_rows() const
    {
      return n_intervals / 2 + width;
    }

    std::size_t
    n_planes() const
    {
      return n_fields * (quantity == Quantity::value ? 1 : 2);
    }

    /** Return the number of values that each point gets. */
    std::size_t
    n_values() const
    {
      return n_fields * (quantity == Quantity::value ? 1 : 3);
    }

    /**
     * Return the distance between planes, in doubles. A row has one plane after another,
     * and each plane starts on a cache line.
     */
    std::size_t
    plane_stride() const
    {
      return n_intervals + 24;
    }

    std::size_t
    row_stride() const
    {
      return n_planes() * plane_stride();
    }

    std::size_t
    size() const
    {
      return n_rows() * row_stride();
    }

    unsigned int degree;
    std::size_t  n_fields;
    Quantity     quantity;
    /** The Window covers this many nodes in each angle. */
    unsigned int width;
    unsigned int n_intervals;
  };
} // namespace SphereFlow::Harmonics

#endif
