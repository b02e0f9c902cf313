#ifndef sphereflow_verification_report_json_text_h
#define sphereflow_verification_report_json_text_h

#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /** A value as JSON text. Boost's property tree would write each number as a string. */
  class Json
  {
  public:
    using Members = std::vector<std::pair<std::string, Json>>;

    /** `null` */
    Json() = default;

    /** NaN is `null`, and an infinity the largest number that there is. */
    Json(double number);

    /** Bytes that are not UTF-8 become the replacement character. */
    Json(const std::string &text);

    static Json
    boolean(bool value);

    static Json
    array(const std::vector<Json> &items);

    static Json
    object(const Members &members);

    const std::string &
    text() const
    {
      return written;
    }

  private:
    /** Each line is indented between the brackets. */
    static Json
    enclose(char opening, const std::vector<std::string> &items, char closing);

    std::string written = "null";
  };
} // namespace SphereFlow::IO

#endif
