#include "io/netcdf/netcdf_selection.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/file_name.h"
#include "io/netcdf/netcdf_axes.h"
#include "io/netcdf/netcdf_encoding.h"
#include "io/netcdf/netcdf_time.h"
#include "io/netcdf/units.h"
#include "io/tables/table_reader.h"

#include <netcdf.h>

namespace SphereFlow::IO
{
  namespace
  {
    /** Values lists the times or the levels of a field, with all other indices fixed. */
    struct Values
    {
      CoordinateValue
      operator[](const std::size_t index) const
      {
        if (numbers.empty())
          return {};
        const double      number = numbers[index];
        const std::string text   = calendar ? calendar->format(number) :
                                              format_rounded(number, is_single ? 7 : 15) +
                                              (units.empty() ? "" : " " + units);
        return {text,
                number,
                roundings[index],
                calendar ? calendar->name : units,
                calendar.has_value()};
      }

      std::string
      list() const
      {
        std::vector<std::string> texts;
        for (std::size_t i = 0; i < numbers.size(); ++i)
          if (numbers.size() <= (calendar ? 8 : 40) || i < 3 || i + 2 >= numbers.size())
            texts.push_back((*this)[i].text);
          else if (i == 3)
            texts.emplace_back("...");
        return join(texts);
      }

      /** The list of numbers is empty if the file has no coordinate for the axis. */
      std::vector<double>     numbers;
      std::vector<double>     roundings;
      std::string             units;
      std::optional<Calendar> calendar;
      bool                    is_single = false;
    };


    class Selector
    {
    public:
      using Variable = NetCDFFile::Variable;
      /**
       * An axis has this position among the field's dimensions, or none if the field
       * offers no choice along it.
       */
      using Position = std::optional<std::size_t>;

      Selector(const Variable                   &field,
               const std::array<std::size_t, 2> &horizontal,
               const NetCDFRequest              &request)
        : field(field)
        , request(request)
      {
        for (const Variable *coordinate : possible_coordinates(field))
          if (!coordinate->position_of(field.dimensions[horizontal[0]]) &&
              !coordinate->position_of(field.dimensions[horizontal[1]]))
            coordinates.push_back(coordinate);
        result.start.resize(field.dimensions.size());
        find_axes(horizontal);
      }

      Selection
      select()
      {
        std::size_t     time_index  = request.time_index;
        std::size_t     level_index = request.level_index;
        const Variable *steps =
          time ? coordinate_variable(*field.file, field.dimensions[*time]) : nullptr;
        // Parameter files for earlier releases may choose the step of a forecast with
        // 'Level index', and must keep working.
        if (steps != nullptr && steps == find_period() && !level && level_index > 0 &&
            time_index == 0 && request.date.empty())
          {
            std::swap(time_index, level_index);
            field.warn("has no levels, so 'Level index' chooses along " +
                       in_quotes(steps->name) + ". Set 'Time index' in its place.");
          }

        const Values levels          = read_levels();
        result.level                 = choose(levels,
                              level,
                              "Level",
                              level_index,
                              request.level.empty() ? std::nullopt :
                                                                      std::optional(find_level(levels)));
        const std::string level_text = std::exchange(result.description, {});
        const Values      times      = read_times();
        result.time =
          choose(times,
                 time,
                 "Time",
                 time_index,
                 request.date.empty() ? std::nullopt : std::optional(find_date(times)));
        result.description += level_text;

        for (const Variable *coordinate : coordinates)
          if (kind_of(*coordinate) == AxisKind::other && is_single_value(*coordinate))
            result.others[coordinate->name] = read_along(coordinate, {})[0].text;
        return result;
      }

