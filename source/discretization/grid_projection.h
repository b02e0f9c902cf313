#ifndef sphereflow_discretization_grid_projection_h
#define sphereflow_discretization_grid_projection_h

#include <sphereflow/discretization/coefficients.h>

#include "harmonics/gauss_rule.h"

#include <vector>

// These functions project data that is given on global latitude-longitude grids.
//
// The data is taken for its trigonometric interpolant in both angles, which is projected
// exactly. So a grid gives back every field that it can hold, up to about as many degrees
// as it has latitudes; a quadrature rule on a regular grid would manage half as many.
namespace SphereFlow
{
  /** A GridField holds one component of a field on a global latitude-longitude grid. */
  struct GridField
  {
    /**
     * The rings are Gaussian or equally spaced, and run from north to south. Their
     * weights are not used.
     */
    std::vector<Harmonics::Ring> rings;
    unsigned int                 n_longitudes;

    /**
     * The first longitude is in radians. The other longitudes follow eastwards at equal
     * distances, all the way round.
     */
    double first_longitude;

    /** The value at longitude q of ring j is `values[j * n_longitudes + q]`. */
    std::vector<double> values;
  };

  /**
   * Return the projection of @p scalar without its mean. The result has the given
   * @p degree, or the highest degree that the grid holds if that is lower.
   */
  Coefficients
  project_grid(const GridField &scalar, unsigned int degree);

  struct ProjectedWind
  {
    Coefficients flow;

    /** The divergent part of the wind, which the flow lacks, has this L2 norm. */
    double divergent_norm;
  };

  /**
   * Return the solenoidal part of the wind with the components @p east and @p north. The
   * flow has the given @p degree, or the highest degree that the grids hold if that is
   * lower.
   */
  ProjectedWind
  project_grid(const GridField &east, const GridField &north, unsigned int degree);
} // namespace SphereFlow

#endif
