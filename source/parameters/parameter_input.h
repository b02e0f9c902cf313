#ifndef sphereflow_parameters_parameter_input_h
#define sphereflow_parameters_parameter_input_h

#include <sphereflow/parameters/checks.h>

#include <deal.II/base/parameter_handler.h>

#include "parameters/parameter_syntax.h"

namespace SphereFlow
{
  /** A parameter file with its overrides, which knows where each value came from. */
  class ParameterInput
  {
  public:
    /** Checks the syntax alone, since what is declared may depend on the input. */
    ParameterInput(std::filesystem::path file, const std::vector<std::string> &overrides);

    /** The last value given for a path, or nothing. */
    std::string
    peek(const std::string &path) const;

    /**
     * Set the values. Throws ExcBadInput, with a suggestion, for unknown names and bad
     * values, and returns warnings.
     */
    std::vector<std::string>
    apply(dealii::ParameterHandler &prm);

    /** The error, with the place where its parameter was set. */
    ExcBadInput
    locate(const ExcBadParameter &error) const;

    const std::filesystem::path file;

  private:
    const Assignment *
    find(const std::string &path) const;

    std::vector<Assignment> assignments;
  };


  /** Set a parameter by the names of its subsections and its own. */
  void
  set_entry(dealii::ParameterHandler       &prm,
            const std::vector<std::string> &names,
            const std::string              &value);

  /** Every value, as a file that ParameterInput reads back. */
  std::string
  values_as_text(const dealii::ParameterHandler &prm);


  /**
   * Run @p work in a subsection and return its result. Bad input leaves as an
   * ExcBadParameter whose entry starts with the subsection's name.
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
