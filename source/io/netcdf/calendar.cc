#include "io/netcdf/calendar.h"

#include <deal.II/base/utilities.h>

#include "base/format.h"
#include "base/text.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace SphereFlow::IO
{
  namespace
  {
    constexpr double day_length = 86400;
    constexpr int    last_year  = 9999999;


    /** A DateScanner takes the text of a date apart from its start. */
    struct DateScanner
    {
      bool
      take(const std::string_view word)
      {
        const bool is_there = rest.substr(0, word.size()) == word;
        rest.remove_prefix(is_there ? word.size() : 0);
        return is_there;
      }

      /** Take a number of at most @p max_length letters, or return NaN if none comes. */
      double
      take_number(const std::size_t      max_length,
                  const std::string_view letters = "0123456789")
      {
        const std::string_view digits =
          rest.substr(0, std::min(rest.find_first_not_of(letters), max_length));
        rest.remove_prefix(digits.size());
        return parse_exact(digits).value_or(std::nan(""));
      }

      /**
       * Take a clock time such as `6`, `06:30`, `0630` or `6:30:15.5`, and return it in
       * seconds. Return NaN for other text.
       */
      double
      take_clock()
      {
        const auto has_more = [&] {
          return take(":") || rest.find_first_of("0123456789") == 0;
        };
        const double hours   = take_number(2);
        const double minutes = has_more() ? take_number(2) : 0;
        const double seconds = has_more() ? take_number(20, "0123456789.") : 0;
        return hours <= 24 && minutes < 60 && seconds < 61 ?
                 3600 * hours + 60 * minutes + seconds :
                 std::nan("");
      }

      std::string_view rest;
    };


    std::string
    padded(const long number, const unsigned int n_digits)
    {
      return (number < 0 ? "-" : "") +
             dealii::Utilities::int_to_string(std::abs(number), n_digits);
    }
  } // namespace


  std::optional<Calendar>
  Calendar::named(const std::string &name)
  {
    Calendar calendar;
    calendar.name = name.empty() ? "standard" : to_lower(name);
    if (is_among(calendar.name, "standard gregorian"))
      calendar.rule = Rule::mixed;
    else if (is_among(calendar.name, "proleptic_gregorian tai utc"))
      calendar.rule = Rule::gregorian;
    else if (calendar.name == "julian")
      calendar.rule = Rule::julian;
    else if (is_among(calendar.name, "all_leap 366_day"))
      calendar.month_lengths[1] = 29;
    else if (calendar.name == "360_day")
      calendar.month_lengths.fill(30);
    else if (!is_among(calendar.name, "noleap 365_day"))
      return {};
    return calendar;
  }


  std::optional<Calendar>
  Calendar::defined_by(const std::vector<double> &month_lengths,
                       const std::vector<double> &leap_year,
                       const std::vector<double> &leap_month)
  {
    const auto are_from =
      [](const std::vector<double> &numbers, const double low, const double high) {
        return std::all_of(numbers.begin(), numbers.end(), [&](const double number) {
          return number >= low && number <= high && number == std::floor(number);
        });
      };
    if (month_lengths.size() != 12 || !are_from(month_lengths, 1, 98) ||
        !are_from(leap_year, -last_year, last_year) || !are_from(leap_month, 1, 12))
      return {};
    Calendar calendar;
    calendar.name = "own";
    std::copy(month_lengths.begin(), month_lengths.end(), calendar.month_lengths.begin());
    calendar.rule       = leap_year.empty() ? Rule::no_leap_years : Rule::julian;
    calendar.leap_year  = leap_year.empty() ? 0 : int(leap_year[0]);
    calendar.leap_month = leap_month.empty() ? 2 : int(leap_month[0]);
    return calendar;
  }


  std::optional<double>
  Calendar::day_number(const int  year,
                       const int  month,
                       const int  day,
                       const Rule leap_rule) const
  {
    const auto leap_days_before = [&](const int y) {
      const auto n_multiples = [&](const double period) {
        return std::ceil((y - leap_year) / period);
      };
      return leap_rule == Rule::no_leap_years ?
               0 :
             leap_rule == Rule::julian ?
               n_multiples(4) :
               n_multiples(4) - n_multiples(100) + n_multiples(400);
    };
    std::array<int, 12> lengths = month_lengths;
    lengths[leap_month - 1] += int(leap_days_before(year + 1) - leap_days_before(year));
    if (month < 1 || month > 12 || day < 1 || day > lengths[month - 1])
      return {};
    return year * std::accumulate(month_lengths.begin(), month_lengths.end(), 0.) +
           leap_days_before(year) +
           std::accumulate(lengths.begin(), lengths.begin() + month - 1, day - 1);
  }


  std::optional<double>
  Calendar::day_number(const int year, const int month, const int day) const
  {
    if (rule != Rule::mixed)
      return day_number(year, month, day, rule);
    if (std::tuple(year, month, day) >= std::tuple(1582, 10, 15))
      return day_number(year, month, day, Rule::gregorian);
    // The Julian year 0 starts two days before the Gregorian one.
    const std::optional<double> julian = day_number(year, month, day, Rule::julian);
    return julian && std::tuple(year, month, day) <= std::tuple(1582, 10, 4) ?
             std::optional(*julian - 2) :
             std::nullopt;
  }


  std::optional<double>
  Calendar::parse(const std::string &text) const
  {
    const std::string lower = to_lower(trim(text));
    DateScanner       scanner{lower};
    const double      sign = scanner.take("-") ? -1 : 1;
    const bool        is_packed =
      scanner.rest.substr(0, scanner.rest.find_first_not_of("0123456789")).size() >= 8;
    const double year = sign * scanner.take_number(is_packed ? 4 : 7);
    const double month =
      is_packed || scanner.take("-") ? scanner.take_number(2) : std::nan("");
    const double day =
      is_packed || scanner.take("-") ? scanner.take_number(2) : std::nan("");
    // The year of 25-12-2016 must not pass for a day and an hour.
    if (!is_packed && scanner.rest.find_first_of("0123456789") == 0)
      return {};

    double seconds           = 0;
    scanner.rest             = trim(scanner.rest);
    const std::size_t n_left = scanner.rest.size();
    if (scanner.take("t") || scanner.rest.find_first_of("0123456789") == 0)
      seconds = scanner.take_clock();
    const std::size_t clock_length = n_left - scanner.rest.size();
    scanner.rest                   = trim(scanner.rest);
    for (const std::string_view word : {"z", "utc", "gmt"})
      scanner.take(word);
    const double zone = scanner.take("-") ? -scanner.take_clock() :
                        scanner.take("+") || !scanner.rest.empty() ?
                                            scanner.take_clock() :
                                            0;
    // After a bare hour, as in "6 15" or "12-15", a further number is more likely minutes
    // than a time zone, so the date is refused.
    if (zone != 0 && (clock_length == 1 || clock_length == 2))
      return {};
    seconds -= zone;

    if (!scanner.rest.empty() || !std::isfinite(year + month + day + seconds))
      return {};
    const std::optional<double> number = day_number(int(year), int(month), int(day));
    return number ? std::optional(*number * day_length + seconds) : std::nullopt;
  }


  std::string
  Calendar::format(const double moment) const
  {
    const double milliseconds = std::round(moment * 1000);
    const double number       = std::floor(milliseconds / (1000 * day_length));
    int          year         = -last_year;
    for (int step = 1 << 24; step > 0; step /= 2)
      if (day_number(year + step, 1, 1) <= number)
        year += step;

    for (int month = 1; month <= 12; ++month)
      for (int day = 1; day < 100; ++day)
        if (day_number(year, month, day) == number)
          {
            const long rest = std::lround(milliseconds - number * 1000 * day_length);
            return padded(year, 4) + "-" + padded(month, 2) + "-" + padded(day, 2) + " " +
                   padded(rest / 3600000, 2) + ":" + padded(rest / 60000 % 60, 2) +
                   (rest % 60000 == 0 ? "" : ":" + padded(rest / 1000 % 60, 2)) +
                   (rest % 1000 == 0 ? "" : "." + padded(rest % 1000, 3));
          }
    return "a date beyond all calendars";
  }
} // namespace SphereFlow::IO
