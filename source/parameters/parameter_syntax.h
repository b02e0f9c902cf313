#ifndef sphereflow_parameters_parameter_syntax_h
#define sphereflow_parameters_parameter_syntax_h

#include <filesystem>
#include <string>
#include <vector>

namespace SphereFlow
{
  /** One statement of the input, with names as paths such as "Model/Radius". */
  struct Assignment
  {
    std::string path;
    std::string value;
    /** The file and line, or the option, for messages. */
    std::string place;
    /** A subsection is opened, and nothing is set. */
    bool is_subsection = false;
    /** The text that was cut off as a comment, if it touched the value as in `run#3`. */
    std::string doubtful_comment = {};
    bool        is_override      = false;
    /** It was written as `$'...'`, and keeps its blanks and control characters. */
    bool is_verbatim = false;
  };

  /** Parameter files and their includes may have this many bytes. */
  constexpr std::size_t max_parameter_file_size = std::size_t{4} << 20;

  /**
   * The statements of a file in ParameterHandler's syntax, or of a JSON file.
   *
   * ParameterHandler's own reader is not used, since it cannot say where a value came
   * from and passes over several mistakes in silence: a file that sets nothing, a
   * parameter that is set twice, quotes around a value.
   */
  std::vector<Assignment>
  read_assignments(const std::filesystem::path &file);

  /** What to write after `set Name =` so that it reads back as exactly this value. */
  std::string
  spelling_of(const std::string &value);

  /** With single spaces between words, and none around slashes. */
  std::string
  plain_path(const std::string &path);

  /** The argument of `--set`. */
  Assignment
  parse_override(const std::string &text);

  /** Undo the way ParameterHandler writes names in XML and JSON: `End_20time`. */
  std::string
  demangle(const std::string &name);
} // namespace SphereFlow

#endif
