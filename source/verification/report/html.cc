#include "verification/report/html.h"

namespace SphereFlow::Verification::Html
{
  std::string
  escaped(const std::string &text)
  {
    std::string result;
    for (const char letter : text)
      if (std::string_view("&<>\"'").find(letter) != std::string_view::npos)
        result += "&#" + std::to_string(int(letter)) + ";";
      else
        result += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    return result;
  }


  std::string
  element(const std::string &tag, const std::string &text, const std::string &attributes)
  {
    return "<" + tag + (attributes.empty() ? "" : " ") + attributes + ">" +
           escaped(text) + "</" + tag + ">\n";
  }


  std::string
  list(const std::vector<std::string> &items, const std::string &name_of_class)
  {
    std::string markup;
    for (const std::string &item : items)
      markup += element("li", item);
    return items.empty() ?
             "" :
             "<ul class='" + escaped(name_of_class) + "'>\n" + markup + "</ul>\n";
  }


  std::string
  table(const std::string &id, const std::vector<std::vector<std::string>> &rows)
  {
    std::string markup = "<div class='table'><table id='" + escaped(id) + "'>\n";
    for (std::size_t r = 0; r < rows.size(); ++r)
      {
        markup += "<tr>";
        for (const std::string &cell : rows[r])
          markup += element(r == 0 ? "th" : "td", cell);
        markup += "</tr>\n";
      }
    return markup + "</table></div>\n";
  }
} // namespace SphereFlow::Verification::Html
