#ifndef sphereflow_io_meshes_vtk_file_h
#define sphereflow_io_meshes_vtk_file_h

#include "io/meshes/mesh_file.h"

// All that needs Parts::vtk.
namespace SphereFlow::IO
{
  /** Read a .vtu, .pvtu, .vtp, .pvtp or .vtk file. Throws ExcBadInput. */
  MeshFile
  read_vtk_file(const std::filesystem::path &path);


  /** Where the nodes of a kind of cell are. */
  struct CellLayout
  {
    unsigned int dimension;
    bool         is_simplex;
    /** In the unit simplex or the unit cube. */
    std::vector<dealii::Point<3>> nodes;
    /** A surface cell cut up along all its nodes, by their places in the cell. */
    std::vector<std::array<unsigned int, 3>> triangles;
  };


  /**
   * That of a triangle, quadrilateral, tetrahedron or hexahedron whose nodes carry
   * values. Other cells have none, nor have those with a wrong number of nodes.
   */
  std::optional<CellLayout>
  layout_of(const MeshFile::Cell &cell);
} // namespace SphereFlow::IO

#endif
