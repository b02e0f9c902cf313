#include "verification/report/json_text.h"

#include "base/format.h"
#include "base/text.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace SphereFlow::Verification
{
  Json::Json(const double number)
  {
    constexpr double largest = std::numeric_limits<double>::max();
    if (!std::isnan(number))
      written = format_exact(std::clamp(number, -largest, largest));
  }


  Json::Json(const std::string &text)
    : written("\"")
  {
    for (std::size_t i = 0, length = 0; i < text.size();
         i += std::max<std::size_t>(length, 1))
      {
        const auto code = static_cast<unsigned char>(text[i]);
        length          = utf8_length(std::string_view(text).substr(i));
        if (length == 0)
          written += "\\ufffd";
        else if (code < ' ')
          written +=
            std::string("\\u00") + "01"[code / 16] + "0123456789abcdef"[code % 16];
        else
          written.append(code == '"' || code == '\\' ? "\\" : "").append(text, i, length);
      }
    written += '"';
  }


  Json
  Json::boolean(const bool value)
  {
    Json json;
    json.written = value ? "true" : "false";
    return json;
  }


  Json
  Json::array(const std::vector<Json> &items)
  {
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const Json &item : items)
      texts.push_back(item.written);
    return enclose('[', texts, ']');
  }


  Json
  Json::object(const Members &members)
  {
    std::vector<std::string> texts;
    for (const auto &[name, value] : members)
      texts.push_back(Json(name).written + ": " + value.written);
    return enclose('{', texts, '}');
  }


  Json
  Json::enclose(const char                      opening,
                const std::vector<std::string> &items,
                const char                      closing)
  {
    Json json;
    json.written = opening;
    if (!items.empty())
      {
        for (const char letter : "\n" + join(items, ",\n"))
          json.written += letter == '\n' ? "\n  " : std::string(1, letter);
        json.written += '\n';
      }
    json.written += closing;
    return json;
  }
} // namespace SphereFlow::Verification
