#ifndef sphereflow_verification_meshes_cut_cell_h
#define sphereflow_verification_meshes_cut_cell_h

#include "verification/meshes/mesh_field.h"

// The unit sphere inside a volume cell.
namespace SphereFlow::Verification
{
  /** A flat triangle near the sphere. It stands for the part of the sphere behind it. */
  struct CutTriangle
  {
    std::array<dealii::Point<3>, 3> points;
    std::array<dealii::Point<3>, 3> reference_points;
  };


  /**
   * Divide a cell into tetrahedra, with this many along an edge, and cut each where the
   * linear interpolant of `|x| - 1` vanishes. The triangles of a whole mesh cover the
   * sphere once.
   */
  std::vector<CutTriangle>
  cut(const MeshField &mesh, const MeshField::Cell &cell, unsigned int n_divisions);


  /** The shape functions at a point near the cell, by Newton's method from a guess. */
  Element::Shapes
  locate(const MeshField        &mesh,
         const MeshField::Cell  &cell,
         const dealii::Point<3> &point,
         dealii::Point<3>        guess);
} // namespace SphereFlow::Verification

#endif
