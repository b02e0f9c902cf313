#ifndef sphereflow_io_netcdf_netcdf_selection_h
#define sphereflow_io_netcdf_netcdf_selection_h

#include <sphereflow/io/netcdf_flow.h>

#include "io/netcdf/netcdf_file.h"

#include <array>
#include <map>

namespace SphereFlow::IO
{
  /** A CoordinateValue is the time or the level at which a field is read. */
  struct CoordinateValue
  {
    /**
     * The text is like "2024-01-01 06:00" or "200 hPa", or empty if the file does not
     * state the value.
     */
    std::string text;
    double      number = 0;
    /** Rounding may have moved the number by this much. */
    double rounding = 0;
    /** These are the units of the number or, for a date, the name of the calendar. */
    std::string units   = {};
    bool        is_date = false;
  };


  /** A Selection is the choice of one time and one level of a field. */
  struct Selection
  {
    /** The slice starts at these indices, one for each dimension of the field. */
    std::vector<std::size_t> start;
    CoordinateValue          time;
    CoordinateValue          level;
    /**
     * This map holds the values of other scalar coordinates by their names, such as the
     * member of an ensemble.
     */
    std::map<std::string, std::string> others;
    /** This text describes the choice for the log. It is empty or starts with a comma. */
    std::string description;
  };


  /**
   * Return the time and the level of @p field that @p request chooses, along the
   * dimensions whose positions are not in @p horizontal. Throw ExcBadInput if the field
   * has an axis too many, and ExcBadParameter if it lacks the time or the level.
   */
  Selection
  select(const NetCDFFile::Variable       &field,
         const std::array<std::size_t, 2> &horizontal,
         const NetCDFRequest              &request);

  /**
   * Throw ExcBadInput if the components @p first and @p second are read at different
   * times or levels, and warn if that is unclear.
   */
  void
  require_same_selection(const NetCDFFile::Variable &first,
                         const Selection            &of_first,
                         const NetCDFFile::Variable &second,
                         const Selection            &of_second);
} // namespace SphereFlow::IO

#endif
