#include "discretization/geometry/triangle_mesh.h"

#include <sphereflow/exceptions.h>
#include <sphereflow/number_format.h>

#include "discretization/geometry/cube_cover.h"

#include <numeric>

namespace SphereFlow
{
  namespace
  {
    using Edge = std::pair<unsigned int, unsigned int>;

    /** Return the sorted edges of all triangles, each from its lower vertex. */
    std::vector<Edge>
    edges_of(const TriangleMesh &mesh)
    {
      std::vector<Edge> edges;
      for (const TriangleMesh::Triangle &triangle : mesh.triangles)
        for (unsigned int k = 0; k < 3; ++k)
          edges.emplace_back(std::minmax(triangle[k], triangle[(k + 1) % 3]));
      std::sort(edges.begin(), edges.end());
      return edges;
    }


    /** Return a vertex that the @p edges do not join to vertex 0, if there is one. */
    std::optional<unsigned int>
    find_other_piece(const std::vector<Edge> &edges, const std::size_t n_vertices)
    {
      std::vector<unsigned int> leaders(n_vertices);
      std::iota(leaders.begin(), leaders.end(), 0);
      const auto leader_of = [&](unsigned int vertex) {
        while (leaders[vertex] != vertex)
          vertex = leaders[vertex] = leaders[leaders[vertex]];
        return vertex;
      };
      for (const auto &[a, b] : edges)
        leaders[leader_of(b)] = leader_of(a);
      for (unsigned int vertex = 0; vertex < n_vertices; ++vertex)
        if (leader_of(vertex) != leader_of(0))
          return vertex;
      return {};
    }


    /** Return why @p mesh is not one piece without handles, or an empty text. */
    std::string
    flaw_in_topology(const CubeCover         &cover,
                     const TriangleMesh      &mesh,
                     const std::vector<Edge> &edges)
    {
      const double size = mesh.radius();
      for (std::size_t e = 0; e < edges.size(); e += 2)
        if (e + 1 == edges.size() || edges[e] != edges[e + 1])
          throw ExcBadInput(
            "the surface is open" +
            (cover.is_unbounded() ?
               ", since it reaches to infinity" :
               " near " + format_point(mesh.points[edges[e].first], size) +
                 ", where the formula has no value") +
            ". Give a formula that is negative in a bounded region alone.");

      const std::optional<unsigned int> vertex =
        find_other_piece(edges, mesh.points.size());
      if (const std::optional<dealii::Point<3>> other =
            vertex ? mesh.points[*vertex] : cover.find_small_piece())
        return "the surface is in several pieces, with one at " +
               format_point(mesh.points[0], size) + " and another at " +
               format_point(*other, size) + ". Solve for one piece at a time.";

      // Euler's formula gives the number of handles.
      if (const std::size_t n_handles =
            (mesh.triangles.size() / 2 + 2 - mesh.points.size()) / 2;
          n_handles > 0)
        return "the surface has " +
               (n_handles == 1 ? "a handle" : std::to_string(n_handles) + " handles") +
               ", as a torus has, and so is no image of a sphere. Choose a shape without "
               "holes.";
      return "";
    }


    void
    require_negative_inside(const TriangleMesh &mesh)
    {
      double volume = 0;
      for (const TriangleMesh::Triangle &triangle : mesh.triangles)
        volume +=
          mesh.area_vector(triangle) * (mesh.points[triangle[0]] - mesh.points[0]);
      if (volume < 0)
        throw ExcBadInput("the formula is positive inside its surface. Change its sign.");
    }


    /**
     * Throw ExcBadInput if the normal jumps. Where it turns fastest, an edge of the mesh
     * is halved again and again, which halves a smooth turn and leaves a jump as it is.
     */
    void
    require_smooth(const LevelSet          &level_set,
                   const TriangleMesh      &mesh,
                   const std::vector<Edge> &edges)
    {
      const double                      size = mesh.radius();
      std::vector<dealii::Tensor<1, 3>> normals;
      for (const dealii::Point<3> &point : mesh.points)
        {
          if (!level_set.descend(point, size))
            throw ExcBadInput(
              "the formula jumps, or has no slope, where it changes its sign near " +
              format_point(point, size) +
              ". Give one that passes through zero with a slope.");
          normals.push_back(level_set.normal(point));
        }

      std::vector<std::pair<double, Edge>> turns;
      for (std::size_t e = 0; e < edges.size(); e += 2)
        {
          const auto [a, b] = edges[e];
          turns.emplace_back((normals[a] - normals[b]).norm() /
                               mesh.points[a].distance(mesh.points[b]),
                             edges[e]);
        }
      const auto last = turns.begin() + std::min<std::size_t>(turns.size(), 1000);
      std::partial_sort(turns.begin(), last, turns.end(), std::greater<>());

      for (auto turn = turns.begin(); turn != last; ++turn)
        {
          const auto [a, b]                        = turn->second;
          std::array<dealii::Point<3>, 2>     ends = {{mesh.points[a], mesh.points[b]}};
          std::array<dealii::Tensor<1, 3>, 2> n    = {{normals[a], normals[b]}};
          for (unsigned int depth = 0; (n[0] - n[1]).norm() > 1e-3; ++depth)
            {
              const dealii::Point<3> middle = (ends[0] + ends[1]) / 2;
              if (depth == 20)
                throw ExcBadInput(
                  "the surface has an edge near " + format_point(middle, size) +
                  ", where its normal jumps by " +
                  format_rounded(std::acos(n[0] * n[1]) * 180 / dealii::numbers::PI, 2) +
                  " degrees. Round it off, as by even powers in the place of abs, min "
                  "and max.");
              const dealii::Tensor<1, 3> normal = level_set.normal(middle);
              const unsigned int         side   = normal * n[0] > normal * n[1] ? 0 : 1;
              ends[side]                        = middle;
              n[side]                           = normal;
            }
        }
    }
  } // namespace


  TriangleMesh
  triangulate(const LevelSet &level_set)
  {
    // A thin part may look like a hole or a gap, so a flaw counts only on finer cubes
    // too.
    CubeCover   cover(level_set);
    std::string flaw;
    for (std::size_t count = 1000; count <= 16000; count *= 4)
      {
        if (!cover.refine_until(count))
          break;
        TriangleMesh            mesh  = cover.triangulate();
        const std::vector<Edge> edges = edges_of(mesh);
        if (flaw = flaw_in_topology(cover, mesh, edges); flaw.empty())
          {
            require_negative_inside(mesh);
            require_smooth(level_set, mesh, edges);
            return mesh;
          }
      }

    throw ExcBadInput(
      !flaw.empty() ? flaw :
      cover.is_unbounded() ?
                      "the surface is open, since the formula comes to zero however far "
                      "out. Give one that is negative in a bounded region alone." :
      cover.has_cut_cubes() ?
                      "the surface cannot be found, since the formula stays near zero "
                      "too widely. Write it with fewer terms that cancel." :
                      "the surface is empty, since the formula changes its sign nowhere. "
                      "It must be negative inside, as in x^2 + y^2 + z^2 - 1.");
  }
} // namespace SphereFlow
