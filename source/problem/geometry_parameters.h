#ifndef sphereflow_problem_geometry_parameters_h
#define sphereflow_problem_geometry_parameters_h

#include <sphereflow/plugins.h>

namespace SphereFlow
{
  void
  declare_geometry_parameters(dealii::ParameterHandler &prm);

  /**
   * Set the geometry and the radius of the model of @p run, for the degree of that. Throw
   * ExcBadParameter if the level set has no map of that degree.
   */
  void
  parse_geometry(dealii::ParameterHandler &prm, RunDescription &run);

  /**
   * Return the sentence that tells of the surface of @p model, which is not the sphere.
   */
  std::string
  describe_surface(const Model &model);
} // namespace SphereFlow

#endif
