#ifndef sphereflow_parameters_checks_h
#define sphereflow_parameters_checks_h

#include <sphereflow/exceptions.h>

#include <deal.II/base/patterns.h>

namespace SphereFlow
{
  /**
   * Call @p work without arguments, and return its result. If it throws ExcBadInput,
   * throw an ExcBadParameter with the same message for the parameter @p entry, so that
   * the user learns which line is at fault. An ExcBadParameter names its parameter
   * already, and passes unchanged.
   */
  template <typename Work>
  auto
  for_entry(const std::string &entry, const Work &work)
  {
    try
      {
        return work();
      }
    catch (const ExcBadParameter &)
      {
        throw;
      }
    catch (const ExcBadInput &error)
      {
        throw ExcBadParameter(entry, error.what());
      }
  }


  /** Return the pattern of a parameter that is a number above zero. */
  inline dealii::Patterns::Double
  positive()
  {
    return {1e-300};
  }
} // namespace SphereFlow

#endif
