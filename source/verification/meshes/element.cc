#include "verification/meshes/element.h"

#include <deal.II/base/quadrature_lib.h>

#include <set>

namespace SphereFlow::Verification
{
  using dealii::Point;


  Element::Element(IO::CellLayout cell_layout)
    : layout(std::move(cell_layout))
  {
    if (layout.is_simplex)
      make_simplex();
    else if (layout.is_wedge)
      make_wedge();
    else
      make_cube();
  }


  void
  Element::add_factors(const Factor      &coordinate,
                       const unsigned int degree,
                       const Point<3>    &node,
                       Term              &term)
  {
    const long index =
      std::lround(degree * (coordinate.constant + coordinate.slope * node));
    for (double j = 0; j < double(index); ++j)
      term.factors.push_back({(degree * coordinate.constant - j) / (j + 1),
                              degree * coordinate.slope / (j + 1)});
  }


  void
  Element::make_simplex()
  {
    std::vector<Factor> coordinates = {{1, {}}};
    for (unsigned int d = 0; d < layout.dimension; ++d)
      {
        coordinates.push_back({0, Point<3>::unit_vector(d)});
        coordinates[0].slope[d] = -1;
      }
    const auto is_on_first_edge = [](const Point<3> &node) {
      return std::abs(node[1]) + std::abs(node[2]) < 1e-6;
    };
    order = std::count_if(layout.nodes.begin(), layout.nodes.end(), is_on_first_edge) - 1;
    degrees.fill(order);

    // The seventh node of a triangle has the cubic bubble. The other shape functions get
    // a multiple of the bubble, so that they vanish at that node.
    const bool has_bubble = layout.nodes.size() == 7;
    for (unsigned int node = 0; node < layout.nodes.size(); ++node)
      {
        if (has_bubble)
          terms.push_back({node, node < 3 ? 3. : node < 6 ? -12. : 27., coordinates});
        if (has_bubble && node == 6)
          break;
        Term &term = terms.emplace_back(Term{node, 1, {}});
        for (const Factor &coordinate : coordinates)
          add_factors(coordinate, order, layout.nodes[node], term);
      }
  }


  void
  Element::make_wedge()
  {
    order = layout.nodes.size() == 6 ? 1 : 2;
    degrees.fill(order);
    const Point<3> x = Point<3>::unit_vector(0), y = Point<3>::unit_vector(1),
                   z = Point<3>::unit_vector(2);
    for (unsigned int node = 0; node < layout.nodes.size(); ++node)
      {
        Term &term = terms.emplace_back(Term{node, 1, {}});
        for (const Factor &coordinate :
             {Factor{1, -x - y}, {0, x}, {0, y}, {1, -z}, {0, z}})
          add_factors(coordinate, order, layout.nodes[node], term);
      }
  }


  void
  Element::make_cube()
  {
    std::size_t n_grid_nodes = 1;
    for (unsigned int d = 0; d < layout.dimension; ++d)
      {
        std::set<long> places;
        for (const Point<3> &node : layout.nodes)
          places.insert(std::lround(1e4 * node[d]));
        degrees[d] = places.size() - 1;
        order      = std::max(order, degrees[d]);
        n_grid_nodes *= places.size();
      }

    // A serendipity cell has only the corners and the middles of the edges.
    const bool is_serendipity = n_grid_nodes != layout.nodes.size();
    for (unsigned int n = 0; n < layout.nodes.size(); ++n)
      {
        const Point<3> &node = layout.nodes[n];
        Term           &term = terms.emplace_back(Term{n, 1, {}});
        // This factor vanishes at the middles of the edges that meet in a corner node.
        Factor across{1, {}};
        bool   is_corner = true;
        for (unsigned int d = 0; d < layout.dimension; ++d)
          {
            const bool         is_middle = std::abs(node[d] - 0.5) < 1e-6;
            const unsigned int degree    = is_serendipity && !is_middle ? 1 : degrees[d];
            add_factors({0, Point<3>::unit_vector(d)}, degree, node, term);
            add_factors({1, -Point<3>::unit_vector(d)}, degree, node, term);
            is_corner       = is_corner && !is_middle;
            across.slope[d] = 4 * node[d] - 2;
            across.constant -= across.slope[d] * node[d];
          }
        if (is_serendipity && is_corner)
          term.factors.push_back(across);
      }
  }


  Element::Shapes
  Element::shapes_at(const Point<3> &point) const
  {
    Shapes shapes{std::vector<double>(layout.nodes.size()),
                  std::vector<dealii::Tensor<1, 3>>(layout.nodes.size())};
    for (const Term &term : terms)
      {
        double               value = term.weight;
        dealii::Tensor<1, 3> gradient;
        for (const Factor &factor : term.factors)
          {
            const double here = factor.constant + factor.slope * point;
            gradient          = here * gradient + value * factor.slope;
            value *= here;
          }
        shapes.values[term.node] += value;
        shapes.gradients[term.node] += gradient;
      }
    if (combinations.empty())
      return shapes;

    Shapes combined{std::vector<double>(layout.nodes.size()),
                    std::vector<dealii::Tensor<1, 3>>(layout.nodes.size())};
    for (std::size_t i = 0; i < layout.nodes.size(); ++i)
      for (std::size_t j = 0; j < layout.nodes.size(); ++j)
        {
          combined.values[i] += combinations(i, j) * shapes.values[j];
          combined.gradients[i] += combinations(i, j) * shapes.gradients[j];
        }
    return combined;
  }


  void
  Element::move_nodes(const std::vector<Point<3>> &places)
  {
    combinations.reinit(0, 0);
    dealii::FullMatrix<double> values(places.size());
    for (std::size_t i = 0; i < places.size(); ++i)
      {
        const Shapes shapes = shapes_at(places[i]);
        for (std::size_t j = 0; j < places.size(); ++j)
          values(j, i) = shapes.values[j];
      }
    values.gauss_jordan();
    combinations = values;
  }


  SurfaceRule::SurfaceRule(const bool is_triangle, const unsigned int n)
  {
    const dealii::QGauss<2> square(n);
    for (unsigned int q = 0; q < square.size(); ++q)
      {
        const Point<2> &point   = square.point(q);
        const double    squeeze = is_triangle ? 1 - point[0] : 1;
        points.emplace_back(point[0], squeeze * point[1], 0);
        weights.push_back(squeeze * square.weight(q));
      }
  }
} // namespace SphereFlow::Verification
