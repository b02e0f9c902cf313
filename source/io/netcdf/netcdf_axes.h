#ifndef sphereflow_io_netcdf_netcdf_axes_h
#define sphereflow_io_netcdf_netcdf_axes_h

#include "io/netcdf/netcdf_file.h"

#include <array>

// These functions find out what the dimensions of a field are, by the CF conventions or
// else by their names.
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

  /** Return the kind of axis that the attributes or the name of @p coordinate suggest. */
  AxisKind
  kind_of(const NetCDFFile::Variable &coordinate);

  /**
   * Return the kind of axis that @p dimension is. Its coordinate variable decides, or
   * else its name, or else, if it has no coordinate variable, another variable along it.
   */
  AxisKind
  kind_of(const NetCDFFile &file, const NetCDFFile::Dimension &dimension);

  /**
   * Return the variable of numbers that is named like @p dimension and lies along it, or
   * null if @p file has none.
   */
  const NetCDFFile::Variable *
  coordinate_variable(const NetCDFFile &file, const NetCDFFile::Dimension &dimension);

  /**
   * Return the variables of numbers that may be coordinates of @p field, because the
   * field has all their dimensions. Its coordinate variables come first, then the
   * variables that its attribute `coordinates` lists, and then others.
   */
  std::vector<const NetCDFFile::Variable *>
  possible_coordinates(const NetCDFFile::Variable &field);


  struct HorizontalAxis
  {
    /** The axis has this position among the dimensions of the field. */
    std::size_t position;
    /** The coordinates along the axis are in degrees north or east. */
    std::vector<double> degrees;
  };

  /**
   * Return the latitude axis and then the longitude axis of @p field. Throw ExcBadInput,
   * with a way to convert the file, if the grid is not the product of two such axes or is
   * too large.
   */
  std::array<HorizontalAxis, 2>
  find_horizontal_axes(const NetCDFFile::Variable &field);
} // namespace SphereFlow::IO

#endif
