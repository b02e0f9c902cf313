#ifndef sphereflow_verification_meshes_cut_cell_h
#define sphereflow_verification_meshes_cut_cell_h

#include "verification/meshes/mesh_field.h"

// These functions find the part of the surface that lies inside a volume cell.
namespace SphereFlow::Verification
{
  /**
   * A CutTriangle is a flat triangle near the surface, and stands for the feet of its
   * points.
   */
  struct CutTriangle
  {
    std::array<dealii::Point<3>, 3> points;
    std::array<dealii::Point<3>, 3> reference_points;
  };


  /** Return the divisions that make cut() follow the surface well enough for a norm. */
  unsigned int
  n_divisions_for(double diameter);


  /**
   * Divide @p cell into tetrahedra, with @p n_divisions along an edge, and return the
   * triangles on which the linear interpolant of the height vanishes in them. The
   * triangles of a whole mesh cover the surface once.
   */
  std::vector<CutTriangle>
  cut(const MeshField &mesh, const MeshField::Cell &cell, unsigned int n_divisions);


  /**
   * Return the shape functions at a @p point in or near @p cell. Newton's method finds
   * the reference coordinates of the point, starting from @p guess.
   */
  Element::Shapes
  locate(const MeshField        &mesh,
         const MeshField::Cell  &cell,
         const dealii::Point<3> &point,
         dealii::Point<3>        guess);
} // namespace SphereFlow::Verification

#endif
