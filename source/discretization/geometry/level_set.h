#ifndef sphereflow_discretization_geometry_level_set_h
#define sphereflow_discretization_geometry_level_set_h

#include <deal.II/base/point.h>
#include <deal.II/base/tensor.h>

#include <functional>
#include <optional>
#include <string>

namespace SphereFlow
{
  /**
   * A LevelSet is a function of space that is negative inside a surface, and positive
   * outside. Any number of threads may use it. The member functions that take a `size`
   * need a length of about the surface's radius there.
   */
  struct LevelSet
  {
    using Point = dealii::Point<3>;

    /** Return the outward unit normal of the level through @p point. */
    dealii::Tensor<1, 3>
    normal(const Point &point) const;

    /**
     * Return the tangential derivative of normal() at @p point, to about seven digits.
     * Its eigenvalues are zero and the two principal curvatures.
     */
    dealii::Tensor<2, 3>
    shape_operator(const Point &point, double size) const;

    /**
     * Return the point of the surface to which the gradient leads from @p point, or
     * nothing if Newton's method does not get there.
     */
    std::optional<Point>
    descend(Point point, double size) const;

    /**
     * Return the point of the surface from which the normal leads to @p point, by a
     * search along the surface from @p start.
     */
    Point
    foot(const Point &point, Point start, double size) const;

    std::function<double(const Point &)> value;
    std::function<std::pair<double, dealii::Tensor<1, 3>>(const Point &)>
      value_and_gradient;

    /**
     * This function returns false only if the level set has no zero in the cube with the
     * given lowest corner and edge.
     */
    std::function<bool(const Point &corner, double edge)> may_vanish;
  };


  /**
   * Return a text such as "(1, 0, 0.25)", without what is mere rounding beside @p size.
   */
  std::string
  format_point(const dealii::Point<3> &point, double size);
} // namespace SphereFlow

#endif
