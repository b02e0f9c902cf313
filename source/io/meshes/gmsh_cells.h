#ifndef sphereflow_io_meshes_gmsh_cells_h
#define sphereflow_io_meshes_gmsh_cells_h

#include <cstddef>
#include <optional>
#include <vector>

namespace SphereFlow::IO
{
  /** A GmshKind says how a type of gmsh's elements becomes one of VTK's cells. */
  struct GmshKind
  {
    /**
     * The cell has this CellType, which is 0 for points and lines, as they are skipped.
     */
    unsigned int cell_type;
    /** Node i of VTK's cell is node `places[i]` of gmsh's element. */
    std::vector<unsigned int> places;
  };

  /**
   * Return the kind of gmsh's @p element_type, or nothing for a type that cannot be read,
   * such as a prism or a pyramid.
   */
  std::optional<GmshKind>
  gmsh_kind(std::size_t element_type);
} // namespace SphereFlow::IO

#endif
