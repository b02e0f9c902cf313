#include "io/netcdf/netcdf_axes.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/file_name.h"
#include "io/netcdf/netcdf_encoding.h"
#include "io/netcdf/units.h"

#include <algorithm>

namespace SphereFlow::IO
{
  namespace
  {
    using Variable = NetCDFFile::Variable;

    constexpr std::size_t max_latitudes  = 4097;
    constexpr std::size_t max_longitudes = 8193;


    /** AngleUnits holds what the units of a latitude or a longitude say. */
    struct AngleUnits
    {
      /** This factor converts to degrees. It is empty if the units are not understood. */
      std::optional<double> factor;
      /** The angle grows towards "n", "s", "e" or "w", or the direction is empty. */
      std::string direction;
    };


    AngleUnits
    angle_units(const Variable &coordinate)
    {
      std::string units = coordinate.text("units");
      if (is_among(units, "degreeS degS"))
        return {1, "s"};
      if (units.empty() || units == "1")
        return {1, ""};
      if (units.rfind("\u00B0", 0) == 0)
        units.replace(0, 2, "deg ");
      std::string letters = join(words_of(units), "");
      for (const std::string start : {"degrees", "degree", "degs", "deg"})
        for (const std::string &direction :
             split("north south east west n s e w lat latitude lon longitude ", ' '))
          if (letters == start)
            return {1, ""};
          else if (letters == start + direction)
            return {1, direction[0] == 'l' ? "" : direction.substr(0, 1)};
      return {conversion_factor(units, "degree"), ""};
    }


    /**
     * Return the kind of @p coordinate if its standard name or its units prove it a
     * latitude or a longitude by the CF conventions, and otherwise AxisKind::other.
     */
    AxisKind
    stated_kind(const Variable &coordinate)
    {
      const std::string name      = to_lower(coordinate.text("standard_name"));
      const std::string direction = angle_units(coordinate).direction;
      const AxisKind    by_name   = name == "latitude"  ? AxisKind::latitude :
                                    name == "longitude" ? AxisKind::longitude :
                                                          AxisKind::other;
      if (direction.empty())
        return by_name;
      const AxisKind by_units =
        is_among(direction, "n s") ? AxisKind::latitude : AxisKind::longitude;
      if (by_name != AxisKind::other && by_name != by_units)
        throw ExcBadInput(coordinate.place() + " has the standard name " +
                          in_quotes(name) + " and the units " +
                          in_quotes(coordinate.text("units")) +
                          ". Correct one of the two with ncatted.");
      return by_units;
    }


    AxisKind
    kind_of_name(const std::string &name)
    {
      const std::string lower   = to_lower(name);
      const auto        has_any = [&](const std::string_view parts) {
        const std::vector<std::string> list = split(parts, ' ');
        return std::any_of(list.begin(), list.end(), [&](const std::string &part) {
          return ("_" + lower).find(part) != std::string::npos;
        });
      };
      if (has_any("_lat") || is_among(lower, "nlat xlat"))
        return AxisKind::latitude;
      if (has_any("_lon") || is_among(lower, "nlon xlong"))
        return AxisKind::longitude;
      if (has_any("time month") || is_among(lower, "t date"))
        return AxisKind::time;
      return has_any("lev layer height depth altitude pressure isobaric sigma hybrid") ||
                 is_among(lower, "z p k pfull") ?
               AxisKind::level :
               AxisKind::other;
    }


    [[noreturn]] void
    refuse_grid(const Variable &field, const std::string &grid)
    {
      throw ExcBadInput(
        field.place() + " is on " + grid +
        ". Interpolate it, with winds that point east and north" +
        (field.text("coordinates").empty() ?
           " and the attribute 'coordinates' that CDO needs" :
           "") +
        ", as with: " + cdo_command("remapdis,r360x181", field.file->path, "regular.nc"));
    }


    void
    check_mapping(const Variable &field)
    {
      for (const NetCDFFile::Dimension &dimension : field.dimensions)
        if (const Variable *coordinate = coordinate_variable(*field.file, dimension))
          if (const std::string name = coordinate->text("standard_name");
              name.rfind("grid_l", 0) == 0 || name.rfind("projection_", 0) == 0)
            refuse_grid(field, "a rotated or projected grid (" + in_quotes(name) + ")");

      for (const Variable &mapping : field.file->variables)
        if (is_among(mapping.name, field.text("grid_mapping")) ||
            is_among(mapping.name + ":", field.text("grid_mapping")))
          {
            if (const std::string name = mapping.text("grid_mapping_name");
                !name.empty() && name != "latitude_longitude")
              refuse_grid(field, "a rotated or projected grid (" + in_quotes(name) + ")");
            if (const auto meridian = mapping.numbers("longitude_of_prime_meridian");
                meridian && !meridian->empty() && meridian->front() != 0)
              mapping.warn("has a longitude_of_prime_meridian of " +
                           format_exact(meridian->front()) +
                           ". The flow's longitudes count from there, as the file's do.");
          }
    }


