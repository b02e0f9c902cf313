#include "verification/verdict/requirement.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "io/tables/table_reader.h"
#include "verification/other_frame.h"

#include <iterator>
#include <sstream>

namespace SphereFlow::Verification
{
  namespace
  {
    [[noreturn]] void
    refuse_requirement(const std::string &text, const std::string &reason)
    {
      throw ExcBadInput("--require " + in_quotes(text) + ": " + reason);
    }


    double Errors::       *
    member_called(const std::string &key, const std::string &text)
    {
      std::vector<std::string> keys;
      for (const Figure &figure : figures)
        if (keys.emplace_back(figure.key()) == key)
          return figure.member;
      if (keys.emplace_back("reference_error") == key)
        return nullptr;
      refuse_requirement(text,
                         "there is no figure " + in_quotes(key) + "." +
                           suggestion(key, keys) + " The figures are " + join(keys) +
                           ".");
    }


    Requirement
    parse_requirement(const std::string &text)
    {
      const std::string forms =
        "Write it in quotes, as in \"pressure_l2 < 1e-3\", \"pressure_l2 rate > 1.8\" or "
        "\"velocity_l2 over time < 1e-2\".";
      const std::size_t sign = text.find_first_of("<>");
      if (sign == std::string::npos)
        refuse_requirement(text, "it has neither '<' nor '>'. " + forms);

      Requirement requirement;
      requirement.is_upper_bound = text[sign] == '<';
      requirement.includes_bound = text[sign + 1] == '=';
      const std::string number(
        trim(text.substr(sign + (requirement.includes_bound ? 2 : 1))));
      const std::optional<double> bound = IO::parse_number(number);
      if (!bound || !std::isfinite(*bound) || number.find(',') != std::string::npos)
        refuse_requirement(text,
                           in_quotes(number) + " is not one finite number. " + forms);
      requirement.bound = *bound;

      std::istringstream stream(to_lower(text.substr(0, sign)));
      std::string        key;
      stream >> key;
      requirement.member = member_called(key, text);
      const std::string rest =
        join({std::istream_iterator<std::string>(stream), {}}, " ");
      const bool is_both       = rest == "rate over time" || rest == "over time rate";
      requirement.is_rate      = is_both || rest == "rate";
      requirement.is_over_time = is_both || rest == "over time";
      if (!rest.empty() && (requirement.member == nullptr ||
                            !(requirement.is_rate || requirement.is_over_time)))
        refuse_requirement(text,
                           in_quotes(rest) + " cannot follow " + key + ". " + forms);

      requirement.subject =
        "figure " + key + (requirement.is_over_time ? " over time" : "");
      requirement.demand = in_quotes(trim(text));
      requirement.miss   = "which misses the requirement " + requirement.demand;
      return requirement;
    }
  } // namespace


  std::vector<Requirement>
  requirements_of(const CompareOptions &options)
  {
    std::vector<Requirement> requirements;
    if (options.tolerance)
      {
        Requirement &tolerance = requirements.emplace_back();
        tolerance.bound        = *options.tolerance;
        tolerance.subject      = "relative L2 difference in velocity";
        tolerance.demand = "a difference of at most " + format_exact(tolerance.bound);
        tolerance.miss   = "above the tolerance " + format_exact(tolerance.bound);
      }
    if (options.rate)
      {
        Requirement &rate   = requirements.emplace_back();
        rate.is_rate        = true;
        rate.bound          = *options.rate;
        rate.is_upper_bound = false;
        rate.subject        = "L2 difference in velocity";
        rate.demand         = "a rate of at least " + format_exact(rate.bound);
        rate.miss =
          "which is below the rate " + format_exact(rate.bound) + " that is asked for";
      }
    for (const std::string &text : options.require)
      requirements.push_back(parse_requirement(text));
    return requirements;
  }
} // namespace SphereFlow::Verification
