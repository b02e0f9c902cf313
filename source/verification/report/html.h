#ifndef sphereflow_verification_report_html_h
#define sphereflow_verification_report_html_h

#include <string>
#include <vector>

// Pieces of a page. Arguments are plain text, which stays text, unless they are called
// markup.
namespace SphereFlow::IO::Html
{
  std::string
  escaped(const std::string &text);

  /** The attributes are markup. */
  std::string
  element(const std::string &tag,
          const std::string &text,
          const std::string &attributes = "");

  /** Nothing if there are no items. */
  std::string
  list(const std::vector<std::string> &items, const std::string &name_of_class);

  /** The first row is the head. */
  std::string
  table(const std::string &id, const std::vector<std::vector<std::string>> &rows);
} // namespace SphereFlow::IO::Html

#endif
