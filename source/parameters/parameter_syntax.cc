#include "parameters/parameter_syntax.h"

#include <sphereflow/exceptions.h>

#include <boost/property_tree/json_parser.hpp>

#include "base/text.h"
#include "io/files/file_name.h"
#include "io/files/text_file.h"

#include <charconv>
#include <cstring>
#include <map>
#include <optional>
#include <sstream>

namespace SphereFlow
{
  namespace
  {
    /** Return @p name with single spaces between its words, and none around them. */
    std::string
    tidy(const std::string_view name)
    {
      std::istringstream stream{std::string(name)};
      return join({std::istream_iterator<std::string>(stream), {}}, " ");
    }


    /**
     * Statements collects the statements of one file, and refuses a statement that
     * contradicts an earlier one of that file.
     */
    class Statements
    {
    public:
      void
      add(Assignment assignment)
      {
        const auto [earlier, is_new] = own.emplace(assignment.path, assignment);
        if (!is_new && earlier->second.value != assignment.value)
          throw ExcBadInput(assignment.place + ": " + in_quotes(assignment.path) +
                            " is set twice: to " + in_quotes(assignment.value) +
                            " here, and to " + in_quotes(earlier->second.value) + " at " +
                            earlier->second.place + ". Remove one of the two.");
        all.push_back(std::move(assignment));
      }

      /** This list also has the statements of included files, which may be overridden. */
      std::vector<Assignment> all;

    private:
      std::map<std::string, Assignment> own;
    };


    /**
     * Split @p line into its content and its comment, at the first '#' that is neither
     * escaped nor in quotes.
     */
    std::pair<std::string, std::string>
    split_off_comment(const std::string_view line)
    {
      std::string content;
      std::size_t closing_quote = 0;
      for (std::size_t i = 0; i < line.size(); ++i)
        {
          const std::string_view before =
            line[i] == '"' || line[i] == '\'' ? trim(content) : "";
          if (i > closing_quote && !before.empty() &&
              (before.back() == '=' || before.back() == ',') &&
              line.find(line[i], i + 1) != std::string_view::npos)
            closing_quote = line.find(line[i], i + 1);
          if (line.substr(i, 2) == "\\#")
            ++i;
          else if (line[i] == '#' && i >= closing_quote)
            return {content, std::string(line.substr(i))};
          content += line[i];
        }
      return {content, ""};
    }


    /**
     * Return the value of a @p text of the form `$'...'`, in which `\xE9` stands for a
     * byte, or nothing for any other text.
     */
    std::optional<std::string>
    verbatim_value(const std::string_view text)
    {
      if (text.size() < 3 || text.substr(0, 2) != "$'" || text.back() != '\'')
        return {};
      std::string value;
      for (std::size_t i = 2; i + 1 < text.size(); ++i)
        if (unsigned int byte = 0;
            i + 4 < text.size() && text.substr(i, 2) == "\\x" &&
            std::from_chars(&text[i + 2], &text[i + 4], byte, 16).ptr == &text[i + 4] &&
            byte != 0)
          {
            value += char(byte);
            i += 3;
          }
        else
          value += text[i];
      return value;
    }


    class PrmReader
    {
    public:
      /**
       * Make a reader for @p file, whose statements stand inside the subsection
       * @p prefix. The readers of all included files share the count @p n_files, which
       * stops a file that includes itself.
       */
      PrmReader(std::filesystem::path file, std::string prefix, unsigned int &n_files)
        : file(std::move(file))
        , prefixes{std::move(prefix)}
        , n_files(n_files)
      {}

      std::vector<Assignment>
      read(const std::string &text)
      {
        std::string statement;
        std::size_t first_line = 0;
        IO::for_each_line(text + "\n\n",
                          [&](const std::string_view line, const std::size_t number) {
                            const auto [content, comment] = split_off_comment(line);
                            if (statement.empty())
                              first_line = number;
                            statement += trim(content);
                            if (!statement.empty() && statement.back() == '\\')
                              {
                                statement.pop_back();
                                return;
                              }
                            const bool is_doubtful =
                              comment.size() > 1 &&
                              std::isspace(static_cast<unsigned char>(comment[1])) == 0 &&
                              !content.empty() &&
                              std::strchr(" \t\"'", content.back()) == nullptr;
                            if (!statement.empty())
                              interpret(std::exchange(statement, {}),
                                        IO::line_of(file, first_line),
                                        is_doubtful ? comment : "");
                          });
        if (prefixes.size() > 1)
          throw ExcBadInput(open_places.back() +
                            ": this subsection is never closed. Add a line 'end'.");
        return std::move(statements.all);
      }

