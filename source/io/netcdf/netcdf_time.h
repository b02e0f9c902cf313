#ifndef sphereflow_io_netcdf_netcdf_time_h
#define sphereflow_io_netcdf_netcdf_time_h

#include "io/netcdf/calendar.h"
#include "io/netcdf/netcdf_file.h"

namespace SphereFlow::IO
{
  /** What the values of a coordinate with units such as "hours since 2024-01-01" mean. */
  class TimeUnits
  {
  public:
    /** Whether its units are meant to give dates. */
    static bool
    has_dates(const NetCDFFile::Variable &coordinate);

    /** Nothing, with a warning, if its units or its calendar are not understood. */
    static std::optional<TimeUnits>
    of(const NetCDFFile::Variable &coordinate);

    /** In the calendar. */
    double
    moment(double value) const;

    Calendar calendar;
    /** In seconds. */
    double unit = 0;
    /** Nothing if the digits of a value are those of the date, as CDO can write it. */
    std::optional<double> origin;
  };
} // namespace SphereFlow::IO

#endif
