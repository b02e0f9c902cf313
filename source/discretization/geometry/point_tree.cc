#include "discretization/geometry/point_tree.h"

#include <algorithm>

namespace SphereFlow
{
  namespace
  {
    constexpr std::ptrdiff_t leaf_size = 12;
  }


  PointTree::PointTree(const std::vector<dealii::Point<3>> &points)
  {
    for (const dealii::Point<3> &point : points)
      nodes.push_back({point, static_cast<unsigned int>(nodes.size()), 0});
    build(nodes.data(), nodes.data() + nodes.size());
  }


  void
  PointTree::build(Node *begin, Node *end)
  {
    if (end - begin <= leaf_size)
      return;
    dealii::Point<3> low = begin->point, high = low;
    for (const Node *node = begin; node != end; ++node)
      for (unsigned int d = 0; d < 3; ++d)
        {
          low[d]  = std::min(low[d], node->point[d]);
          high[d] = std::max(high[d], node->point[d]);
        }
    unsigned int axis = 0;
    for (unsigned int d = 1; d < 3; ++d)
      axis = high[d] - low[d] > high[axis] - low[axis] ? d : axis;

    Node *middle = begin + (end - begin) / 2;
    std::nth_element(begin, middle, end, [&](const Node &a, const Node &b) {
      return a.point[axis] < b.point[axis];
    });
    middle->axis = axis;
    build(begin, middle);
    build(middle + 1, end);
  }


  void
  PointTree::search(const Node                     *begin,
                    const Node                     *end,
                    const dealii::Point<3>         &point,
                    std::pair<double, std::size_t> &best)
  {
    const auto consider = [&](const Node &node) {
      if (const double square = point.distance_square(node.point); square < best.first)
        best = {square, node.index};
    };
    if (end - begin <= leaf_size)
      {
        std::for_each(begin, end, consider);
        return;
      }

    const Node  *middle = begin + (end - begin) / 2;
    const double gap    = point[middle->axis] - middle->point[middle->axis];
    gap < 0 ? search(begin, middle, point, best) : search(middle + 1, end, point, best);
    if (gap * gap < best.first)
      {
        consider(*middle);
        gap < 0 ? search(middle + 1, end, point, best) :
                  search(begin, middle, point, best);
      }
  }


  std::size_t
  PointTree::nearest(const dealii::Point<3> &point) const
  {
    std::pair<double, std::size_t> best(HUGE_VAL, 0);
    search(nodes.data(), nodes.data() + nodes.size(), point, best);
    return best.second;
  }
} // namespace SphereFlow
