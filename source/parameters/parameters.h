#ifndef sphereflow_parameters_parameters_h
#define sphereflow_parameters_parameters_h

#include "parameters/parameter_input.h"

#include <map>

namespace SphereFlow
{
  /**
   * A Parameters object holds the values of a parameter file, and has loaded the plugins
   * that the file asks for.
   */
  class Parameters
  {
  public:
    using Declaration = void (*)(dealii::ParameterHandler &);

    /** Changes gives new values to some entries, by paths such as "Model/Radius". */
    using Changes = std::map<std::string, std::string>;

    /**
     * Read @p file and the @p overrides, which have the form "Subsection/Name=value". The
     * function @p declare declares all entries, and runs once the plugins are loaded.
     */
    Parameters(Declaration                     declare,
               const std::filesystem::path    &file,
               const std::vector<std::string> &overrides);

    /** Make a copy of @p other with some @p changes. No file is read again. */
    Parameters(const Parameters &other, const Changes &changes = {});

    Parameters &
    operator=(const Parameters &) = delete;

    /**
     * Run @p work and return its result. An ExcBadParameter from the work is thrown on as
     * an ExcBadInput that names the file and the line of the parameter.
     */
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
    /** This list has the ParameterEntry::names of each declared entry. */
    std::vector<std::vector<std::string>> names;
  };
} // namespace SphereFlow

#endif
