#include <sphereflow/io/netcdf_flow.h>

#include <sphereflow/discretization/norms.h>
#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/input_memory.h"
#include "io/netcdf/netcdf_quantity.h"
#include "io/netcdf/netcdf_slice.h"
#include "io/netcdf/units.h"
#include <sphereflow/io/hdf5_lock.h>

namespace SphereFlow::IO
{
  namespace
  {
    /** Scale @p slice to SI units, and say so in its description. */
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


    Coefficients
    project_slices(const std::vector<Slice> &slices,
                   const std::string        &quantity,
                   const unsigned int        degree,
                   const double              radius,
                   const Reporter           &report)
    {
      const std::string source =
        "Read the " + quantity + " from " + slices[0].description;
      if (quantity != "wind")
        {
          const Coefficients scalar = project_grid(slices[0].field, degree);
          report.note(source + ".");
          return quantity == "vorticity" ? flow_with_vorticity(scalar, radius) :
                                           flow_with_stream_function(scalar, radius);
        }
      const ProjectedWind wind = project_grid(slices[0].field, slices[1].field, degree);
      const double        share =
        wind.divergent_norm == 0 ?
                 0 :
                 wind.divergent_norm / std::hypot(wind.divergent_norm, l2_norm(wind.flow));
      report.note(source + " and " + slices[1].description + ".");
      report.note("Dropped its divergent part, " + format_rounded(100 * share) +
                  " % of the wind in the L2 norm.");
      if (share > 0.6)
        report.warn("most of the wind is divergent, as no real one is. Check its "
                    "components, its axes and its gaps.");
      return wind.flow;
    }


    /** A Reading is all that is taken from the files, whatever the degree. */
    struct Reading
    {
      std::string              quantity;
      std::vector<Slice>       slices;
      std::vector<std::string> doubts;
    };


    Reading
    read_files(const NetCDFRequest &request)
    {
      // Each doubt is kept only once, since both components of a wind raise the same
      // doubts about the axes that they share.
      std::vector<std::string> doubts;
      const Reporter           once = [&](const Message &doubt) {
        if (std::count(doubts.begin(), doubts.end(), doubt.text) == 0)
          doubts.push_back(doubt.text);
      };
      AssertThrow(!request.files.empty(), dealii::ExcMessage("Name a file to read."));
      const std::unique_lock lock = lock_hdf5();
      std::list<NetCDFFile>  files;
      for (const std::filesystem::path &path : request.files)
        if (files.empty() || files.back().path != path)
          files.emplace_back(path, once);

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
          once.warn("nothing is read from " + file.path.string() +
                    ". Take it out of 'File names'.");
      return {quantity.name, std::move(slices), std::move(doubts)};
    }


    Reading
    read_once(const NetCDFRequest &request)
    {
      const std::string part = join({request.quantity,
                                     join(request.variable_names),
                                     std::to_string(request.time_index),
                                     std::to_string(request.level_index),
                                     request.level,
                                     request.date},
                                    "\n");
      return InputMemory::recall(request.files, part, [&] {
        return read_files(request);
      });
    }
  } // namespace


  NetCDFFlow
  read_netcdf_flow(const NetCDFRequest &request,
                   const unsigned int   degree,
                   const double         radius,
                   const Reporter      &report)
  {
    const Reading            reading = read_once(request);
    std::vector<std::string> lines;
    const Reporter           recording = [&](const Message &message) {
      lines.push_back(message.line());
      report.send(message);
    };
    Coefficients flow =
      project_slices(reading.slices, reading.quantity, degree, radius, recording);
    for (const std::string &doubt : reading.doubts)
      recording.warn(doubt);
    return {std::move(flow), join(lines, "\n")};
  }


  std::string
  read_netcdf_date(const NetCDFRequest &request)
  {
    const CoordinateValue time = read_once(request).slices.front().selection.time;
    return time.is_date ? time.text : "";
  }
} // namespace SphereFlow::IO
