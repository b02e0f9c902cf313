#include "parameters/formulas/formula_syntax.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>

namespace SphereFlow
{
  namespace
  {
    constexpr unsigned int any_number = 0;

    /**
     * Return the number of arguments that @p function takes. Throw ExcBadInput unless all
     * versions of deal.II have the function.
     */
    unsigned int
    n_arguments_of(const std::string &function)
    {
      std::map<std::string, unsigned int> known = {{"atan2", 2}, {"pow", 2}, {"if", 3}};
      for (const std::string &name : split("min max sum avg", ' '))
        known[name] = any_number;
      for (const std::string &name : split(
             "sin cos tan cot sec csc asin acos atan sinh cosh tanh asinh acosh atanh "
             "exp ln log log2 log10 sqrt abs sign int rint ceil floor erfc",
             ' '))
        known[name] = 1;
      if (known.count(function) > 0)
        return known.at(function);

      std::vector<std::string> names;
      names.reserve(known.size());
      for (const auto &[name, count] : known)
        names.push_back(name);
      throw ExcBadInput("there is no function " + in_quotes(function) + "." +
                        suggestion(function, names));
    }


    /**
     * A SyntaxCheck follows the tokens of an expression, which are by turns operands and
     * the operators that join them.
     */
    class SyntaxCheck
    {
    public:
      void
      take_operand(const std::string &token, std::string_view &rest)
      {
        const bool is_number = std::isdigit(token[0] & 0x7F) != 0 || token[0] == '.';
        const bool is_name   = !is_number && is_word_letter(token[0]);
        const bool is_sign   = token == "+" || token == "-";
        if (std::exchange(follows_sign, is_sign) && is_sign)
          throw ExcBadInput("there are too many signs in a row.");
        if (is_number && !parse_exact(with_plain_exponents(token)))
          throw ExcBadInput(in_quotes(token) + " is no number.");

        if (is_name && rest.substr(0, 1) == "(")
          {
            brackets.push_back({token, n_arguments_of(token)});
            rest.remove_prefix(1);
          }
        else if (token == "(")
          brackets.emplace_back();
        else if (is_number || is_name)
          wants_operand = false;
        else if (!is_sign)
          throw ExcBadInput("a value is missing before " + in_quotes(token) + ".");
      }

      void
      take_operator(const std::string &token)
      {
        Bracket &bracket = brackets.back();
        if (token == ")" || token == ",")
          {
            end_argument();
            if (brackets.size() == 1)
              throw ExcBadInput("no parenthesis is open at " + in_quotes(token) + ".");
          }
        else if (token == "?")
          ++bracket.n_open_choices;
        else if (token == ":" && bracket.n_open_choices > 0)
          --bracket.n_open_choices;
        else if (!is_among(token, "+ - * / ^ < > <= >= == != & && | ||"))
          throw ExcBadInput("an operator such as '*' is missing before " +
                            in_quotes(token) + ".");

        wants_operand = token != ")";
        if (token == ")")
          {
            if (bracket.n_wanted != any_number && bracket.n_given != bracket.n_wanted)
              throw ExcBadInput(in_quotes(bracket.function + "()") + " takes " +
                                std::to_string(bracket.n_wanted) + " argument" +
                                (bracket.n_wanted == 1 ? "" : "s") + ", and not " +
                                std::to_string(bracket.n_given) + ".");
            brackets.pop_back();
          }
      }

      void
      finish()
      {
        if (wants_operand)
          throw ExcBadInput("a value is missing at the end.");
        if (brackets.size() > 1)
          throw ExcBadInput("a parenthesis is not closed.");
        end_argument();
      }

      bool wants_operand = true;

    private:
      void
      end_argument()
      {
        if (brackets.back().n_open_choices > 0)
          throw ExcBadInput("a '?' has no ':'.");
        ++brackets.back().n_given;
      }

      struct Bracket
      {
        std::string  function;
        unsigned int n_wanted       = 1;
        unsigned int n_given        = 0;
        unsigned int n_open_choices = 0;
      };

      /** The first of the open brackets stands for the whole expression. */
      std::vector<Bracket> brackets{1};
      bool                 follows_sign = false;
    };
  } // namespace


  std::string_view
  first_token(const std::string_view text)
  {
    constexpr std::string_view digits = "0123456789";
    const auto skip = [&](const std::size_t start, const std::string_view letters) {
      return std::min(text.find_first_not_of(letters, start), text.size());
    };
    std::size_t end = skip(0, ".0123456789");
    if (end > 0 && end < text.size() && std::strchr("eEdD", text[end]) != nullptr)
      end = skip(skip(end + 1, "+-"), digits);
    if (end == 0)
      end = std::find_if_not(text.begin(), text.end(), is_word_letter) - text.begin();
    for (const std::string_view pair : {"<=", ">=", "==", "!=", "&&", "||"})
      if (text.substr(0, 2) == pair)
        end = 2;
    return text.substr(0, end > 0 ? end : std::max<std::size_t>(utf8_length(text), 1));
  }


  std::string
  with_plain_exponents(std::string_view expression)
  {
    std::string plain;
    while (!expression.empty())
      {
        std::string token(first_token(expression));
        expression.remove_prefix(token.size());
        if (std::isdigit(token[0] & 0x7F) != 0 || token[0] == '.')
          std::replace_if(
            token.begin(),
            token.end(),
            [](const char c) { return c == 'd' || c == 'D'; },
            'e');
        plain += token;
      }
    return plain;
  }


  void
  check_formula_syntax(std::string_view expression)
  {
    SyntaxCheck check;
    while (!(expression = trim(expression)).empty())
      {
        const std::string token(first_token(expression));
        expression = trim(expression.substr(token.size()));
        if (check.wants_operand)
          check.take_operand(token, expression);
        else
          check.take_operator(token);
      }
    check.finish();
  }
} // namespace SphereFlow
