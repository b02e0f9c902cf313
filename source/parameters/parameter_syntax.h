#ifndef sphereflow_parameters_parameter_syntax_h
#define sphereflow_parameters_parameter_syntax_h

#include <filesystem>
#include <string>
#include <vector>

namespace SphereFlow
{
  /**
   * An Assignment is one statement of the input. It names a parameter or a subsection by
   * a path such as "Model/Radius".
   */
  struct Assignment
  {
    std::string path;
    std::string value;
    /** Messages name this place, which is the file and the line, or the option. */
    std::string place;
    /** This flag is set if the statement opens a subsection, and sets nothing. */
    bool is_subsection = false;
    /** This text was cut off as a comment though it touched the value, as in `run#3`. */
    std::string doubtful_comment = {};
    bool        is_override      = false;
    /** A verbatim value was written as `$'...'`, and keeps blanks and control bytes. */
    bool is_verbatim = false;
  };

  /** A parameter file, and each file that it includes, may have this many bytes. */
  constexpr std::size_t max_parameter_file_size = std::size_t{4} << 20;

  /**
   * Return the statements of @p file, which is in ParameterHandler's syntax or in JSON.
   * Throw ExcBadInput if the file cannot be read or its syntax is wrong.
   *
   * ParameterHandler's own reader is not used, since it cannot say where a value came
   * from, and passes over several mistakes in silence: a file that sets nothing, a
   * parameter that is set twice, and quotes around a value.
   */
  std::vector<Assignment>
  read_assignments(const std::filesystem::path &file);

  /**
   * Return what to write after `set Name =` so that it reads back as exactly @p value.
   */
  std::string
  spelling_of(const std::string &value);

  /** Return @p path with single spaces between words, and none around slashes. */
  std::string
  plain_path(const std::string &path);

  /** Return the assignment in @p text, which is the argument of the option `--set`. */
  Assignment
  parse_override(const std::string &text);

  /**
   * Return @p name without the escapes that ParameterHandler writes in XML and JSON, so
   * that `End_20time` becomes `End time`.
   */
  std::string
  demangle(const std::string &name);
} // namespace SphereFlow

#endif
