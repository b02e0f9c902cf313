#include "io/netcdf/netcdf_quantity.h"

#include <sphereflow/exceptions.h>

#include "base/text.h"
#include "io/files/file_name.h"

namespace SphereFlow::IO
{
  namespace
  {
    using Variable = NetCDFFile::Variable;

    struct Field
    {
      const char *description;
      const char *standard_names;
      const char *short_names;
      /**
       * With one of these words, a standard name or a long name says that a variable is
       * not this field.
       */
      const char *contradictions;
    };

    struct KnownQuantity
    {
      const char        *name;
      const char        *si_units;
      std::vector<Field> fields;
    };

    const std::vector<KnownQuantity> quantities = {
      {"wind",
       "m s-1",
       {{"eastward wind",
         "eastward_wind x_wind grid_eastward_wind",
         "u uwnd ua ugrd u10 uas ucomp uwind u_wind zonal_wind eastward_wind "
         "u_component_of_wind",
         "northward southward westward upward downward meridional vertical v y"},
        {"northward wind",
         "northward_wind y_wind grid_northward_wind",
         "v vwnd va vgrd v10 vas vcomp vwind v_wind meridional_wind northward_wind "
         "v_component_of_wind",
         "eastward westward southward upward downward zonal vertical u x"}}},
      {"vorticity",
       "s-1",
       {{"vorticity",
         "atmosphere_relative_vorticity atmosphere_upward_relative_vorticity",
         "vo vor vort vrt svo zeta relv vorticity relative_vorticity",
         "absolute potential planetary divergence"}}},
      {"stream function",
       "m2 s-1",
       {{"stream function",
         "atmosphere_horizontal_streamfunction",
         "psi sf strf strm stream streamfunction stream_function",
         "potential overturning"}}}};


    std::string
    names_of(const std::vector<const Variable *> &variables)
    {
      std::vector<std::string> names;
      names.reserve(variables.size());
      for (const Variable *variable : variables)
        names.push_back(in_quotes(variable->name));
      return names.empty() ? "none" : join(names);
    }


    /**
     * Return the one of the @p variables that passes @p test, or null if none does. Throw
     * ExcBadInput if several do.
     */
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


    /**
     * Return why the standard name of @p variable forbids taking it for @p field, or an
     * empty text if it does not.
     */
    std::string
    objection(const Variable &variable, const Field &field)
    {
      const std::string              name  = variable.text("standard_name");
      const std::vector<std::string> words = words_of(name);
      if (name != "wind_speed" && !has_any(words, field.contradictions) &&
          !has_any(words, "anomaly error flag gust tendency stress"))
        return "";
      return variable.place() + " has the standard name " + in_quotes(name) +
             ", so it is not the " +
             (has_any(words, "absolute") ?
                "relative vorticity. Take off 2 Omega sin(lat), for example with ncap2, "
                "and correct that name." :
                field.description +
                  std::string(". If that name is wrong, correct it with ncatted."));
    }


    /**
     * Warn of each name or attribute of @p variable that does not bear out that it holds
     * @p field.
     */
    void
    warn_of_names(const Variable &variable, const Field &field)
    {
      const auto doubt = [&](const std::string &reason) {
        variable.warn("is taken for the " + std::string(field.description) + ", though " +
                      reason + ". Check what it holds.");
      };
      const std::string name = variable.text("standard_name");
      if (!name.empty() && !is_among(name, field.standard_names) &&
          !is_among(to_lower(name), field.short_names) && name != "unknown")
        doubt("its standard name " + in_quotes(name) + " is not understood");
      if (const std::string text = variable.text("long_name");
          !is_among(name, field.standard_names) &&
          has_any(words_of(text), field.contradictions))
        doubt("its long name is " + in_quotes(text));
      if (is_among(to_lower(variable.name),
                   "absv avo abs_vort absolute_vorticity pv div divergence chi"))
        doubt("its name is that of another quantity");
      for (const KnownQuantity &quantity : quantities)
        for (const Field &other : quantity.fields)
          if (&other != &field && is_among(to_lower(variable.name), other.short_names))
            doubt("its name is that of the " + std::string(other.description));
      if (const std::string methods = variable.text("cell_methods");
          has_any(words_of(methods), "deviation variance range"))
        doubt("its cell_methods are " + in_quotes(methods));
      if (const std::string lead = variable.text("forecast_time");
          !lead.empty() && lead != "0")
        variable.warn("has the attribute forecast_time = " + in_quotes(lead) +
                      ", which is not added to its dates. They may be those at which the "
                      "forecasts start.");
    }


    /**
     * Warn if the components @p east and @p north seem not to belong together. Many files
     * state a level only in an attribute or in a name, as `u10` and `uas` do, where no
     * comparison of coordinates sees it.
     */
    void
    warn_of_unlike(const Variable &east, const Variable &north)
    {
      const auto level_in = [](const std::string &name) {
        std::string level = is_among(name, "uas vas") ? "10" : "";
        std::copy_if(name.begin(),
                     name.end(),
                     std::back_inserter(level),
                     [](const char c) { return c >= '0' && c <= '9'; });
        return level;
      };
      const std::string u = to_lower(east.name);
      const std::string v = to_lower(north.name);
      if (u[0] == 'u' && v[0] == 'v' && level_in(u) != level_in(v))
        east.warn("and " + north.place() +
                  " seem by their names to be of different levels. Check that they "
                  "belong together.");
      for (const std::string &attribute :
           split("level level_desc GRIB_typeOfLevel cell_methods statistic", ' '))
        if (const std::string a = east.text(attribute), b = north.text(attribute);
            !a.empty() && !b.empty() && a != b)
          east.warn("has " + attribute + " = " + in_quotes(a) + ", but " + north.place() +
                    " has " + in_quotes(b) + ". Check that they belong together.");
    }