    private:
      void
      find_axes(const std::array<std::size_t, 2> &horizontal)
      {
        std::vector<std::size_t> others;
        for (std::size_t position = 0; position < field.dimensions.size(); ++position)
          if (position != horizontal[0] && position != horizontal[1] &&
              field.dimensions[position].size > 1)
            {
              const AxisKind kind = kind_of(*field.file, field.dimensions[position]);
              if (Position &axis = kind == AxisKind::time ? time : level;
                  !axis && (kind == AxisKind::time || kind == AxisKind::level))
                axis = position;
              else
                others.push_back(position);
            }
        if (const auto records =
              std::find_if(others.begin(),
                           others.end(),
                           [&](const std::size_t position) {
                             return field.dimensions[position].is_unlimited;
                           });
            !time && records != others.end())
          {
            time = *records;
            others.erase(records);
          }
        if (others.size() == 1 && !level)
          {
            level       = others[0];
            is_no_level = true;
            field.warn("has the axis " + in_quotes(field.dimensions[others[0]].name) +
                       ", which is not understood as its time or its level. 'Level "
                       "index' chooses along it.");
          }
        else if (!others.empty())
          {
            const std::string &name = field.dimensions[others[0]].name;
            throw ExcBadInput(
              field.place() + " has one axis too many, " + in_quotes(name) +
              ". Only a time and a level can be chosen, and not a member of an ensemble "
              "or one of several forecasts. Cut out the slice that you want, such as the "
              "first with: ncks -d " +
              shell_word(name + ",0") + " " + shell_word(field.file->path) + " slice.nc");
          }
      }

      static bool
      is_single_value(const Variable &coordinate)
      {
        return std::all_of(coordinate.dimensions.begin(),
                           coordinate.dimensions.end(),
                           [](const NetCDFFile::Dimension &dimension) {
                             return dimension.size == 1;
                           });
      }

      bool
      lies_along(const Variable *coordinate, const Position &axis) const
      {
        return coordinate != nullptr && axis &&
               coordinate->position_of(field.dimensions[*axis]);
      }

      template <typename Test>
      const Variable *
      find_first(const Test &test) const
      {
        const auto found =
          std::find_if(coordinates.begin(),
                       coordinates.end(),
                       [&](const Variable *coordinate) { return test(*coordinate); });
        return found == coordinates.end() ? nullptr : *found;
      }

      /**
       * Return the coordinate of @p axis or, if there is no axis, a coordinate of the
       * given @p kind that has a single value. Return null if the field has neither.
       */
      const Variable *
      find_coordinate(const Position &axis, const AxisKind kind) const
      {
        return find_first([&](const Variable &coordinate) {
          return axis ?
                   lies_along(&coordinate, axis) && coordinate.dimensions.size() == 1 &&
                     (kind_of(coordinate) == kind || coordinate.names_its_dimension()) :
                   is_single_value(coordinate) && kind_of(coordinate) == kind;
        });
      }

      /** Return the coordinate with the time since the start of a forecast, or null. */
      const Variable *
      find_period() const
      {
        return find_first([](const Variable &coordinate) {
          return conversion_factor(coordinate.text("units"), "s") &&
                 (coordinate.text("standard_name") == "forecast_period" ||
                  coordinate.names_its_dimension());
        });
      }

      Values
      read_along(const Variable *coordinate, const Position &axis) const
      {
        constexpr std::size_t max_size = 10000000;
        if (coordinate == nullptr)
          return {};
        const std::size_t size = axis ? field.dimensions[*axis].size : 1;
        if (size > max_size)
          throw ExcBadInput(field.place() + " has more than " + std::to_string(max_size) +
                            " times or levels. Cut out some with ncks.");

        std::vector<std::size_t> start;
        std::vector<std::size_t> count;
        for (const NetCDFFile::Dimension &dimension : coordinate->dimensions)
          {
            const Position position = field.position_of(dimension);
            start.push_back(position == axis ? 0 : result.start[position.value_or(0)]);
            count.push_back(position == axis ? size : 1);
          }
        Values values{read_values(*coordinate, start, count),
                      {},
                      coordinate->text("units"),
                      {},
                      coordinate->type == NC_FLOAT};
        values.numbers.resize(size, values.numbers[0]);
        for (const double number : values.numbers)
          values.roundings.push_back((values.is_single ? 6e-8 : 1e-15) *
                                     std::abs(number));
        const std::string shown = in_quotes(values.units);
        values.units = values.units == "1" ? "" : shown.substr(1, shown.size() - 2);
        return values;
      }

      Values
      read_levels() const
      {
        Values levels = read_along(find_coordinate(level, AxisKind::level), level);
        // Levels match to seven digits, since messages show so many of a float, and
        // people type no more of a double.
        for (std::size_t i = 0; i < levels.numbers.size(); ++i)
          levels.roundings[i] = 5e-7 * std::abs(levels.numbers[i]);
        return levels;
      }

