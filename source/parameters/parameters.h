#ifndef sphereflow_parameters_parameters_h
#define sphereflow_parameters_parameters_h

#include "parameters/parameter_input.h"

#include <map>

namespace SphereFlow
{
  /** The values of a parameter file, with the plugins that it asks for loaded. */
  class Parameters
  {
  public:
    using Declaration = void (*)(dealii::ParameterHandler &);

    /** Values for some entries, by their paths. */
    using Changes = std::map<std::string, std::string>;

    /** Overrides have the form "Subsection/Name=value". */
    Parameters(Declaration                     declare,
               const std::filesystem::path    &file,
               const std::vector<std::string> &overrides);

    /** A copy, which reads no file again. */
    Parameters(const Parameters &other, const Changes &changes = {});

    Parameters &
    operator=(const Parameters &) = delete;

    /** Run @p work and return its result. An ExcBadParameter gets its file and line. */
    template <typename Work>
    auto
    with_places(const Work &work) const
    {
      try
        {
          return work();
        }
      catch (const ExcBadParameter &error)
        {
          throw input.locate(error);
        }
    }

    ParameterInput           input;
    dealii::ParameterHandler prm;
    std::vector<std::string> warnings;

  private:
    const Declaration declare;
    /** Of each entry: those of its subsections, and its own. */
    std::vector<std::vector<std::string>> names;
  };
} // namespace SphereFlow

#endif
