#include "verification/meshes/mesh_survey.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/tables/point_file.h"
#include "verification/meshes/cut_cell.h"

#include <numeric>
#include <set>

namespace SphereFlow::Verification
{
  namespace
  {
    using dealii::Point;
    using dealii::Tensor;

    struct Sphere
    {
      Point<3> centre;
      double   radius;
    };


    /**
     * Return the standard deviation and the mean of the distances of @p points from
     * @p centre.
     */
    std::pair<double, double>
    scatter_about(const Point<3> &centre, const std::vector<Point<3>> &points)
    {
      double mean = 0, variance = 0;
      for (const Point<3> &point : points)
        mean += point.distance(centre) / double(points.size());
      for (const Point<3> &point : points)
        variance += std::pow(point.distance(centre) - mean, 2) / double(points.size());
      return {std::sqrt(variance), mean};
    }


    /**
     * Return a sphere that fits @p points far better than any sphere about the origin, if
     * there is one.
     */
    std::optional<Sphere>
    find_shifted_sphere(const std::vector<Point<3>> &points)
    {
      // Fit `|x - mean|^2 = 2 (centre - mean) . (x - mean) + constant` by least squares.
      const Point<3> mean =
        std::accumulate(points.begin(), points.end(), Point<3>()) / double(points.size());
      Tensor<2, 3> moments;
      Tensor<1, 3> right_hand_side;
      for (const Point<3> &point : points)
        {
          const Tensor<1, 3> x = point - mean;
          moments += dealii::outer_product(x, x);
          right_hand_side += x.norm_square() / 2 * x;
        }
      if (!(dealii::determinant(moments) > 0) || points.size() < 6)
        return {};
      const Point<3> centre        = mean + dealii::invert(moments) * right_hand_side;
      const auto [scatter, radius] = scatter_about(centre, points);
      return scatter_about({}, points).first > 2 * scatter + 1e-6 ?
               std::optional(Sphere{centre, radius}) :
               std::nullopt;
    }


    /** Return the centre of @p sphere as "X,Y,Z", in the coordinates of the file. */
    std::string
    format_centre(const Sphere &sphere, const Placement &placement)
    {
      const Tensor<1, 3> shift =
        placement.radius * dealii::transpose(placement.turn) * sphere.centre;
      std::vector<std::string> coordinates;
      for (unsigned int d = 0; d < 3; ++d)
        {
          const double x = placement.centre[d] + shift[d];
          coordinates.push_back(
            format_rounded(std::abs(x) < 1e-7 * placement.radius ? 0 : x, 6));
        }
      return join(coordinates, ",");
    }


    double
    solid_angle(std::array<Point<3>, 3> corners)
    {
      for (Point<3> &corner : corners)
        corner /= corner.norm();
      const auto &[a, b, c] = corners;
      return 2 * std::atan2(std::abs(a * dealii::cross_product_3d(b - a, c - a)),
                            1 + a * b + b * c + c * a);
    }


    /**
     * Return the share of the sphere that each cell covers, or that its preimage does. A
     * cut cell counts with what cut() gives, on divisions that follow the surface if @p
     * is_fine.
     */
    std::vector<double>
    shares_of(const MeshField &mesh, const bool is_fine)
    {
      std::vector<Point<3>>    corners;
      std::vector<std::size_t> ends;
      for (const MeshField::Cell &cell : mesh.cells)
        {
          if (mesh.is_cut)
            for (const CutTriangle &triangle :
                 cut(mesh, cell, is_fine ? n_divisions_for(mesh.diameter_of(cell)) : 1))
              corners.insert(corners.end(),
                             triangle.points.begin(),
                             triangle.points.end());
          else
            for (const auto &[a, b, c] : mesh.triangles_of(cell))
              corners.insert(corners.end(),
                             {mesh.points[a], mesh.points[b], mesh.points[c]});
          ends.push_back(corners.size());
        }
      corners = mesh.geometry.directions(std::move(corners));

      std::vector<double> shares;
      std::size_t         k = 0;
      for (const std::size_t end : ends)
        {
          double angle = 0;
          for (; k < end; k += 3)
            angle += solid_angle({{corners[k], corners[k + 1], corners[k + 2]}});
          shares.push_back(angle / (4 * dealii::numbers::PI));
        }
      return shares;
    }


