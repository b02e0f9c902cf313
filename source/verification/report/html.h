#ifndef sphereflow_verification_report_html_h
#define sphereflow_verification_report_html_h

#include <string>
#include <vector>

// These functions return pieces of an HTML page. They escape their arguments, so that
// text stays text, unless an argument is said to be markup.
namespace SphereFlow::Verification::Html
{
  std::string
  escaped(const std::string &text);

  /** Return the element @p tag around @p text. The @p attributes are markup. */
  std::string
  element(const std::string &tag,
          const std::string &text,
          const std::string &attributes = "");

  /** Return a list of the @p items, or an empty string if there are none. */
  std::string
  list(const std::vector<std::string> &items, const std::string &name_of_class);

  /** Return a table of the @p rows, of which the first is the head. */
  std::string
  table(const std::string &id, const std::vector<std::vector<std::string>> &rows);
} // namespace SphereFlow::Verification::Html

#endif
