#ifndef sphereflow_io_netcdf_netcdf_selection_h
#define sphereflow_io_netcdf_netcdf_selection_h

#include <sphereflow/io/netcdf_flow.h>

#include "io/netcdf/netcdf_file.h"

#include <array>
#include <map>

namespace SphereFlow::IO
{
  /** A value of a coordinate. */
  struct CoordinateValue
  {
    /** Such as "2024-01-01 06:00" or "200 hPa"; empty if the file does not say. */
    std::string text;
    double      number = 0;
    /** How far rounding may have moved the number. */
    double rounding = 0;
    /** For a date, the name of the calendar. */
    std::string units   = {};
    bool        is_date = false;
  };


  /** One time and one level of a field. */
  struct Selection
  {
    /** An index for each of its dimensions. */
    std::vector<std::size_t> start;
    CoordinateValue          time;
    CoordinateValue          level;
    /** Other scalar coordinates, such as the member of an ensemble, by their names. */
    std::map<std::string, std::string> others;
    /** For the log; it starts with a comma unless it is empty. */
    std::string description;
  };


  /**
   * Choose along the dimensions that are not the two horizontal ones. Throws ExcBadInput
   * for an axis too many, and ExcBadParameter for what the field does not have.
   */
  Selection
  select(const NetCDFFile::Variable       &field,
         const std::array<std::size_t, 2> &horizontal,
         const NetCDFRequest              &request);

  /**
   * Throws ExcBadInput if two components are of different times or levels, and warns if
   * that is unclear.
   */
  void
  require_same_selection(const NetCDFFile::Variable &first,
                         const Selection            &of_first,
                         const NetCDFFile::Variable &second,
                         const Selection            &of_second);
} // namespace SphereFlow::IO

#endif
