#include "io/netcdf/units.h"

#include <sphereflow/exceptions.h>

#include "base/text.h"

#include <udunits2.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <mutex>

namespace SphereFlow::IO
{
  namespace
  {
    /**
     * A UnitSystem gives one thread the use of UDUNITS-2, and silences its messages
     * meanwhile. It holds a lock, since the library's parser and its handler of messages
     * serve the whole process.
     */
    class UnitSystem
    {
    public:
      UnitSystem()
        : lock(mutex)
        , earlier_handler(ut_set_error_message_handler(ut_ignore))
      {}

      UnitSystem(const UnitSystem &) = delete;

      UnitSystem &
      operator=(const UnitSystem &) = delete;

      ~UnitSystem()
      {
        ut_set_error_message_handler(earlier_handler);
      }

      std::optional<double>
      factor(const std::string &from, const std::string &to) const
      {
        const Unit source = parse(from);
        const Unit target = parse(to);
        if (!source || !target || ut_are_convertible(source.get(), target.get()) == 0)
          return {};
        const std::unique_ptr<cv_converter, void (*)(cv_converter *)> converter(
          ut_get_converter(source.get(), target.get()), cv_free);
        // UDUNITS-2 also converts reciprocal, shifted and logarithmic units, which no
        // factor can do, so those conversions are refused.
        const double one = cv_convert_double(converter.get(), 1);
        return cv_convert_double(converter.get(), 0) == 0 && one > 0 &&
                   std::isfinite(one) ?
                 std::optional(one) :
                 std::nullopt;
      }

    private:
      using Unit = std::unique_ptr<ut_unit, void (*)(ut_unit *)>;

      static Unit
      parse(const std::string &text)
      {
        if (system == nullptr && (system = ut_read_xml(nullptr)) == nullptr)
          throw ExcRunFailed(
            "UDUNITS-2 cannot read its list of units. Install that (libudunits2-data on "
            "Debian), or set UDUNITS2_XML_PATH to its file udunits2.xml.");
        const bool is_text = !text.empty() && text.size() < 200 &&
                             std::none_of(text.begin(),
                                          text.end(),
                                          [](const unsigned char c) { return c < ' '; });
        return {is_text ? ut_parse(system, text.c_str(), UT_UTF8) : nullptr, ut_free};
      }

      static inline std::mutex mutex;
      static inline ut_system *system = nullptr;

      std::lock_guard<std::mutex> lock;
      ut_error_message_handler    earlier_handler;
    };


    /**
     * Return what @p units mean if case, blanks and punctuation do not count, in the
     * spelling of UDUNITS-2. Return an empty text if there is no such reading.
     */
    std::string
    informal_reading(const std::string &units)
    {
      std::string text = to_lower(units);
      for (const auto &[from, to] : {std::pair<std::string, std::string>{" per ", "/"},
                                     {"_per_", "/"},
                                     {"\u207B\u00B9", "-1"},
                                     {"\u00B2", "2"}})
        if (const std::size_t at = text.find(from); at != std::string::npos)
          text.replace(at, from.size(), to);
      const auto is_ornament = [](const char c) {
        return std::string_view(" *^.(){}").find(c) != std::string_view::npos;
      };
      // Dropping the punctuation would change a number in front, such as 0.1 or 2.2.
      if (const std::size_t first = text.find_first_not_of(" (");
          first == std::string::npos || text[first] == '.' || text[first] == '0' ||
          text[first] == '2')
        return "";
      text.erase(std::remove_if(text.begin(), text.end(), is_ornament), text.end());
      if (text.rfind("1/", 0) == 0)
        text.erase(0, 1);

      for (const std::string time : {"second", "hour", "sec", "hr", "s", "h"})
        if (const std::size_t at = text.rfind(time + "-1");
            at != std::string::npos && at + time.size() + 2 == text.size())
          text = text.substr(0, at) + "/" + time;
      if (text.find_first_not_of("abcdefghijklmnopqrstuvwxyz2/") != std::string::npos)
        return "";

      static const std::map<std::string, std::string> habits = {{"kn", "knot"},
                                                                {"kph", "km/h"},
                                                                {"kmh", "km/h"},
                                                                {"mph", "mile/h"},
                                                                {"mm/s", "m2/s"},
                                                                {"mb", "mbar"},
                                                                {"pa", "Pa"},
                                                                {"hpa", "hPa"},
                                                                {"kpa", "kPa"},
                                                                {"hrs", "h"}};
      return habits.count(text) > 0  ? habits.at(text) :
             text.rfind('/', 0) == 0 ? "1" + text :
                                       text;
    }
  } // namespace


  std::optional<double>
  conversion_factor(const std::string &from, const std::string &to)
  {
    if (from == to)
      return 1;
    const UnitSystem system;
    for (const std::string &source : {from, informal_reading(from)})
      for (const std::string &target : {to, informal_reading(to)})
        if (const std::optional<double> factor = system.factor(source, target))
          return factor;
    return {};
  }
} // namespace SphereFlow::IO
