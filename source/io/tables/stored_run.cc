#include "io/tables/stored_run.h"

#include <sphereflow/exceptions.h>
#include <sphereflow/io/coefficient_file.h>

#include "base/text.h"
#include "io/files/text_file.h"
#include "io/tables/table_reader.h"

namespace SphereFlow::IO
{
  std::map<double, std::filesystem::path>
  list_coefficient_files(const std::filesystem::path &directory)
  {
    std::map<double, std::filesystem::path> files;
    std::error_code                         error;
    for (const auto &entry :
         std::filesystem::directory_iterator(directory / "coefficients", error))
      if (number_in_series(entry.path()) && entry.path().extension() == ".txt" &&
          !entry.path().stem().has_extension())
        if (const auto [other, is_new] =
              files.emplace(read_coefficient_header(entry.path()).time, entry.path());
            !is_new)
          throw ExcBadInput(
            entry.path().string() + " and " + other->second.string() +
            " have the same time, so they are not of one run. Move one of them away.");
    return files;
  }


  TangentField
  read_stored_velocity(const std::filesystem::path &path)
  {
    const auto read = [](const std::filesystem::path &file) {
      return read_coefficients(file, 16383, [](const Message &warning) {
        throw ExcBadInput(warning.text);
      });
    };
    TangentField            velocity{read(path)};
    const CoefficientHeader header = read_coefficient_header(path);
    if (!header.has_gradient_part)
      return velocity;

    const std::string           name  = path.filename();
    const std::filesystem::path other = path.parent_path().parent_path() /
                                        "gradient-part" /
                                        ("gradient-part" + name.substr(name.rfind('-')));
    if (!std::filesystem::exists(other) ||
        read_coefficient_header(other).time != header.time)
      throw ExcBadInput(other.string() + " is missing or of another time, and " +
                        path.string() +
                        " has only the solenoidal part of its velocity. Copy the whole "
                        "output directory, or run it again.");
    velocity.gradient_part = read(other);
    return velocity;
  }


  std::optional<std::size_t>
  number_in_series(const std::filesystem::path &file)
  {
    const std::string name  = file.filename();
    const std::string start = file.parent_path().filename().string() + "-";
    if (name.rfind(start, 0) != 0)
      return {};
    const std::string digits =
      name.substr(start.size(), name.find('.', start.size()) - start.size());
    // A number of eight digits is more than a run has frames, and is likely a date.
    if (digits.size() < 5 || digits.size() > 7 ||
        (digits.size() > 5 && digits[0] == '0') ||
        digits.find_first_not_of("0123456789") != std::string::npos)
      return {};
    return std::stoul(digits);
  }


  std::map<std::string, std::vector<double>>
  read_statistics(const std::filesystem::path &directory)
  {
    constexpr std::size_t max_file_size = std::size_t{2} << 30;
    std::string           text;
    try
      {
        text = read_text(directory / "statistics", max_file_size);
      }
    catch (const ExcBadInput &)
      {
        return {};
      }

    std::map<std::string, std::vector<double>> columns;
    std::vector<std::string>                   names;
    // A last line without its end is left out, as it may be cut off within a number.
    for_each_line(
      std::string_view(text).substr(0, text.rfind('\n') + 1),
      [&](const std::string_view line, std::size_t) {
        const std::string start = "# " + std::to_string(names.size() + 1) + ": ";
        if (line.substr(0, start.size()) == start)
          names.emplace_back(trim(line.substr(start.size())));
        else if (const std::vector<std::string> words = split(trim(line), ' ');
                 words.size() == names.size() && line.substr(0, 1) != "#")
          for (std::size_t c = 0; c < words.size(); ++c)
            columns[names[c]].push_back(parse_number(words[c]).value_or(std::nan("")));
      });
    return columns;
  }
} // namespace SphereFlow::IO