      /** Return the times at which the field is valid, as dates if the file has any. */
      Values
      read_times() const
      {
        const Variable *period = find_period();
        const Variable *date   = nullptr;
        for (const int rank : {0, 1, 2})
          if (date == nullptr)
            date = find_first([&](const Variable &coordinate) {
              const std::string name = coordinate.text("standard_name");
              return TimeUnits::has_dates(coordinate) &&
                     rank == (name == "time" || coordinate.name == "valid_time" ? 0 :
                              name == "forecast_reference_time"                 ? 2 :
                                                                                  1) &&
                     (!time || lies_along(&coordinate, time) || lies_along(period, time));
            });
        const std::optional<TimeUnits> units =
          date == nullptr ? std::nullopt : TimeUnits::of(*date);
        if (!units)
          return read_along(find_coordinate(time, AxisKind::time), time);

        const bool counts_from_date =
          period != nullptr &&
          (date->text("standard_name") == "forecast_reference_time" ||
           (lies_along(period, time) && !lies_along(date, time)) ||
           (lies_along(period, level) && !lies_along(date, level)));
        const Values periods = read_along(counts_from_date ? period : nullptr, time);
        const double unit    = conversion_factor(periods.units, "s").value_or(1);
        Values       times   = read_along(date, time);
        times.calendar       = units->calendar;
        for (std::size_t i = 0; i < times.numbers.size(); ++i)
          {
            times.numbers[i] = units->moment(times.numbers[i]) +
                               (counts_from_date ? unit * periods.numbers[i] : 0);
            // The calendar "utc" counts leap seconds, which Calendar does not know, so
            // its dates get 40 seconds of slack.
            times.roundings[i] = units->unit * times.roundings[i] +
                                 (units->calendar.name == "utc" ? 40 : 0) +
                                 std::clamp(1e-5 * units->unit, 6e-4, 0.5);
          }
        return times;
      }

      std::size_t
      find_level(const Values &levels) const
      {
        if (levels.numbers.empty())
          throw ExcBadParameter("Level",
                                field.place() +
                                  " does not say at which levels it is. Leave this "
                                  "empty, and set 'Level index'.");
        // The number is the longest start of the text that parses, and the rest is units.
        std::size_t length = std::min<std::size_t>(request.level.size(), 40);
        while (length > 0 && (request.level.find(',') < length ||
                              !parse_number(request.level.substr(0, length))))
          --length;
        const std::string           units(trim(request.level.substr(length)));
        const std::optional<double> factor =
          units.empty() ? 1 : conversion_factor(units, levels.units);
        if (length == 0 || !factor)
          throw ExcBadParameter(
            "Level",
            in_quotes(request.level) + " is no level of " + field.place() +
              ". Give a number, with or without units like those of: " + levels.list() +
              ".");
        return find(levels,
                    *factor * parse_number(request.level.substr(0, length)).value_or(0),
                    "Level",
                    request.level);
      }

      std::size_t
      find_date(const Values &times) const
      {
        if (!times.calendar)
          throw ExcBadParameter(
            "Date",
            field.place() + " has no dates that are understood" +
              (times.numbers.empty() ? "" : ", but the times " + times.list()) +
              ". Leave this empty, and set 'Time index'.");
        const std::optional<double> moment = times.calendar->parse(request.date);
        if (!moment)
          throw ExcBadParameter("Date",
                                in_quotes(request.date) + " is no date in the " +
                                  times.calendar->name + " calendar of " + field.place() +
                                  ". Write it like one of: " + times.list() + ".");
        return find(times, *moment, "Date", request.date);
      }

      std::size_t
      find(const Values      &values,
           const double       number,
           const std::string &entry,
           const std::string &text) const
      {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < values.numbers.size(); ++i)
          if (std::abs(values.numbers[i] - number) <= values.roundings[i])
            found.push_back(i);
        if (found.empty())
          throw ExcBadParameter(entry,
                                field.place() + " does not have " + in_quotes(text) +
                                  ". Choose one of: " + values.list() + ".");
        if (found.size() > 1)
          throw ExcBadParameter(entry,
                                field.place() + " has " + in_quotes(text) +
                                  " both at index " + std::to_string(found[0]) +
                                  " and at " + std::to_string(found[1]) +
                                  ". Leave this empty, and choose by the index.");
        return found[0];
      }