    /**
     * Return the latitude or the longitude of @p field, as @p kind says. Proof by the
     * conventions beats a hint, and a coordinate of one dimension beats one of two.
     */
    const Variable &
    find_coordinate(const Variable &field, const AxisKind kind)
    {
      const std::vector<const Variable *> candidates = possible_coordinates(field);
      for (const auto &[needs_proof, rank] :
           {std::pair(true, 1U), {true, 2U}, {false, 1U}, {false, 2U}})
        for (const Variable *candidate : candidates)
          if (candidate->dimensions.size() == rank &&
              (needs_proof ? stated_kind(*candidate) : kind_of(*candidate)) == kind &&
              (needs_proof || rank == 1 ||
               is_among(to_lower(candidate->name),
                        "lat latitude nav_lat xlat lon longitude nav_lon xlong")))
            return *candidate;

      std::vector<std::string> names;
      names.reserve(field.dimensions.size());
      for (const NetCDFFile::Dimension &dimension : field.dimensions)
        names.push_back(in_quotes(dimension.name));
      const bool is_latitude = kind == AxisKind::latitude;
      throw ExcBadInput(
        field.place() + " has no " + (is_latitude ? "latitude" : "longitude") +
        " axis among " + join(names) +
        ". It needs a coordinate variable with the units " +
        (is_latitude ?
           "degrees_north; a colatitude must be converted, for example with ncap2." :
           "degrees_east."));
    }


    void
    check_size(const Variable   &field,
               const std::size_t n_latitudes,
               const std::size_t n_longitudes)
    {
      if (n_latitudes > max_latitudes || n_longitudes > max_longitudes)
        throw ExcBadInput(
          field.place() + " has a grid of " + std::to_string(n_latitudes) + " x " +
          std::to_string(n_longitudes) + ", and the limit is " +
          std::to_string(max_latitudes) + " x " + std::to_string(max_longitudes) +
          ". Interpolate to a coarser one.");
    }


    /**
     * Return the dimension along which @p coordinate changes. A coordinate that changes
     * along two dimensions is refused, since its grid is curvilinear.
     */
    NetCDFFile::Dimension
    own_dimension(const Variable &field, const Variable &coordinate)
    {
      if (coordinate.dimensions.size() == 1)
        return coordinate.dimensions[0];
      const std::size_t n_rows = coordinate.dimensions[0].size;
      const std::size_t length = coordinate.dimensions[1].size;
      check_size(field, std::min(n_rows, length), std::max(n_rows, length));
      const std::vector<double> values =
        read_values(coordinate, {0, 0}, {n_rows, length});
      for (const std::size_t along : {0, 1})
        {
          std::size_t i = 0;
          while (i < values.size() &&
                 std::abs(values[i] - values[along == 0 ? i - i % length : i % length]) <
                   1e-4)
            ++i;
          if (i == values.size())
            return coordinate.dimensions[along];
        }
      refuse_grid(field,
                  "a curvilinear grid: its coordinate " + in_quotes(coordinate.name) +
                    " is two-dimensional");
    }


    std::vector<double>
    read_degrees(const Variable              &coordinate,
                 const NetCDFFile::Dimension &dimension,
                 const AxisKind               kind)
    {
      const AngleUnits units = angle_units(coordinate);
      if (!units.factor)
        coordinate.warn("has the units " + in_quotes(coordinate.text("units")) +
                        ", which are not understood, and is taken as " +
                        (kind == AxisKind::latitude ? "degrees_north" : "degrees_east") +
                        ". Set its units with ncatted.");
      const bool is_reversed = is_among(units.direction, "s w");
      for (const std::string attribute : {"positive", "long_name", "standard_name"})
        for (const std::string &word : words_of(coordinate.text(attribute)))
          if (!is_reversed &&
              is_among(word, "west westward westwards south southward southwards") &&
              (attribute == "positive" || units.direction.empty()))
            throw ExcBadInput(
              coordinate.place() + " has the attribute " + attribute + " = " +
              in_quotes(coordinate.text(attribute)) +
              ", so it may be counted the other way. Say which way by its units, such as "
              "degrees_east or degrees_west, and delete that attribute, with ncatted.");

      std::vector<std::size_t> count;
      count.reserve(coordinate.dimensions.size());
      for (const NetCDFFile::Dimension &own : coordinate.dimensions)
        count.push_back(own.id == dimension.id ? own.size : 1);
      std::vector<double> angles =
        read_values(coordinate, std::vector<std::size_t>(count.size()), count);
      for (double &angle : angles)
        angle *= units.factor.value_or(1) * (is_reversed ? -1 : 1);
      return angles;
    }
  } // namespace


