#ifndef sphereflow_program_differences_h
#define sphereflow_program_differences_h

#include <sphereflow/discretization/coefficients.h>

#include "program/mesh_file.h"

namespace SphereFlow
{
  /** Norms of a difference, each over that of the reference unless that is zero. */
  struct Norms
  {
    double l2      = std::numeric_limits<double>::quiet_NaN();
    double h1      = l2;
    double maximum = l2;
  };

  struct Differences
  {
    Norms velocity;
    Norms vorticity;
    /** The fields of both solutions, and `other - reference`. */
    IO::Surface surface;
  };

  /** The fields of a file to compare. */
  struct FieldNames
  {
    /** One vector, or its three Cartesian components. */
    std::vector<std::string> velocity;
    std::string              vorticity;
    bool                     vorticity_is_required;
  };

  /** L2 and H1 are exact, and the maximum is over the output grid. */
  Differences
  differences(const Coefficients &reference, const Coefficients &other, double radius);

  /**
   * The reference is evaluated where the file has its values: at the points, or at the
   * centres of the cells. So the error of drawing a solution with flat facets does not
   * count. The H1 norm is that of the piecewise linear interpolant, which cell data does
   * not have.
   */
  Differences
  differences(const Coefficients &reference,
              MeshFile            other,
              double              radius,
              const FieldNames   &names,
              const std::string  &file_name);

  /**
   * The file's triangles and quadrilaterals, without fields. Other cells are cut into
   * triangles.
   */
  IO::Surface
  surface_of(const MeshFile &mesh);

  /** Move the points onto the sphere; throws ExcBadInput if they are far from it. */
  void
  project_points(MeshFile &mesh, double radius, const std::string &file_name);
} // namespace SphereFlow

#endif
