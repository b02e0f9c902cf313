#include "parameters/formulas/expression.h"

#include "base/format.h"
#include "base/text.h"
#include "parameters/formulas/formula_syntax.h"

#include <algorithm>
#include <cmath>

namespace SphereFlow
{
  namespace
  {
    constexpr std::array<std::string_view, 6> variable_names = {
      {"x", "y", "z", "lat", "lon", "t"}};

    constexpr std::size_t slot_of_time = 5;


    /** Return how tightly muParser binds an operator. The sign is called "neg". */
    int
    precedence_of(const std::string &name)
    {
      int level = 0;
      for (const char *names :
           {"(", "? :", "| ||", "& &&", "< > <= >= == !=", "+ -", "* / neg", "^"})
        if (++level; is_among(name, names))
          return level;
      return 0;
    }
  } // namespace


  /** A Reader turns the tokens of a text into steps, by the shunting-yard algorithm. */
  class Expression::Reader
  {
  public:
    explicit Reader(Expression &expression)
      : expression(expression)
    {}

    std::size_t
    read(std::string_view text, const std::map<std::string, double> &constants)
    {
      for (bool wants_operand = true; !(text = trim(text)).empty();)
        {
          const std::string token(first_token(text));
          text = trim(text.substr(token.size()));
          if (!wants_operand)
            {
              take_operator(token);
              wants_operand = token != ")";
            }
          else if (token == "(" || (is_word_letter(token[0]) && text.substr(0, 1) == "("))
            {
              pending.push_back({"(", token, operands.size()});
              text.remove_prefix(token == "(" ? 0 : 1);
            }
          else if (token == "-")
            pending.push_back({"neg", "", operands.size()});
          else if (token != "+")
            {
              operands.push_back(value_of(token, constants));
              wants_operand = false;
            }
        }
      while (!pending.empty())
        reduce();
      return operands.back().slot;
    }

    /** Add the steps of the derivative by a @p variable, and return its slot. */
    std::size_t
    differentiate(const std::size_t variable)
    {
      // These are the derivatives by the first and the second operand, a and b, of an
      // operation with the result c. Those that jump have none.
      static const std::map<Operation, std::vector<std::string>> partials = {
        {Operation::add, {"1", "1"}},
        {Operation::subtract, {"1", "-1"}},
        {Operation::multiply, {"b", "a"}},
        {Operation::divide, {"1 / b", "-c / b"}},
        {Operation::power, {"b * a^(b - 1)", "c * log(a)"}},
        {Operation::exp, {"c"}},
        {Operation::log, {"1 / a"}},
        {Operation::sin, {"cos(a)"}},
        {Operation::cos, {"-sin(a)"}},
        {Operation::atan, {"1 / (1 + a * a)"}},
        {Operation::tanh, {"1 - c * c"}},
        {Operation::erfc, {"-exp(-a * a) / sqrt(atan(1))"}}};

      std::vector<Step> steps = expression.steps_in_time;
      steps.insert(steps.end(),
                   expression.steps_in_space.begin(),
                   expression.steps_in_space.end());
      // A slot whose derivative is zero has none here, so that no infinite partial
      // derivative is multiplied by it.
      std::map<std::size_t, Value> rates = {{variable, number(1)}};
      const auto rate_of                 = [&, zero = number(0)](const std::size_t slot) {
        return rates.count(slot) > 0 ? rates.at(slot) : zero;
      };
      for (const auto &[operation, arguments, result] : steps)
        {
          // The steps of other derivatives come after the result.
          if (result > expression.result)
            continue;
          const auto [a, b, c] = arguments;
          if (operation == Operation::choose && rates.count(b) + rates.count(c) > 0)
            rates[result] = Value{this, a}.then(operation, rate_of(b), rate_of(c));
          for (std::size_t k = 0;
               partials.count(operation) > 0 && k < partials.at(operation).size();
               ++k)
            if (rates.count(arguments[k]) > 0)
              {
                const Value partial = substitute(partials.at(operation)[k],
                                                 {{this, a}, {this, b}, {this, result}});
                rates[result]       = rate_of(result) + partial * rates.at(arguments[k]);
              }
        }
      return rate_of(expression.result).slot;
    }

  private:
    /** A Value stands for a slot, and its operators add steps. */
    struct Value
    {
      Value
      then(const Operation operation, const Value &b, const Value &c) const
      {
        return reader->add(operation, {slot, b.slot, c.slot});
      }

      Value
      then(const Operation operation, const Value &b) const
      {
        return then(operation, b, b);
      }

      Value
      then(const Operation operation) const
      {
        return then(operation, *this);
      }

