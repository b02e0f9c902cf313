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
  constexpr const char *frame_suffixes =
    ".pvd, .vtu, .pvtu, .vtp, .pvtp, .vtk, .xdmf or .xmf";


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


  /**
   * Return the mesh in the .vtu, .pvtu, .vtp, .pvtp or .vtk file at @p path. Throw
   * ExcBadInput if the file cannot be read. The function exists only in a build with
   * Parts::vtk.
   */
  MeshFile
  read_vtk_file(const std::filesystem::path &path);


  /**
   * Return the unstructured grids of the XDMF file at @p path as frames, by rising time.
   * Their numbers may be in the file itself or in HDF5 files. Throw ExcBadInput if the
   * file cannot be read. The function exists only in a build with Parts::xdmf, which
   * needs libxml2 and HDF5.
   */
  std::vector<LazyFrame>
  read_xdmf_file(const std::filesystem::path &path);


  /**
   * Return all nodes of the .msh file at @p path and its surface and volume cells, both
   * by rising tag. Fields are not read. Throw ExcBadInput if the file cannot be read or
   * has no such cells.
   */
  MeshFile
  read_gmsh_file(const std::filesystem::path &path);
} // namespace SphereFlow::IO

#endif
