#ifndef sphereflow_io_netcdf_flow_h
#define sphereflow_io_netcdf_flow_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/reporter.h>

#include <filesystem>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * A NetCDFRequest tells read_netcdf_flow() what to read. Its members stand for the
   * entries of the subsection "Initial velocity/NetCDF". The quantity and the two indices
   * have no defaults, and must be set.
   */
  struct NetCDFRequest
  {
    /**
     * The variables are looked for in these files, of which there must be at least one.
     * The two components of a wind may be in different files.
     */
    std::vector<std::filesystem::path> files;

    /**
     * The quantity to read is "wind", "vorticity" or "stream function", or "automatic"
     * for the first of these three that the files have.
     */
    std::string quantity;

    /**
     * These names choose the eastward and then the northward wind, or the one scalar. If
     * the list is empty, the variables are found by their CF standard names, or else by
     * the usual short names such as `u` and `vo`.
     */
    std::vector<std::string> variable_names;

    /** This index chooses among the times of the file, counted from 0. */
    std::size_t time_index;

    /** This index chooses among the levels of the file, counted from 0. */
    std::size_t level_index;

    /**
     * Unless it is empty, this text chooses the level by its value, as "200 hPa" or as a
     * bare number in the units of the file. The member #level_index must then be 0, or
     * choose the same level.
     */
    std::string level = {};

    /**
     * Unless it is empty, this text chooses the time by its date in the calendar of the
     * file, as "2024-01-01 06:00". The member #time_index must then be 0, or choose the
     * same time.
     */
    std::string date = {};
  };

  /** A NetCDFFlow is the result of read_netcdf_flow(): a flow, and how it was read. */
  struct NetCDFFlow
  {
    /**
     * These are the coefficients of the velocity, in m/s. Data that has no units in its
     * file is taken to be in SI units.
     */
    Coefficients flow;

    /**
     * These lines for the log say what was read and what was dropped. Each doubt about
     * the files has a line that starts with "Warning: ".
     */
    std::string report;
  };

  /**
   * Read the wind, vorticity or stream function that @p request chooses, and return its
   * projection on the divergence-free flows up to @p degree. The field must be on a
   * global Gaussian or regular grid, and have no missing values. A grid of n latitudes
   * holds degrees up to n - 1, so the result may have a lower degree than was asked for.
   *
   * The positive @p radius of the sphere, in metres, serves to turn a vorticity or a
   * stream function into a velocity. Each line of NetCDFFlow::report also goes to
   * @p report, as a note or a warning.
   *
   * Throw ExcBadParameter if a member of the request does not fit the files; the
   * exception names the entry of the subsection "NetCDF", such as "Time index". Throw
   * ExcBadInput for any other fault of the files, and ExcRunFailed if UDUNITS-2 cannot
   * find its list of units.
   *
   * The function does not communicate, so each MPI rank that calls it reads the files.
   * Threads that call it at once take turns.
   *
   * @code
   * Coefficients
   * read_jet_stream()
   * {
   *   IO::NetCDFRequest request{};
   *   request.files    = {"uwnd.nc", "vwnd.nc"};
   *   request.quantity = "wind";
   *   request.level    = "200 hPa";
   *   return IO::read_netcdf_flow(request, 63, 6.371e6).flow;
   * }
   * @endcode
   */
  NetCDFFlow
  read_netcdf_flow(const NetCDFRequest &request,
                   unsigned int         degree,
                   double               radius,
                   const Reporter      &report = {});

  /**
   * Return the date of the field that read_netcdf_flow() reads for @p request, as
   * "2024-01-01 06:00" in the calendar of its file. Return an empty text if the file
   * states none.
   */
  std::string
  read_netcdf_date(const NetCDFRequest &request);
} // namespace SphereFlow::IO

#endif
