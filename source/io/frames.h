#ifndef sphereflow_program_frames_h
#define sphereflow_program_frames_h

#include "program/mesh_file.h"

#include <map>

namespace SphereFlow
{
  /** The files of each time of a .pvd file: more than one if the solution is in parts. */
  std::map<double, std::vector<std::filesystem::path>>
  read_collection(const std::filesystem::path &path);

  /** The parts as one mesh, with the fields that they all have. */
  MeshFile
  read_parts(const std::vector<std::filesystem::path> &paths);

  /**
   * The one of the rising @p times that another program's time stands for. That may have
   * been rounded to a float or to six digits.
   */
  std::optional<double>
  match_time(const std::vector<double> &times, double time);
} // namespace SphereFlow

#endif
