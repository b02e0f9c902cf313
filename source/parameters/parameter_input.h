#ifndef sphereflow_parameters_parameter_input_h
#define sphereflow_parameters_parameter_input_h

#include <sphereflow/parameters/checks.h>

#include <deal.II/base/parameter_handler.h>

#include "parameters/parameter_syntax.h"

namespace SphereFlow
{
  /**
   * A ParameterInput holds a parameter file with its overrides, and knows where each
   * value came from.
   */
  class ParameterInput
  {
  public:
    /**
     * Read @p file, and then the @p overrides of the form "Subsection/Name=value". Only
     * the syntax is checked, since which parameters are declared may depend on the input.
     */
    ParameterInput(std::filesystem::path file, const std::vector<std::string> &overrides);

    /** Return the last assignment to @p path, or null if the input has none. */
    const Assignment *
    find(const std::string &path) const;

    /**
     * Set the values in @p prm, and return a warning for each deprecated name. Throw
     * ExcBadInput, with a suggestion, for an unknown name or a bad value.
     */
    std::vector<std::string>
    apply(dealii::ParameterHandler &prm);

    /**
     * Return @p error with the place where its parameter was set, or with the name of the
     * file if the input does not set that parameter.
     */
    ExcBadInput
    locate(const ExcBadParameter &error) const;

    const std::filesystem::path file;

  private:
    std::vector<Assignment> assignments;
  };


  /** Set a parameter to @p value. The @p names are its subsections' and then its own. */
  void
  set_entry(dealii::ParameterHandler       &prm,
            const std::vector<std::string> &names,
            const std::string              &value);

  /** Return all values of @p prm as a parameter file that ParameterInput reads back. */
  std::string
  values_as_text(const dealii::ParameterHandler &prm);


  /**
   * Run @p work in the subsection @p name of @p prm, and return its result. An
   * ExcBadInput from the work is thrown on as an ExcBadParameter whose entry starts with
   * the name of the subsection.
   */
  template <typename Work>
  auto
  in_subsection(dealii::ParameterHandler &prm, const std::string &name, const Work &work)
  {
    prm.enter_subsection(name);
    const std::unique_ptr<dealii::ParameterHandler, void (*)(dealii::ParameterHandler *)>
      leave(&prm, [](dealii::ParameterHandler *handler) { handler->leave_subsection(); });
    try
      {
        return work();
      }
    catch (const ExcBadParameter &error)
      {
        throw ExcBadParameter(name + "/" + error.entry, error.what());
      }
    catch (const ExcBadInput &error)
      {
        throw ExcBadParameter(name, error.what());
      }
  }


} // namespace SphereFlow

#endif
