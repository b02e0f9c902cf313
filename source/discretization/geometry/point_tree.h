#ifndef sphereflow_discretization_geometry_point_tree_h
#define sphereflow_discretization_geometry_point_tree_h

#include <deal.II/base/point.h>

#include <vector>

namespace SphereFlow
{
  /** A PointTree finds the nearest one of a list of points, by a k-d tree. */
  class PointTree
  {
  public:
    explicit PointTree(const std::vector<dealii::Point<3>> &points);

    /** Return the index in the list of the point that is nearest to @p point. */
    std::size_t
    nearest(const dealii::Point<3> &point) const;

  private:
    /** The middle node of a range divides the others along its axis. */
    struct Node
    {
      dealii::Point<3> point;
      unsigned int     index;
      unsigned int     axis;
    };

    static void
    build(Node *begin, Node *end);

    /** Improve @p best, which is a squared distance with its index, within a range. */
    static void
    search(const Node                     *begin,
           const Node                     *end,
           const dealii::Point<3>         &point,
           std::pair<double, std::size_t> &best);

    std::vector<Node> nodes;
  };
} // namespace SphereFlow

#endif
