#ifndef sphereflow_io_netcdf_netcdf_time_h
#define sphereflow_io_netcdf_netcdf_time_h

#include "io/netcdf/calendar.h"
#include "io/netcdf/netcdf_file.h"

namespace SphereFlow::IO
{
  /**
   * TimeUnits turns the values of a coordinate with units such as
   * "hours since 2024-01-01" into moments of a Calendar.
   */
  class TimeUnits
  {
  public:
    /** Return whether the units of @p coordinate are meant to give dates. */
    static bool
    has_dates(const NetCDFFile::Variable &coordinate);

    /**
     * Return the units of @p coordinate. Warn and return nothing if its units or its
     * calendar are not understood.
     */
    static std::optional<TimeUnits>
    of(const NetCDFFile::Variable &coordinate);

    /** Return the moment in the calendar that the coordinate's @p value stands for. */
    double
    moment(double value) const;

    Calendar calendar;
    /** One unit of the coordinate has this many seconds. */
    double unit = 0;
    /**
     * The value 0 stands for this moment. There is no origin if the digits of a value are
     * those of its date, as CDO can write them.
     */
    std::optional<double> origin;
  };
} // namespace SphereFlow::IO

#endif
