#ifndef sphereflow_io_surface_file_h
#define sphereflow_io_surface_file_h

#include <deal.II/base/point.h>

#include <filesystem>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /** Values at points: component c of point p is at `[p * n_components + c]`. */
  struct PointField
  {
    std::string         name;
    unsigned int        n_components;
    std::vector<double> values;
  };


  /** Fields on a mesh of the sphere, in the terms of deal.II's patches. */
  struct Surface
  {
    std::vector<dealii::Point<3>> points;
    /**
     * The points of each patch: those of a triangle, or a square array of them with the
     * first direction running fastest. The directions and the outward normal are
     * right-handed.
     */
    std::vector<std::vector<unsigned int>> patches;
    std::vector<PointField>                fields;

    /**
     * If this is not 0, each patch is a Lagrange element of this order with points of its
     * own. Files show it cut into linear cells, which any program can draw, and VTK and
     * XDMF files have the order under element_order_name.
     */
    unsigned int element_order = 0;
  };


  constexpr const char *element_order_name = "sphereflow_element_order";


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
