#ifndef sphereflow_io_meshes_frames_h
#define sphereflow_io_meshes_frames_h

#include "io/meshes/mesh_file.h"

#include <functional>

namespace SphereFlow::IO
{
  /** A LazyFrame is another program's solution at one time, which is read on demand. */
  struct LazyFrame
  {
    std::optional<double> time;
    /**
     * This function returns the meshes of the frame. There are several if the solution is
     * in parts, or has a file for each field.
     */
    std::function<std::vector<MeshFile>()> read;
    /**
     * This flag is set if the file is of a kind that grows by a frame as a solver runs.
     */
    bool is_in_series = false;
  };


  /** Return whether read_frames() knows the suffix of @p path. */
  bool
  has_frames(const std::filesystem::path &path);


  /** This text lists the suffixes that read_frames() knows, for messages. */
  constexpr const char *frame_suffixes = ".pvd, .vtu, .pvtu, .vtp, .pvtp, .vtk or .xdmf";


  /**
   * Return the frames of the file at @p path by rising time. There is at least one, and a
   * frame may lack a time only if it is the only one. Throw ExcBadInput if the file
   * cannot be read, also if this build lacks the part that reads its format.
   */
  std::vector<LazyFrame>
  read_frames(const std::filesystem::path &path);


  /**
   * Return the one of the rising @p times that another program's @p time stands for, or
   * nothing if none is close enough. The other program may have rounded its time to a
   * float or to six digits. The list must not be empty.
   */
  std::optional<double>
  match_time(const std::vector<double> &times, double time);
} // namespace SphereFlow::IO

#endif
