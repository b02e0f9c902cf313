#ifndef sphereflow_io_netcdf_netcdf_axes_h
#define sphereflow_io_netcdf_netcdf_axes_h

#include "io/netcdf/netcdf_file.h"

#include <array>

// What the dimensions of a field are, by the CF conventions or else by their names.
namespace SphereFlow::IO
{
  enum class AxisKind
  {
    latitude,
    longitude,
    time,
    level,
    other
  };

  AxisKind
  kind_of(const NetCDFFile::Variable &coordinate);

  /** That of its coordinate variable, or else what its name suggests. */
  AxisKind
  kind_of(const NetCDFFile &file, const NetCDFFile::Dimension &dimension);

  /**
   * The variable of numbers that is named like a dimension and lies along it, or null.
   */
  const NetCDFFile::Variable *
  coordinate_variable(const NetCDFFile &file, const NetCDFFile::Dimension &dimension);

  /**
   * The variables of numbers that may be coordinates of a field, since it has all their
   * dimensions: first its coordinate variables, then those that its attribute
   * `coordinates` lists, and then others.
   */
  std::vector<const NetCDFFile::Variable *>
  possible_coordinates(const NetCDFFile::Variable &field);


  struct HorizontalAxis
  {
    /** Among the dimensions of the field. */
    std::size_t position;
    /** North or east. */
    std::vector<double> degrees;
  };

  /**
   * Latitude and longitude. Throws ExcBadInput, with a way to convert it, for a grid that
   * is not their product or is too large.
   */
  std::array<HorizontalAxis, 2>
  find_horizontal_axes(const NetCDFFile::Variable &field);
} // namespace SphereFlow::IO

#endif
