#include "io/netcdf/netcdf_time.h"

#include "base/text.h"
#include "io/netcdf/units.h"

#include <cmath>

namespace SphereFlow::IO
{
  namespace
  {
    constexpr std::string_view digits_of_date = "day as %Y%m%d.%f";


    /**
     * Split @p units such as "hours since 2024-01-01" into the unit and the origin.
     * Return two empty texts for units of another form.
     */
    std::pair<std::string, std::string>
    split_at_since(const std::string &units)
    {
      for (const std::string word : {" since ", " after ", " from ", " ref ", " @ "})
        if (const std::size_t at = to_lower(units).find(word); at != std::string::npos)
          return {std::string(trim(units.substr(0, at))), units.substr(at + word.size())};
      return {};
    }


    std::optional<Calendar>
    calendar_of(const NetCDFFile::Variable &coordinate)
    {
      const auto numbers = [&](const std::string &attribute) {
        return coordinate.numbers(attribute).value_or(std::vector{std::nan("")});
      };
      return numbers("month_lengths").empty() ?
               Calendar::named(coordinate.text("calendar")) :
               Calendar::defined_by(numbers("month_lengths"),
                                    numbers("leap_year"),
                                    numbers("leap_month"));
    }
  } // namespace


  bool
  TimeUnits::has_dates(const NetCDFFile::Variable &coordinate)
  {
    const std::string units = coordinate.text("units");
    return (units == digits_of_date || !split_at_since(units).first.empty()) &&
           to_lower(coordinate.text("calendar")) != "none";
  }


  std::optional<TimeUnits>
  TimeUnits::of(const NetCDFFile::Variable &coordinate)
  {
    const auto give_up = [&](const std::string &attribute, const std::string &problem) {
      coordinate.warn("has the " + attribute + " " +
                      in_quotes(coordinate.text(attribute)) + ", " + problem +
                      ", so its dates are unknown. Choose by 'Time index', or correct "
                      "that with ncatted.");
      return std::nullopt;
    };
    const std::optional<Calendar> calendar = calendar_of(coordinate);
    if (!calendar)
      return give_up("calendar", "which is not understood");
    if (coordinate.text("units") == digits_of_date)
      return TimeUnits{*calendar, 86400, {}};

    const auto [unit, date]      = split_at_since(coordinate.text("units"));
    std::optional<double> factor = conversion_factor(unit, "s");
    if (const bool is_month = is_among(to_lower(unit), "month months");
        is_month || is_among(to_lower(unit), "year years yr"))
      {
        // UDUNITS-2 gives months and years a fixed length, whereas most writers of files
        // mean those of the calendar. Only in the calendar 360_day are all of those
        // equally long.
        if (calendar->name != "360_day")
          return give_up("units",
                         "whose months or years may or may not be those of the calendar");
        factor = (is_month ? 30 : 360) * 86400;
      }
    const std::optional<double> origin = calendar->parse(date);
    if (!factor || !origin)
      return give_up("units", "which are not understood");
    return TimeUnits{*calendar, *factor, origin};
  }


  double
  TimeUnits::moment(const double value) const
  {
    if (origin)
      return *origin + unit * value;
    if (!(value >= 0 && value < 1e8))
      return std::nan("");
    const std::string digits = std::to_string(100000000 + long(value)).substr(1);
    return calendar.parse(digits).value_or(std::nan("")) +
           unit * (value - std::floor(value));
  }
} // namespace SphereFlow::IO
