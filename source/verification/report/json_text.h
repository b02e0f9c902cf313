#ifndef sphereflow_verification_report_json_text_h
#define sphereflow_verification_report_json_text_h

#include <string>
#include <vector>

namespace SphereFlow::Verification
{
  /**
   * A Json holds a value as JSON text. Boost's property tree does not serve, since it
   * would write each number as a string.
   */
  class Json
  {
  public:
    using Members = std::vector<std::pair<std::string, Json>>;

    /** Make the value `null`. */
    Json() = default;

    /**
     * Make a number. NaN becomes `null`, and an infinity the largest double of its sign.
     */
    Json(double number);

    /** Make a string. Bytes that are not UTF-8 become the replacement character. */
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
    /** Return the @p items between two brackets, with each of their lines indented. */
    static Json
    enclose(char opening, const std::vector<std::string> &items, char closing);

    std::string written = "null";
  };
} // namespace SphereFlow::Verification

#endif
