#include <sphereflow/io/netcdf_flow.h>

#include <sphereflow/discretization/norms.h>
#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "io/hdf5_lock.h"
#include "io/netcdf_slice.h"
#include "io/text_file.h"

#include <list>

namespace SphereFlow::IO
{
  namespace
  {
    using Variable = NetCDFFile::Variable;

    /** Spellings, without spaces and punctuation, and their size in SI units. */
    using Units = std::vector<std::pair<std::string, double>>;

    const Units speed_units = {
      {"ms-1 m/s m/sec msec-1 meter/second meters/second metre/second metres/second "
       "meter/sec meters/sec meters/s metersecond-1 meterssecond-1 metresecond-1",
       1},
      {"knot knots kt kts kn", 1852. / 3600},
      {"km/h kmh-1 km/hr kmhr-1 km/hour kmhour-1 kph kmh kilometer/hour kilometers/hour "
       "kilometre/hour kilometres/hour",
       1 / 3.6},
      {"cm/s cms-1 cm/sec", 0.01},
      {"mph mile/hour miles/hour", 0.44704}};
    const Units rate_units = {{"s-1 1/s /s sec-1 1/sec /sec second-1 1/second", 1}};
    const Units stream_function_units = {
      {"m2s-1 m2/s m2/sec mm/s meter2/second meter2second-1", 1}, {"km2s-1 km2/s", 1e6}};

    struct Field
    {
      const char  *description;
      const char  *standard_names;
      const char  *short_names;
      const Units &units;
    };

    const std::vector<std::pair<std::string, std::vector<Field>>> quantities = {
      {"wind",
       {{"eastward wind",
         "eastward_wind x_wind",
         "u uwnd ua ugrd u10 uas ucomp uwind u_wind zonal_wind eastward_wind "
         "u_component_of_wind",
         speed_units},
        {"northward wind",
         "northward_wind y_wind",
         "v vwnd va vgrd v10 vas vcomp vwind v_wind meridional_wind northward_wind "
         "v_component_of_wind",
         speed_units}}},
      {"vorticity",
       {{"vorticity",
         "atmosphere_relative_vorticity atmosphere_upward_relative_vorticity",
         "vo vor vort vrt svo zeta relv vorticity relative_vorticity",
         rate_units}}},
      {"stream function",
       {{"stream function",
         "atmosphere_horizontal_streamfunction",
         "psi sf strf strm stream streamfunction stream_function",
         stream_function_units}}}};


    std::string
    names_of(const std::vector<const Variable *> &variables)
    {
      std::vector<std::string> names;
      names.reserve(variables.size());
      for (const Variable *variable : variables)
        names.push_back(in_quotes(variable->name));
      return names.empty() ? "none" : join(names);
    }


    /** The only variable that passes a test, or null. */
    template <typename Test>
    const Variable *
    find_only(const std::vector<const Variable *> &variables,
              const std::string                   &what,
              const Test                          &test)
    {
      std::vector<const Variable *> found;
      std::copy_if(variables.begin(),
                   variables.end(),
                   std::back_inserter(found),
                   [&](const Variable *variable) { return test(*variable); });
      if (found.size() > 1)
        throw ExcBadInput("both " + found[0]->place() + " and " + found[1]->place() +
                          " could be the " + what +
                          ". Give each file once, and choose with 'Variable names'.");
      return found.empty() ? nullptr : found[0];
    }


    const Variable *
    find_field(const std::vector<const Variable *> &variables, const Field &field)
    {
      const Variable *found =
        find_only(variables, field.description, [&](const Variable &v) {
          return is_among(v.text("standard_name"), field.standard_names);
        });
      return found != nullptr ?
               found :
               find_only(variables, field.description, [&](const Variable &v) {
                 return is_among(to_lower(v.name), field.short_names);
               });
    }


    struct Choice
    {
      std::string                   quantity;
      std::vector<const Variable *> variables;
      const Units                  *units;
    };


    Choice
    choose_by_name(const NetCDFRequest                 &request,
                   const std::vector<const Variable *> &variables)
    {
      std::vector<const Variable *> named;
      for (const std::string &name : request.variable_names)
        {
          named.push_back(find_only(variables, "one meant", [&](const Variable &v) {
            return v.name == name;
          }));
          if (named.back() == nullptr)
            throw ExcBadParameter("Variable names",
                                  "there is no field " + in_quotes(name) +
                                    ". The files have " + names_of(variables) + ".");
        }
      for (const auto &[quantity, fields] : quantities)
        if (fields.size() == named.size() &&
            (request.quantity == quantity ||
             (request.quantity == "automatic" &&
              (named.size() == 2 || find_field(named, fields[0]) != nullptr))))
          return {quantity, named, &fields[0].units};
      throw ExcBadParameter(
        "Variable names",
        "name the eastward and the northward wind, or name one variable and set "
        "'Quantity' to vorticity or stream function.");
    }


