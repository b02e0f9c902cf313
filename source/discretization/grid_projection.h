#ifndef sphereflow_discretization_grid_projection_h
#define sphereflow_discretization_grid_projection_h

#include <sphereflow/discretization/coefficients.h>

#include "harmonics/gauss_rule.h"

#include <vector>

// Projection of data on global latitude-longitude grids.
//
// The data is taken for its trigonometric interpolant in both angles, which is projected
// exactly. So a grid gives back every field that it can hold, up to about as many degrees
// as it has latitudes; a quadrature rule on a regular grid would manage half of them. The
// result has the degree asked for, or the lower one that the grid holds.
namespace SphereFlow
{
  struct GridField
  {
    /** Gaussian or equally spaced, from north to south. The weights are not used. */
    std::vector<Harmonics::Ring> rings;
    unsigned int                 n_longitudes;
    /** In radians. The others follow eastwards, all the way round. */
    double first_longitude;
    /** Ring after ring. */
    std::vector<double> values;
  };

  /** Without the mean. */
  Coefficients
  project_grid(const GridField &scalar, unsigned int degree);

  struct ProjectedWind
  {
    Coefficients flow;
    /** The L2 norm of the divergent part, which is dropped. */
    double divergent_norm;
  };

  ProjectedWind
  project_grid(const GridField &east, const GridField &north, unsigned int degree);
} // namespace SphereFlow

#endif