      // clang-format off
      Value operator+(const Value &b) const { return then(Operation::add, b); }
      Value operator-(const Value &b) const { return then(Operation::subtract, b); }
      Value operator*(const Value &b) const { return then(Operation::multiply, b); }
      Value operator/(const Value &b) const { return then(Operation::divide, b); }
      Value operator<(const Value &b) const { return then(Operation::less, b); }
      // clang-format on

      Reader     *reader;
      std::size_t slot;
    };

    /** A Pending operator, or an open bracket, waits for its last operand. */
    struct Pending
    {
      std::string name;
      /** A bracket belongs to this function, which is "(" for a plain bracket. */
      std::string function;
      std::size_t first_operand;
    };

    Value
    number(const double value)
    {
      expression.slots.push_back({{value}});
      return {this, expression.slots.size() - 1};
    }

    Value
    value_of(const std::string &token, const std::map<std::string, double> &constants)
    {
      if (!given.empty() && is_among(token, "a b c"))
        return {this, given[token[0] - 'a'].slot};
      const auto *const variable =
        std::find(variable_names.begin(), variable_names.end(), token);
      expression.uses_angles = expression.uses_angles || is_among(token, "lat lon");
      if (variable != variable_names.end())
        return {this, std::size_t(variable - variable_names.begin())};
      return number(constants.count(token) > 0 ?
                      constants.at(token) :
                      parse_exact(with_plain_exponents(token)).value_or(0));
    }

    Value
    add(const Operation operation, const std::array<std::size_t, 3> &arguments)
    {
      Slot slot;
      for (const std::size_t argument : arguments)
        {
          slot.has_place = slot.has_place || expression.slots[argument].has_place;
          slot.has_time  = slot.has_time || expression.slots[argument].has_time;
        }
      const Step step{operation, arguments, expression.slots.size()};
      expression.slots.push_back(slot);
      (slot.has_place ? expression.steps_in_space : expression.steps_in_time)
        .push_back(step);
      return {this, step.result};
    }

    void
    take_operator(const std::string &token)
    {
      // The operators ^ and ? group from the right, and a : ends what its ? has begun.
      const int level = is_among(token, ") ,") ?
                          precedence_of("?") :
                          precedence_of(token) + (is_among(token, "^ ?") ? 1 : 0);
      while (!pending.empty() && precedence_of(pending.back().name) >= level &&
             pending.back().name != "?")
        reduce();
      if (token == ")")
        reduce();
      else if (token == ":")
        pending.back().name = token;
      else if (token != ",")
        pending.push_back({token, "", operands.size() - 1});
    }

    void
    reduce()
    {
      const Pending last = pending.back();
      pending.pop_back();
      const std::vector<Value> arguments(operands.begin() + last.first_operand,
                                         operands.end());
      operands.resize(last.first_operand);
      operands.push_back(last.name == "(" ? call(last.function, arguments) :
                                            combine(last.name, arguments));
    }

    Value
    combine(const std::string &name, const std::vector<Value> &arguments)
    {
      const Value a = arguments.front(), b = arguments.back(), zero = number(0),
                  one = number(1);
      if (name == "neg")
        return zero - a;
      if (name == ":")
        return a.then(Operation::choose, arguments[1], b);
      if (name == "^")
        return expression.slots[b.slot].value.centre == 2 ? a * a :
                                                            a.then(Operation::power, b);
      if (is_among(name, "+ - * /"))
        return name == "+" ? a + b : name == "-" ? a - b : name == "*" ? a * b : a / b;
      if (is_among(name, "< > <= >= == !="))
        {
          const Value holds = is_among(name, "< >=") ? a < b :
                              is_among(name, "> <=") ? b < a :
                                                       a.then(Operation::equal, b);
          return is_among(name, "< > ==") ? holds : one - holds;
        }
      // The operators & and | of deal.II round their operands first. The operators && and
      // || of muParser may cut two constants to integers, so their fractions give no
      // bound.
      const auto is_constant = [&](const Value &x) {
        return !expression.slots[x.slot].has_place && !expression.slots[x.slot].has_time;
      };
      const auto truth = [&](const Value &x) {
        return substitute(name.size() == 1 ? "if(a, 1, 0)" :
                          is_constant(a) && is_constant(b) ?
                                             "abs(a) < 1 ? (a ? log(-1) : 0) : 1" :
                                             "a ? 1 : 0",
                          {x});
      };
      return name[0] == '&' ? truth(a) * truth(b) :
                              one - (one - truth(a)) * (one - truth(b));
    }

