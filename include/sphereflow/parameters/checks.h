#ifndef sphereflow_parameters_checks_h
#define sphereflow_parameters_checks_h

#include <sphereflow/exceptions.h>

#include <deal.II/base/patterns.h>

namespace SphereFlow
{
  /** Run @p work and return its result. Bad input is laid to one entry. */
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


  /** The pattern of a number above zero. */
  inline dealii::Patterns::Double
  positive()
  {
    return {1e-300};
  }
} // namespace SphereFlow

#endif