    private:
      void
      interpret(const std::string_view statement,
                const std::string     &place,
                const std::string     &doubtful_comment)
      {
        const std::string keyword =
          to_lower(statement.substr(0, statement.find_first_of(" \t")));
        const std::string_view rest   = trim(statement.substr(keyword.size()));
        const std::size_t      equals = rest.find('=');
        if (keyword == "set" && equals != std::string_view::npos)
          {
            const std::string_view           text     = trim(rest.substr(equals + 1));
            const std::optional<std::string> verbatim = verbatim_value(text);
            statements.add({prefixes.back() + tidy(rest.substr(0, equals)),
                            verbatim.value_or(std::string(unquote(text))),
                            place,
                            false,
                            doubtful_comment,
                            false,
                            verbatim.has_value()});
          }
        else if (keyword == "set")
          throw ExcBadInput(place + ": " + in_quotes(statement) +
                            " has no '='. Write 'set Name = value'.");
        else if (keyword == "subsection" && !rest.empty())
          {
            statements.all.push_back(
              {prefixes.back() + tidy(unquote(rest)), "", place, true});
            prefixes.push_back(statements.all.back().path + "/");
            open_places.push_back(place);
            if (prefixes.size() > 20)
              throw ExcBadInput(
                place +
                ": subsections are nested too deeply. Close each one with a line 'end'.");
          }
        else if (keyword == "end" && rest.empty())
          {
            if (prefixes.size() == 1)
              throw ExcBadInput(place + ": this 'end' closes no subsection. Remove it.");
            prefixes.pop_back();
            open_places.pop_back();
          }
        else if (keyword == "include" && !rest.empty())
          include(IO::find_input(file.parent_path(), unquote(rest)), place);
        else
          throw ExcBadInput(place + ": cannot make sense of " + in_quotes(statement) +
                            ". A line is 'set Name = value', 'subsection Name', 'end' or "
                            "'include FILE', and '#' starts a comment.");
      }

      void
      include(const std::filesystem::path &included, const std::string &place)
      {
        if (++n_files > 50)
          throw ExcBadInput(
            place +
            ": more than 50 files are included. Check that no file includes itself.");
        std::string text;
        try
          {
            text = IO::read_text(included, max_parameter_file_size);
          }
        catch (const ExcBadInput &error)
          {
            throw ExcBadInput(place + ": " + error.what());
          }
        for (Assignment &assignment :
             PrmReader(included, prefixes.back(), n_files).read(text))
          statements.all.push_back(std::move(assignment));
      }

      std::filesystem::path    file;
      std::vector<std::string> prefixes;
      std::vector<std::string> open_places;
      unsigned int            &n_files;
      Statements               statements;
    };


    void
    add_json(const boost::property_tree::ptree &object,
             const std::string                 &prefix,
             const std::string                 &place,
             Statements                        &statements)
    {
      for (const auto &[key, member] : object)
        {
          const std::string path = prefix + tidy(demangle(key));
          if (member.empty())
            statements.add({path, member.data(), place});
          else if (member.count("value") > 0) // ParameterHandler writes this form.
            statements.add({path, member.get<std::string>("value"), place});
          else if (member.front().first.empty())
            {
              std::vector<std::string> items;
              for (const auto &item : member)
                if (item.second.empty())
                  items.push_back(item.second.data());
                else
                  throw ExcBadInput(place + ": the list " + in_quotes(path) +
                                    " may hold only numbers and strings.");
              statements.add({path, join(items), place});
            }
          else
            {
              statements.all.push_back({path, "", place, true});
              add_json(member, path + "/", place, statements);
            }
        }
    }


    /**
     * Throw ExcBadInput if @p json has a `null`, which Boost's parser would hand on as
     * the text "null".
     */
    void
    refuse_null(const std::string &json, const std::filesystem::path &file)
    {
      bool is_in_string = false;
      for (std::size_t i = 0; i < json.size();
           i += is_in_string && json[i] == '\\' ? 2 : 1)
        if (json[i] == '"')
          is_in_string = !is_in_string;
        else if (!is_in_string && json.compare(i, 4, "null") == 0)
          throw ExcBadInput(
            IO::line_of(file, 1 + std::count(json.data(), &json[i], '\n')) +
            ": null is no value. Leave the entry out for its default, or write \"\" for "
            "an empty one.");
    }


