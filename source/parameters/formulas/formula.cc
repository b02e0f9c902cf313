#include <sphereflow/discretization/fields.h>
#include <sphereflow/parameters/checks.h>
#include <sphereflow/parameters/formula.h>

#include <deal.II/base/function_parser.h>

#include "base/format.h"
#include "base/text.h"
#include "parameters/formulas/formula_syntax.h"

#include <set>
#include <sstream>

namespace SphereFlow
{
  namespace
  {
    using Constants = std::map<std::string, double>;

    /**
     * Variables maps the name of each variable to the text that the parser sees in its
     * place, since the parser has only three variables besides the time.
     */
    using Variables = std::map<std::string, std::string>;

    const Variables variables = {{"x", "x"},
                                 {"y", "y"},
                                 {"z", "z"},
                                 {"t", "t"},
                                 {"lat", "atan2(z,sqrt(x*x+y*y))"},
                                 {"lon", "(atan2(y,x)+(y<0)*2*pi)"}};

    /**
     * An expression without x, y and z gets its angles as the parser's x and y, so that
     * each angle is computed only once.
     */
    const Variables angles = {{"t", "t"}, {"lat", "x"}, {"lon", "y"}};

    const Variables no_variables;

    /** The limit on the length of an expression is muParser's. */
    constexpr std::size_t max_length    = 19999;
    constexpr std::size_t max_constants = 5000;


    void
    require_short(const std::string &expression)
    {
      if (expression.size() > max_length)
        throw ExcBadInput(
          "the formula " + in_quotes(expression) + " has " +
          std::to_string(expression.size()) + " characters, and the limit is " +
          std::to_string(max_length) +
          ". Shorten it with 'Constants', or use a coefficient file or a plugin.");
    }


    /** Return the words in @p text, which are names, functions and parts of numbers. */
    std::set<std::string>
    words_in(const std::string &text)
    {
      std::set<std::string> words;
      for (auto word = text.begin(); word != text.end();)
        {
          const auto end = std::find_if_not(word, text.end(), is_word_letter);
          words.emplace(word, end);
          word = std::find_if(end, text.end(), is_word_letter);
        }
      return words;
    }


    bool
    has_cartesian_coordinates(const std::string &text)
    {
      const std::set<std::string> words = words_in(text);
      return words.count("x") + words.count("y") + words.count("z") > 0;
    }


    /** Return the latitude and the longitude of @p p, as `variables` defines them. */
    dealii::Point<3>
    angles_of(const dealii::Point<3> &p)
    {
      return {std::atan2(p[2], std::sqrt(p[0] * p[0] + p[1] * p[1])),
              std::atan2(p[1], p[0]) + (p[1] < 0 ? 2 * dealii::numbers::PI : 0),
              0};
    }


    /** Return the pieces of @p text between the commas that are outside all brackets. */
    std::vector<std::string>
    split_at_outer_commas(std::string text)
    {
      int depth = 0;
      for (char &letter : text)
        if (letter == '(' || letter == ')')
          depth += letter == '(' ? 1 : -1;
        else if (letter == ',' && depth == 0)
          letter = '\n';
      return split(text, '\n');
    }


    /**
     * Return the text that FunctionParser is to see in the place of a variable or a
     * constant. Throw ExcBadInput if @p name is neither.
     */
    std::string
    translate_name(const std::string &name,
                   const Constants   &constants,
                   const Variables   &translations)
    {
      if (constants.count(name) > 0)
        return name;
      if (translations.count(name) > 0)
        return translations.at(name);
      std::vector<std::string> known;
      for (const auto &[variable, text] : variables)
        if (!translations.empty())
          known.push_back(variable);
      for (const auto &[constant, value] : constants)
        known.push_back(constant);
      throw ExcBadInput(
        in_quotes(name) + " is not defined." + suggestion(name, known) +
        (known.size() > 30 ? "" : " The names here are " + join(known) + "."));
    }


    /**
     * Return @p text with lat and lon written out for the parser. Throw ExcBadInput for
     * anything that the parser would take in another sense than the user means.
     */
    std::string
    translate(const std::string &text,
              const Constants   &constants,
              const Variables   &translations,
              bool              &uses_time)
    {
      if (split_at_outer_commas(text + " 0").size() > 1)
        throw ExcBadInput(in_quotes(text) +
                          " has a comma outside a function's brackets. Write 1.5 for one "
                          "and a half, and ';' between components.");

      std::string result;
      for (std::size_t i = 0, end = 0; i < text.size(); i = end)
        {
          end = std::max<std::size_t>(
            std::find_if_not(text.begin() + i, text.end(), is_word_letter) - text.begin(),
            i + 1);
          std::string token   = text.substr(i, end - i);
          const bool  is_name = is_word_letter(text[i]) && std::isdigit(text[i]) == 0 &&
                               (i == 0 || text[i - 1] != '.');
          if (token == "=" && text[end] != '=' &&
              (i == 0 || std::strchr("<>=!", text[i - 1]) == nullptr))
            throw ExcBadInput(in_quotes(text) +
                              " has a single '='. Write '==' to compare.");
          if (token == "*" && text[end] == '*')
            throw ExcBadInput(in_quotes(text) + " has '**'. Write '^' for a power.");
          if (token == "rand" || token == "rand_seed")
            throw ExcBadInput("a formula with rand() is no function of place and time. "
                              "Use the model 'random' or 'stochastic stirring'.");
          if (is_name && trim(std::string_view(text).substr(end)).substr(0, 1) != "(")
            {
              uses_time = uses_time || token == "t";
              token     = translate_name(token, constants, translations);
            }
          // Without a space, the parser would take the letters after '&' or '|' for a
          // part of the operator.
          const bool ends_logic = (token == "&" || token == "|") && text[end] != token[0];
          result += token + (ends_logic ? " " : "");
        }
      return result;
    }