  AxisKind
  kind_of(const Variable &coordinate)
  {
    if (const AxisKind kind = stated_kind(coordinate); kind != AxisKind::other)
      return kind;
    const std::string name  = coordinate.text("standard_name");
    const std::string units = coordinate.text("units");
    const std::string axis  = to_lower(coordinate.text("axis"));
    if (is_among(name, "time forecast_period forecast_reference_time") || axis == "t" ||
        to_lower(units).find(" since ") != std::string::npos)
      return AxisKind::time;
    if (axis == "z" || is_among(to_lower(coordinate.text("positive")), "up down") ||
        conversion_factor(units, "Pa") || kind_of_name(name) == AxisKind::level ||
        name.rfind("atmosphere_", 0) == 0 || name == "air_potential_temperature")
      return AxisKind::level;
    if (is_among(axis, "x y"))
      return axis == "y" ? AxisKind::latitude : AxisKind::longitude;
    if (name == "realization")
      return AxisKind::other;
    return conversion_factor(units, "s") ? AxisKind::time : kind_of_name(coordinate.name);
  }


  AxisKind
  kind_of(const NetCDFFile &file, const NetCDFFile::Dimension &dimension)
  {
    if (const Variable *coordinate = coordinate_variable(file, dimension);
        coordinate != nullptr && kind_of(*coordinate) != AxisKind::other)
      return kind_of(*coordinate);
    if (const AxisKind kind = kind_of_name(dimension.name); kind != AxisKind::other)
      return kind;
    for (const Variable &other : file.variables)
      if (other.dimensions.size() == 1 && other.position_of(dimension) &&
          coordinate_variable(file, dimension) == nullptr &&
          kind_of(other) != AxisKind::other)
        return kind_of(other);
    return AxisKind::other;
  }


  const Variable *
  coordinate_variable(const NetCDFFile &file, const NetCDFFile::Dimension &dimension)
  {
    for (const Variable &candidate : file.variables)
      if (candidate.names_its_dimension() && candidate.position_of(dimension) &&
          candidate.holds_numbers())
        return &candidate;
    return nullptr;
  }


  std::vector<const Variable *>
  possible_coordinates(const Variable &field)
  {
    const std::string                            listed = field.text("coordinates");
    std::array<std::vector<const Variable *>, 3> found;
    for (const Variable &candidate : field.file->variables)
      if (&candidate != &field && candidate.holds_numbers() &&
          std::all_of(candidate.dimensions.begin(),
                      candidate.dimensions.end(),
                      [&](const NetCDFFile::Dimension &dimension) {
                        return field.position_of(dimension);
                      }))
        {
          if (candidate.names_its_dimension())
            found[0].push_back(&candidate);
          else if (is_among(candidate.name, listed))
            found[1].push_back(&candidate);
          else if (!candidate.dimensions.empty() ||
                   (listed.empty() && kind_of_name(candidate.name) != AxisKind::other))
            found[2].push_back(&candidate);
        }
    for (const std::size_t group : {1, 2})
      found[0].insert(found[0].end(), found[group].begin(), found[group].end());
    return found[0];
  }


  std::array<HorizontalAxis, 2>
  find_horizontal_axes(const Variable &field)
  {
    for (const NetCDFFile::Dimension &dimension : field.dimensions)
      if (dimension.size == 0)
        throw ExcBadInput(field.place() + " has no values along " +
                          in_quotes(dimension.name) + ". Check that the file is whole.");
    check_mapping(field);

    const Variable             &latitude  = find_coordinate(field, AxisKind::latitude);
    const Variable             &longitude = find_coordinate(field, AxisKind::longitude);
    const NetCDFFile::Dimension y         = own_dimension(field, latitude);
    const NetCDFFile::Dimension x         = own_dimension(field, longitude);
    if (y.id == x.id)
      refuse_grid(field,
                  "a reduced or unstructured grid, with all points along " +
                    in_quotes(y.name));
    check_size(field, y.size, x.size);
    return {
      {{field.position_of(y).value_or(0), read_degrees(latitude, y, AxisKind::latitude)},
       {field.position_of(x).value_or(0),
        read_degrees(longitude, x, AxisKind::longitude)}}};
  }
} // namespace SphereFlow::IO