    std::vector<Assignment>
    read_json(const std::string &text, const std::filesystem::path &file)
    {
      // Boost's parser recurses for each bracket, so too many would overflow the stack.
      if (std::count(text.begin(), text.end(), '{') +
            std::count(text.begin(), text.end(), '[') >
          2000)
        throw ExcBadInput(
          file.string() +
          " has more than 2000 objects and lists. Check that it is the file you meant.");
      refuse_null(text, file);
      boost::property_tree::ptree tree;
      std::istringstream          stream(text);
      try
        {
          boost::property_tree::read_json(stream, tree);
        }
      catch (const boost::property_tree::json_parser_error &error)
        {
          throw ExcBadInput(IO::line_of(file, error.line()) +
                            ": this is not valid JSON: " + error.message() + ".");
        }
      Statements statements;
      add_json(tree, "", file.string(), statements);
      return statements.all;
    }
  } // namespace


  std::string
  demangle(const std::string &name)
  {
    // An underscore that starts no valid escape stands for itself, since a user may have
    // typed the name.
    const auto byte_at = [&](const std::size_t i) {
      unsigned int byte = 0;
      const bool   is_escape =
        i + 2 < name.size() && name[i] == '_' &&
        std::from_chars(&name[i + 1], &name[i + 3], byte, 16).ptr == &name[i + 3];
      return is_escape ? byte : 0;
    };
    std::string plain;
    for (std::size_t i = 0; i < name.size();)
      {
        std::string bytes;
        while (bytes.size() < 4 && byte_at(i + 3 * bytes.size()) != 0)
          bytes += char(byte_at(i + 3 * bytes.size()));
        const std::size_t length = utf8_length(bytes);
        plain += length > 0 ? bytes.substr(0, length) : name.substr(i, 1);
        i += std::max<std::size_t>(3 * length, 1);
      }
    return plain;
  }


  std::vector<Assignment>
  read_assignments(const std::filesystem::path &file)
  {
    const std::string       text        = IO::read_text(file, max_parameter_file_size);
    unsigned int            n_files     = 1;
    std::vector<Assignment> assignments = trim(text).substr(0, 1) == "{" ?
                                            read_json(text, file) :
                                            PrmReader(file, "", n_files).read(text);
    if (std::all_of(assignments.begin(), assignments.end(), [](const Assignment &a) {
          return a.is_subsection;
        }))
      throw ExcBadInput(file.string() +
                        " sets no parameter. 'sphereflow --print-parameters' gives a "
                        "file to start from.");
    return assignments;
  }


  std::string
  spelling_of(const std::string &value)
  {
    std::string plain = value;
    IO::make_plain(plain);
    const auto is_control = [](const unsigned char letter) {
      return letter < ' ';
    };
    const bool is_plain = plain == value && unquote(trim(value)) == value &&
                          !verbatim_value(value) &&
                          (value.empty() || value.back() != '\\') &&
                          std::none_of(value.begin(), value.end(), is_control);
    std::string text;
    for (const char letter : value)
      if (is_plain)
        text += letter == '#' ? "\\#" : std::string(1, letter);
      else
        text += is_control(letter) || (letter & 0x80) != 0 ||
                    std::strchr("\\'#", letter) != nullptr ?
                  escaped_byte(letter) :
                  std::string(1, letter);
    return is_plain ? text : "$'" + text + "'";
  }


  std::string
  plain_path(const std::string &path)
  {
    std::vector<std::string> names = split(path, '/');
    for (std::string &name : names)
      name = tidy(name);
    return join(names, "/");
  }


  Assignment
  parse_override(const std::string &text)
  {
    const std::size_t equals = text.find('=');
    const std::string place  = "--set " + in_quotes(text);
    if (equals == std::string::npos)
      throw ExcBadInput(place + " has no '='. Write --set \"Subsection/Name=value\".");
    return {plain_path(text.substr(0, equals)),
            std::string(unquote(trim(std::string_view(text).substr(equals + 1)))),
            place,
            false,
            "",
            true};
  }
} // namespace SphereFlow