    std::unique_ptr<dealii::Function<3>>
    make_parser(const std::string &text,
                const Constants   &constants,
                const Variables   &translations,
                bool              &uses_time)
    {
      require_short(text);
      const std::string expression =
        translate(with_plain_exponents(text), constants, translations, uses_time);
      require_short(expression);
      // The parser takes time for each constant that it is told of, so it gets only the
      // constants that the expression uses.
      Constants used;
      for (const std::string &word : words_in(expression))
        if (const auto constant = constants.find(word); constant != constants.end())
          used.insert(*constant);

      auto       parser = std::make_unique<dealii::FunctionParser<3>>();
      const auto refuse = [&](const std::string &reason) {
        throw ExcBadInput("cannot read the formula " + in_quotes(text) + ": " + reason +
                          " Check its brackets, operators and function names.");
      };
      try
        {
          check_formula_syntax(text);
          // The parser reads the text only at the first evaluation, so one follows at
          // once.
          parser->initialize("x,y,z,t", expression, used, true);
          parser->value({0.48, 0.6, 0.64});
        }
      catch (const ExcBadInput &error)
        {
          refuse(error.what());
        }
      catch (const dealii::ExceptionBase &error)
        {
          // After the syntax check, only the parser's other limits can fail, such as the
          // limit on the length of a name.
          std::ostringstream info;
          error.print_info(info);
          const std::string reason = info.str();
          const std::size_t start  = reason.find("said: ");
          refuse(
            std::string(trim(reason.substr(start == std::string::npos ? 0 : start + 6))) +
            ".");
        }
      return parser;
    }
  } // namespace


  Constants
  parse_constants(const std::string &text)
  {
    Constants                      constants   = {{"pi", dealii::numbers::PI}};
    const std::vector<std::string> definitions = split_at_outer_commas(text);
    if (definitions.size() > max_constants)
      throw ExcBadInput("there are " + std::to_string(definitions.size()) +
                        " constants, and the limit is " + std::to_string(max_constants) +
                        ". For so much data, use a coefficient file or a plugin.");
    for (const std::string &definition : definitions)
      {
        const std::size_t equals = std::min(definition.find('='), definition.size());
        const std::array<std::string, 2> sides = {
          std::string(trim(definition.substr(0, equals))),
          std::string(trim(definition.substr(std::min(equals + 1, definition.size()))))};
        if (sides[0].empty() || sides[1].empty() ||
            !std::all_of(sides[0].begin(), sides[0].end(), is_word_letter) ||
            std::isdigit(sides[0][0]) != 0)
          throw ExcBadInput(in_quotes(definition) +
                            " defines no constant. Write 'a = 1.5, b = 2 * a'.");
        if (variables.count(sides[0]) > 0 ||
            (constants.count(sides[0]) > 0 && sides[0] != "pi"))
          throw ExcBadInput("the name " + in_quotes(sides[0]) +
                            " is taken. Choose another.");
        bool         uses_time = false;
        const double value =
          make_parser(sides[1], constants, no_variables, uses_time)->value({});
        constants[sides[0]] = value;
      }
    return constants;
  }


  Formula::Formula(const std::string &expressions, const std::string &constants)
    : dealii::Function<3>(split(expressions, ';').size() > 1 ? 3 : 1)
    , takes_angles(!has_cartesian_coordinates(expressions))
    , texts(split(expressions, ';'))
  {
    if (texts.empty() || texts.size() > 3)
      throw ExcBadInput("there are " + std::to_string(texts.size()) +
                        " expressions. Give one for a scalar, or 'east; north' or three "
                        "Cartesian components for a vector.");
    const Constants values =
      for_entry("Constants", [&] { return parse_constants(constants); });
    for (const std::string &text : texts)
      parsers.push_back(
        make_parser(text, values, takes_angles ? angles : variables, uses_time));
  }


  void
  Formula::set_time(const double time)
  {
    dealii::Function<3>::set_time(time);
    for (const auto &parser : parsers)
      parser->set_time(time);
  }


  double
  Formula::evaluate(const dealii::Point<3> &point,
                    const dealii::Point<3> &angles_of_point,
                    const unsigned int      expression) const
  {
    const double value =
      parsers[expression]->value(takes_angles ? angles_of_point : point);
    if (!std::isfinite(value))
      {
        const Place place(point);
        throw ExcBadInput("the formula " + in_quotes(texts[expression]) +
                          " is not finite at latitude " +
                          format_rounded(place.latitude / degrees) + ", longitude " +
                          format_rounded(place.longitude / degrees) +
                          (uses_time ? " and t = " + format_rounded(get_time(), 8) : "") +
                          ". Look for a division by zero, an overflow, or a root or "
                          "logarithm of a negative number.");
      }
    return value;
  }


  double
  Formula::value(const dealii::Point<3> &point, const unsigned int component) const
  {
    if (parsers.size() != 2)
      return evaluate(point, takes_angles ? angles_of(point) : point, component);
    dealii::Vector<double> values(3);
    vector_value(point, values);
    return values[component];
  }


  void
  Formula::vector_value(const dealii::Point<3> &point,
                        dealii::Vector<double> &values) const
  {
    if (parsers.size() == 2)
      {
        const dealii::Point<3> both = angles_of(point);
        const Place            place(both[0], both[1]);
        (evaluate(point, both, 0) * place.east + evaluate(point, both, 1) * place.north)
          .unroll(values.begin(), values.end());
      }
    else
      dealii::Function<3>::vector_value(point, values);
  }
} // namespace SphereFlow
