#ifndef sphereflow_io_netcdf_calendar_h
#define sphereflow_io_netcdf_calendar_h

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * A calendar of the CF conventions. A moment in it is the seconds since the start of
   * its year 0.
   */
  class Calendar
  {
  public:
    /** Nothing for `none`, and for a name that the conventions do not have. */
    static std::optional<Calendar>
    named(const std::string &name);

    /** From the attributes of these names, of which the last two may be empty. */
    static std::optional<Calendar>
    defined_by(const std::vector<double> &month_lengths,
               const std::vector<double> &leap_year,
               const std::vector<double> &leap_month);

    /**
     * The moment of a text such as `2024-01-01`, `2024-1-1 6:00:0.0` or
     * `2024-01-01T06:00+01:00`; nothing if that is no date of this calendar.
     */
    std::optional<double>
    parse(const std::string &text) const;

    /** As `2024-01-01 06:00`, with seconds if there are any. */
    std::string
    format(double moment) const;

    std::string name;

  private:
    enum class Rule
    {
      no_leap_years,
      julian,
      gregorian,
      /** Julian up to 1582-10-04, and Gregorian from the next day, 1582-10-15. */
      mixed
    };

    /** Nothing if there is no such day. */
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