    Value
    call(const std::string &name, const std::vector<Value> &arguments)
    {
      static const std::map<std::string, Operation> plain = {{"exp", Operation::exp},
                                                             {"ln", Operation::log},
                                                             {"log", Operation::log},
                                                             {"sin", Operation::sin},
                                                             {"cos", Operation::cos},
                                                             {"atan", Operation::atan},
                                                             {"tanh", Operation::tanh},
                                                             {"erfc", Operation::erfc},
                                                             {"floor", Operation::floor},
                                                             {"pow", Operation::power}};
      // The other functions are defined by texts, in the arguments a, b and c.
      static const std::map<std::string, std::string> derived = {
        {"tan", "sin(a) / cos(a)"},
        {"cot", "cos(a) / sin(a)"},
        {"sec", "1 / cos(a)"},
        {"csc", "1 / sin(a)"},
        {"asin", "atan(a / sqrt(1 - a * a))"},
        {"acos", "2 * atan(1) - asin(a)"},
        {"atan2", "2 * atan(a / (sqrt(a * a + b * b) + b))"},
        {"sinh", "(exp(a) - exp(-a)) / 2"},
        {"cosh", "(exp(a) + exp(-a)) / 2"},
        {"asinh", "log(a + sqrt(a * a + 1))"},
        {"acosh", "log(a + sqrt(a * a - 1))"},
        {"atanh", "log((1 + a) / (1 - a)) / 2"},
        {"log2", "log(a) / log(2)"},
        {"log10", "log(a) / log(10)"},
        {"sqrt", "a^0.5"},
        {"abs", "a < 0 ? -a : a"},
        {"sign", "(a > 0) - (a < 0)"},
        {"rint", "floor(a + 0.5)"},
        {"int", "floor(a + 0.5)"},
        {"ceil", "-floor(-a)"},
        {"if", "rint(a) ? b : c"},
        {"min", "b < a ? b : a"},
        {"max", "a < b ? b : a"},
        {"sum", "a + b"}};

      if (plain.count(name) > 0)
        return arguments.front().then(plain.at(name), arguments.back());
      // The plain definition has no value on the negative axis. This one has an edge,
      // which costs speed if it moves.
      if (name == "atan2" && !expression.slots[arguments[0].slot].has_time &&
          !expression.slots[arguments[1].slot].has_time)
        return substitute("b < 0 ? (a < 0 ? -4 : 4) * atan(1) - 2 * atan(a / (sqrt(a * a "
                          "+ b * b) - b)) : " +
                            derived.at(name),
                          arguments);
      if (name == "avg")
        return call("sum", arguments) / number(double(arguments.size()));
      if (!is_among(name, "( min max sum"))
        return substitute(derived.at(name), arguments);
      Value folded = arguments[0];
      for (std::size_t i = 1; i < arguments.size(); ++i)
        folded = substitute(derived.at(name), {folded, arguments[i]});
      return folded;
    }

    Value
    substitute(const std::string &definition, const std::vector<Value> &arguments)
    {
      Reader inner(expression);
      inner.given = arguments;
      return {this, inner.read(definition, {})};
    }

    Expression          &expression;
    std::vector<Value>   operands;
    std::vector<Pending> pending;
    /** In the definition of a function, these are the values of a, b and c. */
    std::vector<Value> given;
  };


  Expression::Expression(const std::string_view               text,
                         const std::map<std::string, double> &constants)
    : slots(variable_names.size(), {{}, true, false})
  {
    slots[slot_of_time] = {{}, false, true};
    result              = Reader(*this).read(text, constants);
  }


  void
  Expression::differentiate()
  {
    result = add_derivative(slot_of_time);
  }


  std::size_t
  Expression::add_derivative(const std::size_t slot)
  {
    return Reader(*this).differentiate(slot);
  }


  void
  Expression::take(const Step &step)
  {
    const auto &[a, b, c] = step.operands;
    slots[step.result].value =
      apply(step.operation, slots[a].value, slots[b].value, slots[c].value);
  }


  void
  Expression::set_time(const Ball &time)
  {
    slots[slot_of_time].value = time;
    for (const Step &step : steps_in_time)
      take(step);
  }


  Ball
  Expression::at(const Coordinates &place)
  {
    for (std::size_t c = 0; c < place.size(); ++c)
      slots[c].value = place[c];
    for (const Step &step : steps_in_space)
      take(step);
    return slots[result].value;
  }


  bool
  Expression::has_moving_edge() const
  {
    return std::any_of(
      steps_in_space.begin(), steps_in_space.end(), [&](const Step &step) {
        const Slot &decider =
          slots[step.operation == Operation::choose ? step.operands[0] : step.result];
        return step.operation >= Operation::floor && decider.has_place &&
               decider.has_time;
      });
  }
} // namespace SphereFlow
