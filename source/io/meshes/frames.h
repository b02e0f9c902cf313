#ifndef sphereflow_io_meshes_frames_h
#define sphereflow_io_meshes_frames_h

#include "io/meshes/mesh_file.h"

#include <functional>

namespace SphereFlow::IO
{
  /** Another program's solution at one time. */
  struct LazyFrame
  {
    std::optional<double> time;
    /** There are several files if the solution is in parts, or has one for each field. */
    std::function<std::vector<MeshFile>()> read;
    /** Whether the file is of a kind that grows by a frame as a solver runs. */
    bool is_in_series = false;
  };


  /** Whether read_frames() knows the suffix. */
  bool
  has_frames(const std::filesystem::path &path);


  /** Those suffixes, in words. */
  constexpr const char *frame_suffixes = ".pvd, .vtu, .pvtu, .vtp, .pvtp, .vtk or .xdmf";


  /**
   * At least one, by rising time; only a single frame may lack a time. Throws
   * ExcBadInput.
   */
  std::vector<LazyFrame>
  read_frames(const std::filesystem::path &path);


  /**
   * The one of the rising @p times that another program's time stands for. That may have
   * been rounded to a float or to six digits.
   */
  std::optional<double>
  match_time(const std::vector<double> &times, double time);
} // namespace SphereFlow::IO

#endif