    Choice
    choose_by_convention(const NetCDFRequest                 &request,
                         const std::vector<const Variable *> &variables)
    {
      std::string missing = request.quantity == "automatic" ?
                              "wind, vorticity or stream function" :
                              request.quantity;
      for (const auto &[quantity, fields] : quantities)
        if (request.quantity == quantity || request.quantity == "automatic")
          {
            std::vector<const Variable *> found;
            for (const Field &field : fields)
              found.push_back(find_field(variables, field));
            if (std::count(found.begin(), found.end(), nullptr) == 0)
              return {quantity, found, &fields[0].units};
            if (found.front() != found.back())
              missing = fields[found[0] == nullptr ? 0 : 1].description;
          }
      std::vector<std::string> files(request.files.begin(), request.files.end());
      throw ExcBadInput("found no " + missing + " in " + join(files, " or ") +
                        "; the fields there are " + names_of(variables) +
                        ". Add the file that has it, or choose with 'Variable names'.");
    }


    /** Scale to SI units, and say so. */
    void
    convert(Slice &slice, const Variable &variable, const Units &known)
    {
      const std::string units    = variable.text("units");
      std::string       spelling = to_lower(units);
      for (const auto &[from, to] : {std::pair<std::string, std::string>{" per ", "/"},
                                     {"_per_", "/"},
                                     {"\u207B\u00B9", "-1"},
                                     {"\u00B2", "2"}})
        if (const std::size_t at = spelling.find(from); at != std::string::npos)
          spelling.replace(at, from.size(), to);
      spelling.erase(std::remove_if(spelling.begin(),
                                    spelling.end(),
                                    [](const char c) {
                                      return std::strchr(" *^.(){}", c) != nullptr;
                                    }),
                     spelling.end());
      if (spelling.empty() || spelling == "1")
        {
          slice.description += ", without units and so taken as it is";
          return;
        }

      const auto match = std::find_if(known.begin(), known.end(), [&](const auto &unit) {
        return is_among(spelling, unit.first);
      });
      if (match == known.end())
        throw ExcBadInput(
          variable.place() + " has the units " + in_quotes(units) +
          ", which are unknown for this quantity. Convert it to SI units.");
      for (double &value : slice.field.values)
        value *= match->second;
      if (match->second != 1)
        slice.description += ", converted from " + in_quotes(units);
    }
  } // namespace


  NetCDFFlow
  read_netcdf_flow(const NetCDFRequest &request,
                   const unsigned int   degree,
                   const double         radius)
  {
    const std::unique_lock        lock = lock_hdf5();
    std::list<NetCDFFile>         files;
    std::vector<const Variable *> variables;
    for (const std::filesystem::path &path : request.files)
      if (files.empty() || files.back().path != path)
        for (const Variable &variable : files.emplace_back(path).variables)
          if (variable.dimensions.size() >= 2)
            variables.push_back(&variable);
    const Choice choice = request.variable_names.empty() ?
                            choose_by_convention(request, variables) :
                            choose_by_name(request, variables);

    std::vector<Slice> slices;
    for (const Variable *variable : choice.variables)
      convert(slices.emplace_back(
                read_slice(*variable, request.time_index, request.level_index)),
              *variable,
              *choice.units);

    const std::string report =
      "Read the " + choice.quantity + " from " + slices[0].description;
    if (choice.quantity != "wind")
      {
        const Coefficients scalar = project_grid(slices[0].field, degree);
        return {choice.quantity == "vorticity" ?
                  flow_with_vorticity(scalar, radius) :
                  flow_with_stream_function(scalar, radius),
                report + "."};
      }
    const ProjectedWind wind = project_grid(slices[0].field, slices[1].field, degree);
    const double        share =
      wind.divergent_norm == 0 ?
               0 :
               wind.divergent_norm / std::hypot(wind.divergent_norm, l2_norm(wind.flow));
    return {wind.flow,
            report + " and " + slices[1].description + ".\nDropped its divergent part, " +
              format_rounded(100 * share) + " % of the wind in the L2 norm."};
  }
} // namespace SphereFlow::IO
