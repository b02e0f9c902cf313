#ifndef sphereflow_discretization_geometry_cube_cover_h
#define sphereflow_discretization_geometry_cube_cover_h

#include "discretization/geometry/triangle_mesh.h"

namespace SphereFlow
{
  /**
   * A CubeCover holds the cubes of a lattice in which a level set may vanish. It starts
   * from all of space and halves its cubes, so it needs no hint of where the surface is.
   */
  class CubeCover
  {
  public:
    /** Cover the surface of @p level_set, which must outlive this object. */
    explicit CubeCover(const LevelSet &level_set);

    /**
     * Halve the cubes until the sign changes between the corners of @p count of them.
     * Return false if that does not come about.
     */
    bool
    refine_until(std::size_t count);

    /** Return the triangles on which the level set vanishes in those cubes. */
    TriangleMesh
    triangulate() const;

    /** Return a point at a piece of the surface that is too small for those cubes. */
    std::optional<dealii::Point<3>>
    find_small_piece() const;

    /** Return whether the level set may vanish far beyond the cubes. */
    bool
    is_unbounded() const;

    bool
    has_cut_cubes() const
    {
      return !cut_cubes.empty();
    }

  private:
    using Point = dealii::Point<3>;

    /**
     * Return the halves of the @p parents that have the given edge, and may have a zero.
     */
    std::vector<Point>
    halves_of(const std::vector<Point> &parents, double half_edge) const;


    bool
    is_cut(const Point &cube, double cube_edge) const;

    /** Keep only the cubes around the one that is nearest to the origin. */
    void
    drop_far_cubes();

    const LevelSet &level_set;
    double          edge;
    bool            has_dropped_cubes = false;

    /** A cube is given by its lowest corner. */
    std::vector<Point> cubes;
    std::vector<Point> cut_cubes;
  };
} // namespace SphereFlow

#endif
