#include "io/netcdf_slice.h"

#include <sphereflow/discretization/fields.h>
#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "discretization/global_grid.h"
#include "io/text_file.h"

namespace SphereFlow::IO
{
  namespace
  {
    using Variable = NetCDFFile::Variable;

    constexpr std::size_t max_latitudes  = 4097;
    constexpr std::size_t max_longitudes = 8193;

    enum Kind
    {
      latitude,
      longitude,
      time,
      level,
      n_kinds
    };

    struct Axis
    {
      /** Among the dimensions of the variable. */
      std::size_t position;
      std::size_t size;
      /** May be null. */
      const Variable *coordinate;
    };


    Kind
    kind_of_name(const std::string &name)
    {
      const std::string lower = to_lower(name);
      const auto        has   = [&](const char *part) {
        return lower.find(part) != std::string::npos;
      };
      if (lower.rfind("lat", 0) == 0 || has("_lat") || lower == "nlat")
        return latitude;
      if (lower.rfind("lon", 0) == 0 || has("_lon") || lower == "nlon")
        return longitude;
      return has("time") || has("month") || lower == "t" || lower == "date" ? time :
                                                                              level;
    }


    /** By the CF attributes, or else by the name. */
    Kind
    kind_of(const Variable &coordinate)
    {
      const std::string standard_name = coordinate.text("standard_name");
      const std::string units         = to_lower(coordinate.text("units"));
      const std::string axis          = to_lower(coordinate.text("axis"));
      if (standard_name.rfind("grid_l", 0) == 0 ||
          standard_name.rfind("projection_", 0) == 0)
        throw ExcBadInput(coordinate.place() +
                          " belongs to a rotated or projected grid. Interpolate to a "
                          "global latitude-longitude grid.");
      const auto points = [&](const char *direction) {
        return units.rfind("degree", 0) == 0 &&
               units.find(direction, 6) != std::string::npos;
      };
      if (standard_name == "latitude" || points("n") || axis == "y")
        return latitude;
      if (standard_name == "longitude" || points("e") || axis == "x")
        return longitude;
      if (standard_name == "time" || units.find(" since ") != std::string::npos ||
          axis == "t")
        return time;
      return axis == "z" ? level : kind_of_name(coordinate.name);
    }


    /**
     * The variable named like the dimension, or else one along it that is a latitude or
     * longitude.
     */
    const Variable *
    coordinate_of(const NetCDFFile &file, const NetCDFFile::Dimension &dimension)
    {
      const Variable *found = nullptr;
      for (const Variable &candidate : file.variables)
        if (candidate.dimensions.size() == 1 &&
            candidate.dimensions[0].id == dimension.id)
          {
            if (candidate.name == dimension.name)
              return &candidate;
            if (found == nullptr && kind_of(candidate) <= longitude)
              found = &candidate;
          }
      return found;
    }


    std::array<std::optional<Axis>, n_kinds>
    find_axes(const Variable &variable)
    {
      std::array<std::optional<Axis>, n_kinds> axes;
      for (std::size_t position = 0; position < variable.dimensions.size(); ++position)
        {
          const NetCDFFile::Dimension &dimension = variable.dimensions[position];
          const Variable *coordinate = coordinate_of(*variable.file, dimension);
          Kind            kind =
            coordinate == nullptr ? kind_of_name(dimension.name) : kind_of(*coordinate);
          if (kind == level && dimension.is_unlimited)
            kind = time;
          if (dimension.size == 0)
            throw ExcBadInput(variable.place() + " has no values along " +
                              in_quotes(dimension.name) +
                              ". Check that the file is whole.");
          if (axes[kind] && axes[kind]->size > 1 && dimension.size > 1)
            throw ExcBadInput(variable.place() + " has one axis too many, " +
                              in_quotes(dimension.name) +
                              ". Only a time and a level can be chosen; cut out one "
                              "slice, for example with 'ncks -d'.");
          if (!axes[kind] || dimension.size > 1)
            axes[kind] = {position, dimension.size, coordinate};
        }
      for (const Kind kind : {latitude, longitude})
        if (!axes[kind] || axes[kind]->coordinate == nullptr)
          throw ExcBadInput(
            variable.place() + " has no " +
            (kind == latitude ? "latitude" : "longitude") +
            " axis. It needs a one-dimensional coordinate variable with units " +
            (kind == latitude ? "degrees_north." : "degrees_east."));
      return axes;
    }


    std::vector<double>
    read_degrees(const Axis &axis)
    {
      std::vector<double> angles = axis.coordinate->read({0}, {axis.size});
      if (to_lower(axis.coordinate->text("units")).rfind("rad", 0) == 0)
        for (double &angle : angles)
          angle /= degrees;
      return angles;
    }


    /** Put an index into @p start, and describe the choice. */
    std::string
    choose(const Variable            &variable,
           const std::optional<Axis> &axis,
           const std::size_t          index,
           const std::string         &entry,
           std::vector<std::size_t>  &start)
    {
      const std::size_t size = axis ? axis->size : 1;
      if (index >= size)
        throw ExcBadParameter(entry,
                              variable.place() + " has " + std::to_string(size) +
                                " along this axis. Choose an index from 0 to " +
                                std::to_string(size - 1) + ".");
      if (size == 1)
        return "";
      start[axis->position] = index;
      return ", " + to_lower(entry) + " " + std::to_string(index) + " of " +
             std::to_string(size);
    }
  } // namespace


  Slice
  read_slice(const Variable   &variable,
             const std::size_t time_index,
             const std::size_t level_index)
  {
    const auto        axes  = find_axes(variable);
    const Axis       &y     = *axes[latitude];
    const Axis       &x     = *axes[longitude];
    const std::string shape = std::to_string(y.size) + " x " + std::to_string(x.size);
    if (y.size > max_latitudes || x.size > max_longitudes)
      throw ExcBadInput(variable.place() + " has a grid of " + shape +
                        ", and the limit is " + std::to_string(max_latitudes) + " x " +
                        std::to_string(max_longitudes) +
                        ". Interpolate to a coarser one.");

    const std::vector<double> y_degrees = read_degrees(y);
    const std::vector<double> x_degrees = read_degrees(x);
    const Latitudes  latitudes  = recognize_latitudes(y_degrees, variable.place());
    const Longitudes longitudes = recognize_longitudes(x_degrees, variable.place());

    std::vector<std::size_t> start(variable.dimensions.size(), 0);
    std::vector<std::size_t> count(variable.dimensions.size(), 1);
    count[y.position]   = y.size;
    count[x.position]   = x.size;
    std::string choices = choose(variable, axes[time], time_index, "Time index", start);
    choices += choose(variable, axes[level], level_index, "Level index", start);
    const std::vector<double> values = variable.read(start, count);

    GridField field{latitudes.rings,
                    static_cast<unsigned int>(longitudes.indices.size()),
                    longitudes.first,
                    {}};
    for (const std::size_t j : latitudes.indices)
      for (const std::size_t i : longitudes.indices)
        {
          field.values.push_back(
            values[y.position < x.position ? j * x.size + i : i * y.size + j]);
          if (!std::isfinite(field.values.back()))
            throw ExcBadInput(variable.place() + choices +
                              ": a value is missing at latitude " +
                              format_rounded(y_degrees[j], 6) + ", longitude " +
                              format_rounded(x_degrees[i], 6) +
                              ". Fill the gaps, or choose a level above the ground.");
        }
    return {field,
            in_quotes(variable.name) + " (" + shape +
              (latitudes.is_gaussian ? " Gaussian" : " regular") + " grid" + choices +
              ")"};
  }
} // namespace SphereFlow::IO