    /**
     * Return the rounded centre of @p cell, which is the same for two copies of a cell
     * unless rounding happens to part them.
     */
    std::array<long, 3>
    place_of(const MeshField &mesh, const MeshField::Cell &cell)
    {
      Point<3> sum;
      for (const unsigned int node : cell.nodes)
        sum += mesh.points[node];
      sum *= 1e6 / double(cell.nodes.size());
      return {{std::lround(sum[0]), std::lround(sum[1]), std::lround(sum[2])}};
    }


    std::string
    percent(const double share)
    {
      return format_rounded(100 * share) + " %";
    }


  } // namespace


  Nodes::Nodes(const std::vector<Point<3>> &points, const Geometry &geometry)
    : points(points)
    , geometry(geometry)
  {
    heights.reserve(points.size());
    for (const Point<3> &point : points)
      heights.push_back(geometry.foot(point).height);
  }


  bool
  Nodes::is_near(const unsigned int node) const
  {
    return std::abs(heights[node]) <= IO::largest_height;
  }


  std::optional<unsigned int>
  Nodes::find_stray(const Cells &cells) const
  {
    for (const IO::MeshFile::Cell *cell : cells)
      {
        const std::size_t n_corners = cell->n_corners();
        Point<3>          centre;
        for (std::size_t n = 0; n < cell->nodes.size(); ++n)
          {
            const unsigned int node = cell->nodes[n];
            if (n < n_corners)
              centre += points[node] / double(n_corners);
            if (is_near(node))
              continue;
            const double sag = n < n_corners ? 0 : geometry.foot(centre).height;
            if (!(heights[node] * sag > 0 &&
                  std::abs(heights[node]) < IO::largest_height + 0.95 * std::abs(sag)))
              return node;
          }
      }
    return {};
  }


  void
  Nodes::require_near(const std::string &file_name,
                      const Cells       &cells,
                      const Placement   &placement) const
  {
    const std::optional<unsigned int> stray = find_stray(cells);
    if (!stray)
      return;
    const std::string place = file_name + ": point " + std::to_string(*stray);
    if (!geometry.is_sphere())
      throw ExcBadInput(place + " is at a distance of " +
                        format_rounded(placement.radius * std::abs(heights[*stray])) +
                        " from " + placement.description() +
                        ". Check that the mesh and the formula are of one shape, in the "
                        "same place and unit.");

    std::vector<Point<3>> corners;
    for (const IO::MeshFile::Cell *cell : cells)
      for (std::size_t n = 0; n < cell->n_corners(); ++n)
        corners.push_back(points[cell->nodes[n]]);
    const std::optional<Sphere> sphere = find_shifted_sphere(corners);
    if (sphere && std::abs(sphere->radius - 1) <= 0.05)
      throw ExcBadInput(file_name + " is a sphere about the point " +
                        format_centre(*sphere, placement) +
                        ". Move it, or give that to 'compare' as --centre.");
    if (std::any_of(corners.begin(), corners.end(), [](const Point<3> &corner) {
          return IO::is_near_sphere(corner, 1);
        }))
      throw ExcBadInput(
        place + " is at a distance of " +
        format_rounded(placement.radius * points[*stray].norm(), 6) +
        " from the centre, and others are on the flow's sphere of radius " +
        format_rounded(placement.radius, 6) +
        ", so the mesh is no sphere. If coarse flat cells have been cut up, write them "
        "whole, as cells of their order.");
    IO::require_near_sphere(placement.radius * points[*stray],
                            placement.radius,
                            [&]() -> const std::string & { return place; });
  }


  bool
  Nodes::may_be_cut(const IO::MeshFile::Cell &cell) const
  {
    double lowest = HUGE_VAL, highest = -HUGE_VAL, reach = 0;
    for (const unsigned int node : cell.nodes)
      {
        lowest  = std::min(lowest, heights[node]);
        highest = std::max(highest, heights[node]);
        reach   = std::max(reach, points[node].distance(points[cell.nodes[0]]));
      }

    // The surface may bulge into a cell between its nodes, the sphere only from inside.
    if (geometry.is_sphere())
      return highest >= 0 && std::pow(1 + lowest, 2) <= 1 + reach * reach;
    const double bulge = std::min(reach / 2, 2 * reach * reach);
    return highest >= -bulge && lowest <= bulge;
  }


