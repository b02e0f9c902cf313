#ifndef sphereflow_io_netcdf_calendar_h
#define sphereflow_io_netcdf_calendar_h

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * A Calendar converts between dates and moments in a calendar of the CF conventions. A
   * moment is the number of seconds since the start of the calendar's year 0.
   */
  class Calendar
  {
  public:
    /**
     * Return the calendar called @p name, or the standard one for an empty name. Return
     * nothing for `none`, and for a name that the conventions do not have.
     */
    static std::optional<Calendar>
    named(const std::string &name);

    /**
     * Return the calendar that the attributes `month_lengths`, `leap_year` and
     * `leap_month` define, or nothing if their values are invalid. The last two may be
     * empty.
     */
    static std::optional<Calendar>
    defined_by(const std::vector<double> &month_lengths,
               const std::vector<double> &leap_year,
               const std::vector<double> &leap_month);

    /**
     * Return the moment of a @p text such as `2024-01-01`, `2024-1-1 6:00:0.0` or
     * `2024-01-01T06:00+01:00`, or nothing if the text is no date of this calendar.
     */
    std::optional<double>
    parse(const std::string &text) const;

    /** Return @p moment in the form `2024-01-01 06:00`, with seconds if there are any. */
    std::string
    format(double moment) const;

    std::string name;

  private:
    enum class Rule
    {
      no_leap_years,
      julian,
      gregorian,
      /**
       * The rule is Julian up to 1582-10-04, and Gregorian from the next day, 1582-10-15.
       */
      mixed
    };

    /**
     * Return the days from the start of year 0 to a date, or nothing if there is no such
     * date.
     */
    std::optional<double>
    day_number(int year, int month, int day) const;

    std::optional<double>
    day_number(int year, int month, int day, Rule leap_rule) const;

    Rule                rule          = Rule::no_leap_years;
    std::array<int, 12> month_lengths = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int                 leap_year     = 0;
    int                 leap_month    = 2;
  };
} // namespace SphereFlow::IO

#endif
