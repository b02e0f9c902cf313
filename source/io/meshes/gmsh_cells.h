#ifndef sphereflow_io_meshes_gmsh_cells_h
#define sphereflow_io_meshes_gmsh_cells_h

#include <cstddef>
#include <optional>
#include <vector>

namespace SphereFlow::IO
{
  /** A kind of gmsh's elements as one of VTK's cells. */
  struct GmshKind
  {
    /** It is 0 for points and lines. */
    unsigned int cell_type;
    /** For each of VTK's nodes, its place in gmsh's element. */
    std::vector<unsigned int> places;
  };

  /** Nothing for the kinds that cannot be read, such as prisms and pyramids. */
  std::optional<GmshKind>
  gmsh_kind(std::size_t element_type);
} // namespace SphereFlow::IO

#endif