      /**
       * Choose the index @p by_value along @p axis, or else @p index, and return the
       * value there. The choice goes into the start and the description of the result.
       */
      CoordinateValue
      choose(const Values      &values,
             const Position    &axis,
             const std::string &kind,
             std::size_t        index,
             const Position    &by_value)
      {
        const std::size_t size        = axis ? field.dimensions[*axis].size : 1;
        const std::string value_entry = kind == "Time" ? "Date" : "Level";
        if (by_value && index != 0 && index != by_value)
          throw ExcBadParameter(kind + " index",
                                "'" + value_entry + "' chooses index " +
                                  std::to_string(*by_value) + " of " + field.place() +
                                  ". Set only one of the two.");
        index = by_value.value_or(index);
        if (index >= size)
          throw ExcBadParameter(
            kind + " index",
            field.place() + " has " + std::to_string(size) + " along this axis" +
              (values.numbers.empty() ? "" : ": " + values.list()) +
              ". Choose an index from 0 to " + std::to_string(size - 1) +
              (values.numbers.empty() ? "." : ", or set '" + value_entry + "'."));

        CoordinateValue value = values[index];
        if (axis)
          {
            result.start[*axis] = index;
            const std::string place =
              "index " + std::to_string(index) + " of " + std::to_string(size);
            result.description +=
              ", " +
              (axis == level && is_no_level ? in_quotes(field.dimensions[*axis].name) :
                                              to_lower(kind)) +
              " " + place + (value.text.empty() ? "" : ": " + value.text);
            if (value.text.empty())
              value = {place, std::nan("")};
          }
        else if (!value.text.empty())
          result.description += ", " + value.text;
        return value;
      }

      const Variable               &field;
      const NetCDFRequest          &request;
      std::vector<const Variable *> coordinates;
      Position                      time;
      Position                      level;
      bool                          is_no_level = false;
      Selection                     result;
    };


    /** Return whether @p a and @p b are the same value, or nothing if that is unclear. */
    std::optional<bool>
    are_the_same(const CoordinateValue &a, const CoordinateValue &b)
    {
      if (a.text == b.text)
        return true;
      if (a.text.empty() || b.text.empty() || std::isnan(a.number + b.number) ||
          a.is_date != b.is_date)
        return {};
      if (a.is_date && a.units != b.units)
        return false;
      if (const std::optional<double> factor = conversion_factor(b.units, a.units))
        return std::abs(a.number - *factor * b.number) <=
               a.rounding + *factor * b.rounding;
      // If one of the files has no units, equal numbers leave the question open.
      return a.units.empty() || b.units.empty() ?
               (a.number == b.number ? std::nullopt : std::optional(false)) :
               false;
    }
  } // namespace


  Selection
  select(const NetCDFFile::Variable       &field,
         const std::array<std::size_t, 2> &horizontal,
         const NetCDFRequest              &request)
  {
    return Selector(field, horizontal, request).select();
  }


  void
  require_same_selection(const NetCDFFile::Variable &first,
                         const Selection            &of_first,
                         const NetCDFFile::Variable &second,
                         const Selection            &of_second)
  {
    const auto compare = [&](const CoordinateValue &a,
                             const CoordinateValue &b,
                             const std::string     &kind,
                             const std::string     &entry) {
      const auto at = [&](const CoordinateValue &value) {
        return value.text.empty() ? "does not state its " + kind :
                                    "is read at " + value.text;
      };
      const std::string problem = at(a) + ", but " + second.place() + " " + at(b) + ". ";
      const std::optional<bool> is_same = are_the_same(a, b);
      if (!is_same)
        first.warn(problem + "Check that both are of one " + kind + ".");
      else if (!*is_same)
        throw ExcBadInput(first.place() + " " + problem + "Choose a " + kind +
                          " that both have with '" + entry +
                          "', or give files that belong together.");
    };
    compare(of_first.time, of_second.time, "time", "Date");
    compare(of_first.level, of_second.level, "level", "Level");
    for (const auto &[name, text] : of_first.others)
      if (const auto other = of_second.others.find(name);
          other != of_second.others.end() && other->second != text)
        first.warn("has " + in_quotes(name) + " = " + text + ", but " + second.place() +
                   " has " + other->second + ". Check that they belong together.");
  }
} // namespace SphereFlow::IO