    /**
     * Return the variable that holds @p field, by its standard name or else by its short
     * name, or null. If a variable has the right short name but the wrong standard name,
     * the reason for passing over it goes into @p objections, unless that has one
     * already.
     */
    const Variable *
    find_field(const std::vector<const Variable *> &variables,
               const Field                         &field,
               std::string                         &objections)
    {
      const Variable *found =
        find_only(variables, field.description, [&](const Variable &v) {
          return is_among(v.text("standard_name"), field.standard_names);
        });
      return found != nullptr ?
               found :
               find_only(variables, field.description, [&](const Variable &v) {
                 if (!is_among(to_lower(v.name), field.short_names))
                   return false;
                 if (objections.empty())
                   objections = objection(v, field);
                 return objection(v, field).empty();
               });
    }


    using Found = std::pair<const KnownQuantity *, std::vector<const Variable *>>;


    Found
    find_by_name(const NetCDFRequest                 &request,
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
      std::string objections;
      for (const KnownQuantity &quantity : quantities)
        if (quantity.fields.size() == named.size() &&
            (named.size() == 1 || named[0] != named[1]) &&
            (request.quantity == quantity.name ||
             (request.quantity == "automatic" &&
              (named.size() == 2 ||
               find_field(named, quantity.fields[0], objections) != nullptr))))
          {
            for (std::size_t i = 0; i < named.size(); ++i)
              if (const std::string problem = objection(*named[i], quantity.fields[i]);
                  !problem.empty())
                throw ExcBadParameter("Variable names",
                                      problem + (named.size() == 2 ?
                                                   " The eastward wind is named first." :
                                                   ""));
            return {&quantity, named};
          }
      throw ExcBadParameter(
        "Variable names",
        !objections.empty() ?
          objections :
          "name the eastward and the northward wind, or name one variable and set "
          "'Quantity' to vorticity or stream function.");
    }


    /**
     * Return the first quantity that @p request allows and whose fields are all among the
     * @p variables, or a null quantity. If a wind lacks only one component, @p missing
     * names that component.
     */
    Found
    find_by_convention(const NetCDFRequest                 &request,
                       const std::vector<const Variable *> &variables,
                       std::string                         &missing,
                       std::string                         &objections)
    {
      for (const KnownQuantity &quantity : quantities)
        if (request.quantity == quantity.name || request.quantity == "automatic")
          {
            std::vector<const Variable *> found;
            found.reserve(quantity.fields.size());
            for (const Field &field : quantity.fields)
              found.push_back(find_field(variables, field, objections));
            if (std::count(found.begin(), found.end(), nullptr) == 0)
              return {&quantity, found};
            if (found.front() != found.back())
              missing = quantity.fields[found[0] == nullptr ? 0 : 1].description;
          }
      return {};
    }
  } // namespace


  Quantity
  find_quantity(const std::list<NetCDFFile> &files, const NetCDFRequest &request)
  {
    // A field along one dimension cannot be read. It is still looked for last, so that
    // the message can name its grid as the cause.
    std::array<std::vector<const Variable *>, 2> by_rank;
    for (const NetCDFFile &file : files)
      for (const Variable &variable : file.variables)
        if (!variable.dimensions.empty() && !variable.names_its_dimension())
          by_rank[variable.dimensions.size() > 1 ? 1 : 0].push_back(&variable);
    const std::vector<const Variable *> &variables = by_rank[by_rank[1].empty() ? 0 : 1];

    std::string missing = request.quantity == "automatic" ?
                            "wind, vorticity or stream function" :
                            request.quantity;
    std::string objections;
    Found       found = request.variable_names.empty() ?
                          find_by_convention(request, variables, missing, objections) :
                          find_by_name(request, variables);
    if (found.first == nullptr && !objections.empty())
      throw ExcBadInput(objections);
    if (found.first == nullptr)
      found = find_by_convention(request, by_rank[0], missing, objections);
    if (found.first == nullptr)
      throw ExcBadInput(
        "found no " + missing + " in " +
        join({request.files.begin(), request.files.end()}, " or ") +
        "; the fields there are " + names_of(variables) +
        (files.front().has_groups ?
           ". Those in groups are not read; bring them out with: ncks -G : " +
             shell_word(files.front().path) + " flat.nc" :
           ". Add the file that has it, or choose with 'Variable names'."));

    for (std::size_t i = 0; i < found.second.size(); ++i)
      warn_of_names(*found.second[i], found.first->fields[i]);
    if (found.second.size() == 2)
      warn_of_unlike(*found.second[0], *found.second[1]);
    return {found.first->name, found.first->si_units, found.second};
  }
} // namespace SphereFlow::IO
