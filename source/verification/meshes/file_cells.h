#ifndef sphereflow_verification_meshes_file_cells_h
#define sphereflow_verification_meshes_file_cells_h

#include "io/meshes/mesh_file.h"

// These functions say which cells of another program's file count, and as what.
namespace SphereFlow::Verification
{
  /** A FileCell pairs a cell with the number of the file's cell that it comes from. */
  using FileCell = std::pair<IO::MeshFile::Cell, std::size_t>;

  /** Return the one of the @p fields that is called @p name, or null. */
  const PointField *
  find_field(const std::vector<PointField> &fields, const std::string &name);

  /** Return for each cell of @p file whether it is marked as a ghost. */
  std::vector<bool>
  ghosts_of(const IO::MeshFile &file);

  /**
   * Return the cells of the given @p dimension that are not ghosts. Strips, and polygons
   * other than quadrilaterals, are cut into triangles. A pyramid becomes a hexahedron
   * with repeated corners, which has the same interpolant.
   */
  std::vector<FileCell>
  cells_of(const IO::MeshFile &file, unsigned int dimension);

  /**
   * Return the Lagrange cells of the given @p dimension that the writer of @p file has
   * cut up into linear ones, or no cells if it has not. SphereFlow's own finite element
   * output is known to do that with quadrilaterals, and NGSolve with tetrahedra.
   */
  std::vector<FileCell>
  joined_cells(const IO::MeshFile &file, unsigned int dimension);
} // namespace SphereFlow::Verification

#endif
