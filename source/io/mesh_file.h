#ifndef sphereflow_program_mesh_file_h
#define sphereflow_program_mesh_file_h

#include "io/surface.h"

#include <optional>

namespace SphereFlow
{
  /** The surface cells of another program's file, with its fields. */
  struct MeshFile
  {
    std::vector<dealii::Point<3>> points;
    /** The points of each cell; those of a quadrilateral go around it. */
    std::vector<std::vector<unsigned int>> cells;

    struct Triangle
    {
      std::array<unsigned int, 3> points;
      unsigned int                cell;
    };
    /** The cells cut up, using all the points of those of higher order. */
    std::vector<Triangle> triangles;

    std::vector<IO::PointField> point_fields;
    std::vector<IO::PointField> cell_fields;
    std::optional<double>       time;
  };


  /**
   * Read a .vtu, .pvtu or .vtk file with VTK. Throws ExcBadInput, also in a build
   * without VTK.
   */
  MeshFile
  read_vtk_file(const std::filesystem::path &path);

  /** Whether this build has VTK. */
  bool
  can_read_vtk_files();
} // namespace SphereFlow

#endif
