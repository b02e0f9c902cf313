#ifndef sphereflow_io_meshes_vtk_file_cells_h
#define sphereflow_io_meshes_vtk_file_cells_h

#include "base/parts.h"
#include "io/meshes/mesh_file.h"

namespace SphereFlow::IO
{
  /** A CellLayout says where the nodes of a kind of cell lie in its reference cell. */
  struct CellLayout
  {
    /** Return how many of the first nodes are the corners. */
    unsigned int
    n_corners() const
    {
      return is_simplex ? dimension + 1 : is_wedge ? 6 : 1U << dimension;
    }

    unsigned int dimension;
    bool         is_simplex;
    /** A wedge is the unit triangle times the unit interval. */
    bool is_wedge;
    /** The nodes have these coordinates in the unit simplex, wedge or cube. */
    std::vector<dealii::Point<3>> nodes;
    /**
     * These triangles cut up a surface cell along all its nodes. Their corners are
     * indices into the nodes of the cell.
     */
    std::vector<std::array<unsigned int, 3>> triangles;
  };


  /** This function does the work of layout_of(), and exists only with Parts::vtk. */
  std::optional<CellLayout>
  ask_vtk_for_layout(const MeshFile::Cell &cell);


  /**
   * Return the layout of @p cell, if it is a triangle, quadrilateral, tetrahedron, wedge
   * or hexahedron whose nodes carry values. Return nothing for any other cell, and for a
   * cell with a wrong number of nodes. Throw ExcBadInput in a build without VTK.
   */
  inline std::optional<CellLayout>
  layout_of([[maybe_unused]] const MeshFile::Cell &cell)
  {
    if constexpr (Parts::vtk.is_on())
      return ask_vtk_for_layout(cell);
    else
      Parts::vtk.refuse("Working on the cells of a mesh");
  }
} // namespace SphereFlow::IO

#endif
