#ifndef sphereflow_parameters_parameters_h
#define sphereflow_parameters_parameters_h

#include "parameters/parameter_input.h"

namespace SphereFlow
{
  /**
   * Have each part of the program, and each plugin that is loaded, declare its
   * parameters.
   */
  void
  declare_all_parameters(dealii::ParameterHandler &prm);


  /** The values of a parameter file, with the plugins that it asks for loaded. */
  class Parameters
  {
  public:
    /** Overrides have the form "Subsection/Name=value". */
    explicit Parameters(const std::filesystem::path    &file,
                        const std::vector<std::string> &overrides = {});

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
  };
} // namespace SphereFlow

#endif
