#ifndef sphereflow_verification_sample_h
#define sphereflow_verification_sample_h

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow::Verification
{
  /**
   * Write the velocity, the vorticity, the stream function and the pressure of a
   * reference at the nodes of a mesh or at the points of a table, as `sphereflow sample`
   * does. The calling process does all the work, without other MPI ranks.
   *
   * Throw ExcBadInput for bad files and arguments, and ExcRunFailed if the integration
   * fails or the output cannot be written.
   *
   * @param reference The solution comes from this parameter file or output directory.
   * @param mesh_or_points This file has a mesh of the reference's sphere, from gmsh or in
   *   a format that compare() reads, or a table with rows `lat lon` in degrees or
   *   `x y z`.
   * @param output This file is written, and must not exist yet. With the suffix `.vtu` or
   *   `.vtk` it gets the mesh with the fields, and otherwise a table.
   * @param time The fields are those of this time, which by default is the last output
   *   time of the reference.
   * @return The result has the warnings, as sentences without a prefix.
   */
  std::vector<std::string>
  sample(const std::filesystem::path &reference,
         const std::filesystem::path &mesh_or_points,
         const std::filesystem::path &output,
         std::optional<double>        time = {});
} // namespace SphereFlow::Verification

#endif
