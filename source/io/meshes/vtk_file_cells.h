#ifndef sphereflow_io_meshes_vtk_file_cells_h
#define sphereflow_io_meshes_vtk_file_cells_h

#include "io/meshes/mesh_file.h"

// This function exists only in a build with Parts::vtk.
namespace SphereFlow::IO
{
  /** A CellLayout says where the nodes of a kind of cell lie in its reference cell. */
  struct CellLayout
  {
    unsigned int dimension;
    bool         is_simplex;
    /** The nodes have these coordinates in the unit simplex or the unit cube. */
    std::vector<dealii::Point<3>> nodes;
    /**
     * These triangles cut up a surface cell along all its nodes. Their corners are
     * indices into the nodes of the cell.
     */
    std::vector<std::array<unsigned int, 3>> triangles;
  };


  /**
   * Return the layout of @p cell, if it is a triangle, quadrilateral, tetrahedron or
   * hexahedron whose nodes carry values. Return nothing for any other cell, and for a
   * cell with a wrong number of nodes.
   */
  std::optional<CellLayout>
  layout_of(const MeshFile::Cell &cell);
} // namespace SphereFlow::IO

#endif
