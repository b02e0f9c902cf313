#include "verification/meshes/node_families.h"

#include <deal.II/base/quadrature_lib.h>

#include <numeric>

namespace SphereFlow::Verification
{
  namespace
  {
    /** An EdgeRule returns the place, from 0 to 1, of node @p i along an edge. */
    using EdgeRule = std::function<double(unsigned int i, unsigned int degree)>;

    /**
     * Indices are the barycentric coordinates of an equally spaced node, times the
     * degree.
     */
    using Indices     = std::vector<unsigned int>;
    using Barycentric = std::vector<double>;


    unsigned int
    degree_of(const Indices &indices)
    {
      return std::accumulate(indices.begin(), indices.end(), 0U);
    }


    /** Warburton's rule, which is DOLFINx's default, shifts a node along each edge. */
    Barycentric
    warped(const Indices &indices, const EdgeRule &edge)
    {
      const unsigned int degree = degree_of(indices);
      // This polynomial, times x (1 - x), is the shift of the nodes on an edge.
      const auto warp = [&](const double x) {
        double sum = 0;
        for (unsigned int i = 1; i < degree; ++i)
          {
            const double even = double(i) / degree;
            double       term = (edge(i, degree) - even) / (even * (1 - even));
            for (unsigned int j = 1; j < degree; ++j)
              term *= j == i ? 1 : (degree * x - j) / (double(i) - j);
            sum += term;
          }
        return sum;
      };
      Barycentric place;
      for (const unsigned int own : indices)
        {
          // The term of the own index adds nothing, since the warp is odd about 1 / 2.
          double factor = 1;
          for (const unsigned int other : indices)
            factor += warp((1 + (double(own) - other) / degree) / 2) * other / degree;
          place.push_back(factor * own / degree);
        }
      return place;
    }


    /** Isaac's rule averages the places that the node has on each face. */
    Barycentric
    recursive(const Indices &indices, const EdgeRule &edge)
    {
      if (indices.size() == 1)
        return {1};
      const unsigned int degree = degree_of(indices);
      Barycentric        place(indices.size());
      double             total = 0;
      for (std::size_t i = 0; i < indices.size(); ++i)
        if (indices[i] < degree)
          {
            Indices others = indices;
            others.erase(others.begin() + i);
            const Barycentric on_face = recursive(others, edge);
            const double      weight  = edge(degree - indices[i], degree);
            for (std::size_t j = 0; j < others.size(); ++j)
              place[j < i ? j : j + 1] += weight * on_face[j];
            total += weight;
          }
      for (double &coordinate : place)
        coordinate /= total;
      return place;
    }


    /** Blyth and Pozrikidis shift the places on an edge equally, to add up to 1. */
    Barycentric
    centred(const Indices &indices, const EdgeRule &edge)
    {
      Barycentric place;
      for (const unsigned int index : indices)
        place.push_back(edge(index, degree_of(indices)));
      const double shift =
        (1 - std::accumulate(place.begin(), place.end(), 0.)) /
        double(indices.size() - std::count(indices.begin(), indices.end(), 0U));
      for (std::size_t i = 0; i < place.size(); ++i)
        place[i] += indices[i] > 0 ? shift : 0;
      return place;
    }


    using SimplexRule = Barycentric (*)(const Indices &, const EdgeRule &);

    std::vector<dealii::Point<3>>
    places_by(const Element &element, const EdgeRule &edge, const SimplexRule rule)
    {
      const IO::CellLayout         &layout = element.layout;
      std::vector<dealii::Point<3>> places = layout.nodes;
      for (dealii::Point<3> &node : places)
        {
          Indices indices = {element.order};
          for (unsigned int d = 0; d < layout.dimension; ++d)
            {
              indices.push_back(std::lround(element.degrees[d] * node[d]));
              indices[0] -= layout.is_simplex ? indices.back() : 0;
            }
          const Barycentric place =
            layout.is_simplex ? rule(indices, edge) : Barycentric();
          for (unsigned int d = 0; d < layout.dimension; ++d)
            node[d] =
              layout.is_simplex ? place[d + 1] : edge(indices[d + 1], element.degrees[d]);
        }
      return places;
    }
  } // namespace


  std::vector<NodeSpacing>
  known_spacings(const Element &element)
  {
    std::vector<NodeSpacing> spacings = {{"equally spaced", element.layout.nodes}};
    if (element.order < 3)
      return spacings;

    std::vector<dealii::QGaussLobatto<1>> lobatto;
    for (unsigned int degree = 1; degree <= element.order; ++degree)
      lobatto.emplace_back(degree + 1);
    const std::array<std::pair<const char *, EdgeRule>, 2> edges = {
      {{"Gauss-Lobatto",
        [&](const unsigned int i, const unsigned int degree) {
          return lobatto[degree - 1].point(i)[0];
        }},
       {"Chebyshev", [](const unsigned int i, const unsigned int degree) {
          return (1 - std::cos(dealii::numbers::PI * i / degree)) / 2;
        }}}};
    for (const auto &[name, edge] : edges)
      for (const SimplexRule rule : {warped, recursive, centred})
        if (rule == warped || (element.layout.is_simplex && element.order > 3))
          spacings.push_back({name, places_by(element, edge, rule)});
    return spacings;
  }
} // namespace SphereFlow::Verification
