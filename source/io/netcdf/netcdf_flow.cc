#include <sphereflow/io/netcdf_flow.h>

#include <sphereflow/discretization/norms.h>
#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/hdf5_lock.h"
#include "io/netcdf/netcdf_quantity.h"
#include "io/netcdf/netcdf_slice.h"
#include "io/netcdf/units.h"

namespace SphereFlow::IO
{
  namespace
  {
    /** Scale to SI units, and say so. */
    void
    convert(Slice &slice, const NetCDFFile::Variable &variable, const Quantity &quantity)
    {
      const std::string units = variable.text("units");
      if (units.empty() || units == "1")
        {
          slice.description += ", without units and so taken as it is";
          return;
        }
      const std::optional<double> factor = conversion_factor(units, quantity.si_units);
      if (!factor)
        throw ExcBadInput(variable.place() + " has the units " + in_quotes(units) +
                          ", which are not understood as those of a " + quantity.name +
                          ". Spell them as UDUNITS does, for example '" +
                          quantity.si_units + "', with ncatted.");
      for (double &value : slice.field.values)
        value *= *factor;
      if (*factor != 1)
        slice.description += ", converted from " + in_quotes(units);
    }


    NetCDFFlow
    project_slices(const std::vector<Slice> &slices,
                   const std::string        &quantity,
                   const unsigned int        degree,
                   const double              radius)
    {
      const std::string report =
        "Read the " + quantity + " from " + slices[0].description;
      if (quantity != "wind")
        {
          const Coefficients scalar = project_grid(slices[0].field, degree);
          return {quantity == "vorticity" ? flow_with_vorticity(scalar, radius) :
                                            flow_with_stream_function(scalar, radius),
                  report + "."};
        }
      const ProjectedWind wind = project_grid(slices[0].field, slices[1].field, degree);
      const double        share =
        wind.divergent_norm == 0 ?
                 0 :
                 wind.divergent_norm / std::hypot(wind.divergent_norm, l2_norm(wind.flow));
      return {wind.flow,
              report + " and " + slices[1].description +
                ".\nDropped its divergent part, " + format_rounded(100 * share) +
                " % of the wind in the L2 norm." +
                (share > 0.6 ? "\nWarning: most of the wind is divergent, as no real one "
                               "is. Check its components, its axes and its gaps." :
                               "")};
    }
  } // namespace


  NetCDFFlow
  read_netcdf_flow(const NetCDFRequest &request,
                   const unsigned int   degree,
                   const double         radius)
  {
    std::string warnings;
    const Warn  warn = [&](const std::string &line) {
      if (warnings.find(line) == std::string::npos)
        warnings += '\n' + line;
    };
    const std::unique_lock lock = lock_hdf5();
    std::list<NetCDFFile>  files;
    for (const std::filesystem::path &path : request.files)
      if (files.empty() || files.back().path != path)
        files.emplace_back(path, warn);

    const Quantity     quantity = find_quantity(files, request);
    std::vector<Slice> slices;
    for (const NetCDFFile::Variable *variable : quantity.variables)
      convert(slices.emplace_back(read_slice(*variable, request)), *variable, quantity);
    const NetCDFFile::Variable &first = *quantity.variables.front();
    const NetCDFFile::Variable &last  = *quantity.variables.back();
    require_same_selection(
      first, slices.front().selection, last, slices.back().selection);
    if (first.text("units").empty() != last.text("units").empty())
      first.warn("and " + last.place() +
                 " do not both have units. Check that the one without is in m/s.");
    for (const NetCDFFile &file : files)
      if (&file != first.file && &file != last.file)
        warn("Warning: nothing is read from " + file.path.string() +
             ". Take it out of 'File names'.");

    NetCDFFlow result = project_slices(slices, quantity.name, degree, radius);
    result.report += warnings;
    return result;
  }
} // namespace SphereFlow::IO