  Survey
  survey(const MeshField &mesh, const Placement &placement)
  {
    if (mesh.is_cut &&
        std::none_of(mesh.points.begin(), mesh.points.end(), [&](const Point<3> &point) {
          return mesh.geometry.foot(point).height > 1e-5;
        }))
      throw ExcBadInput(mesh.file_name + " is a ball whose cells only touch the " +
                        placement.noun() +
                        ". Write its boundary, which NGSolve does with vb=BND.");

    double                        covered = 0, repeated = 0, diameters = 0, n_cells = 0;
    std::set<std::array<long, 3>> places;
    const std::vector<double>     shares = shares_of(mesh, false);
    for (const MeshField::Cell &cell : mesh.cells)
      if (const double share = shares[&cell - mesh.cells.data()];
          !places.insert(place_of(mesh, cell)).second)
        repeated += share;
      else if (share > 0)
        {
          covered += share;
          diameters += mesh.diameter_of(cell);
          ++n_cells;
        }
    if (!(covered > 0))
      throw ExcBadInput(mesh.file_name + " covers no part of " + placement.description() +
                        ". Check its points and its cells.");

    Survey            result{placement.radius * (mesh.is_cut ? diameters / n_cells :
                                                               std::sqrt(4 * dealii::numbers::PI *
                                                              covered / n_cells)),
                  std::size_t(n_cells),
                  {},
                  {}};
    const std::string subject =
      "The mesh of " + in_quotes(mesh.field.name) + " in " + mesh.file_name;
    const double slack = mesh.is_cut ? 2e-2 : 1e-3;
    if (covered < 1 - slack)
      result.warnings["partial"] = subject + " covers only " + percent(covered) +
                                   " of the " + placement.noun() +
                                   ", and the norms are over that part. "
                                   "Give all parts of the solution.";
    if (const double excess = repeated + std::max(covered - 1, 0.); excess > slack)
      result.warnings["doubled"] =
        subject + " overlaps itself: " + percent(excess) + " of the " + placement.noun() +
        " is covered twice, and counts twice in the norms. Leave out ghost "
        "cells, or mark them in 'vtkGhostType'.";
    if (mesh.is_cut)
      {
        // A trace method keeps the cells that its own, flatter surface cuts, so the true
        // sphere always leaves them here and there.
        const std::vector<double> fine   = shares_of(mesh, true);
        const double              inside = std::accumulate(fine.begin(), fine.end(), 0.);
        if (inside < 1 - slack && covered >= 1 - slack)
          (inside < 0.75 ? result.warnings : result.notes)["partial"] =
            subject + " covers only " + percent(inside) + " of the true " +
            placement.noun() +
            ", and the norms are over that part. A wider band would "
            "cover all.";
        return result;
      }

    // Only the corners count, since the other nodes of a flat cell are inside the sphere.
    std::vector<Point<3>> corners;
    for (const MeshField::Cell &cell : mesh.cells)
      for (unsigned int n = 0; n < cell.element->layout.n_corners(); ++n)
        corners.push_back(mesh.points[cell.nodes[n]]);
    if (!mesh.geometry.is_sphere())
      {
        // The corners of a mesh that is cut from a level set are off by the square of its
        // size.
        double height = 0;
        for (const Point<3> &corner : corners)
          height += std::abs(mesh.geometry.foot(corner).height) / double(corners.size());
        if (height > 1e-4 + 0.2 * std::pow(result.mesh_size / placement.radius, 2))
          result.warnings["off surface"] =
            subject + " lies off " + placement.description() + ", by " +
            format_rounded(placement.radius * height, 2) +
            " on average. Check that the two are of one shape, in the same place.";
      }
    else if (const std::optional<Sphere> sphere = find_shifted_sphere(corners))
      result.warnings["off centre"] =
        subject + " is off centre by " +
        format_rounded(placement.radius * sphere->centre.norm()) +
        ". If that is meant, give --centre " + format_centre(*sphere, placement) + ".";
    else if (const auto [scatter, radius] = scatter_about({}, corners);
             std::abs(radius - 1) > 1e-4 + 10 * scatter)
      result.notes["radius"] =
        subject + " has the radius " + format_rounded(placement.radius * radius, 6) +
        ", and the reference " + format_rounded(placement.radius, 6) + ".";
    return result;
  }
} // namespace SphereFlow::Verification
