#ifndef sphereflow_io_surface_file_h
#define sphereflow_io_surface_file_h

#include <sphereflow/discretization/fields.h>

#include <filesystem>
#include <string>

namespace SphereFlow::IO
{
  /** The formats of deal.II that can hold a surface in space, separated by '|'. */
  constexpr const char *surface_formats =
    "vtu|vtk|gnuplot|ucd|tecplot|gmv|dx|deal.II intermediate";

  /** Write in one of those formats. */
  void
  write_surface(const std::filesystem::path &path,
                const std::string           &format,
                const Surface               &surface,
                double                       time);

  /** With the dot. */
  std::string
  suffix_of(const std::string &format);

  /**
   * Write an HDF5 file, and return the XDMF text that describes it under the name @p
   * linked_name. MPI must be initialised.
   */
  std::string
  write_hdf5(const std::filesystem::path &path,
             const std::string           &linked_name,
             const Surface               &surface,
             double                       time);

  /**
   * A line of a .pvd file, with the time in full: deal.II's own writer rounds it, which
   * merges late frames.
   */
  std::string
  pvd_entry(double time, const std::string &linked_name);

  /** Write the index of a time series around the entries of its frames. */
  void
  write_pvd(const std::filesystem::path &path, const std::string &entries);

  void
  write_xdmf(const std::filesystem::path &path, const std::string &entries);
} // namespace SphereFlow::IO

#endif
