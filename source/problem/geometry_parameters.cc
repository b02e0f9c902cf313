#include "problem/geometry_parameters.h"

#include <sphereflow/number_format.h>
#include <sphereflow/parameters/checks.h>
#include <sphereflow/parameters/flow_formula.h>

#include "discretization/geometry/conformal_map.h"
#include "parameters/formulas/level_set_formula.h"
#include "problem/manufactured_solution.h"

namespace SphereFlow
{
  void
  declare_geometry_parameters(dealii::ParameterHandler &prm)
  {
    in_subsection(prm, "Geometry", [&] {
      prm.declare_entry(
        "Level set",
        "",
        dealii::Patterns::Anything(),
        "The flow lives on the surface on which this formula in `x`, `y` and "
        "`z` is zero. It is negative inside, and the surface must be one "
        "smooth, closed piece without handles. If the formula is empty, the "
        "surface is the sphere of `Model/Radius`. It may have any unit.");
      declare_constants(prm);
    });
  }


  void
  parse_geometry(dealii::ParameterHandler &prm, RunDescription &run)
  {
    Model            &model = run.model;
    const std::string text  = prm.get({"Geometry"}, "Level set");
    model.radius            = prm.get_double({"Model"}, "Radius");
    if (text.empty())
      return;

    // A manufactured solution is expanded once for all runs, so they all need its map.
    const unsigned int fixed_degree = ManufacturedSolution::is_stated(prm) ?
                                        ManufacturedSolution::highest_degree(run) :
                                        0;
    in_subsection(prm, "Geometry", [&] {
      for_entry("Level set", [&] {
        const auto family =
          std::make_shared<MapFamily>(read_level_set(text, prm.get("Constants")),
                                      fixed_degree);
        model.geometry = Geometry(family->map_for(run.degree));
        model.radius   = family->get_radius();
      });
    });

    if (model.geometry.misfit() > 5e-4 &&
        prm.get_double({"Error control"}, "Target error") == 0)
      run.report.warn("the map onto the surface has the misfit " +
                      format_rounded(model.geometry.get_map()->fit.misfit, 2) +
                      ", and in places the velocity may be off by as much. Raise "
                      "'Discretization/Degree'.");
  }


  std::string
  describe_surface(const Model &model)
  {
    const MapFit &fit = model.geometry.get_map()->fit;
    return "Surface of area " + format_rounded(fit.area, 12) + " and radius " +
           format_rounded(model.radius, 12) + ": its map of degree " +
           std::to_string(fit.embedding.degree()) + " has the misfit " +
           format_rounded(fit.misfit, 2) + ", and " + format_rounded(fit.mean_misfit, 2) +
           " in the mean";
  }
} // namespace SphereFlow
