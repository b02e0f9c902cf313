#ifndef sphereflow_discretization_global_grid_h
#define sphereflow_discretization_global_grid_h

#include "harmonics/gauss_rule.h"

#include <string>
#include <vector>

// These functions recognise the global grid that the coordinates in a file stand for.
namespace SphereFlow
{
  /** Latitudes holds the exact latitudes of a global grid, and their order in a file. */
  struct Latitudes
  {
    /** The rings have the exact latitudes, and run from north to south. */
    std::vector<Harmonics::Ring> rings;

    /** Ring j has the index `indices[j]` in the file. */
    std::vector<std::size_t> indices;
    bool                     is_gaussian;
  };

  /**
   * Return the Gaussian or equally spaced latitudes that @p coordinates stand for, which
   * are in degrees and may be rounded. For any other coordinates, throw ExcBadInput with
   * a message that starts with @p place.
   */
  Latitudes
  recognize_latitudes(const std::vector<double> &coordinates, const std::string &place);

  /**
   * Longitudes holds the exact longitudes of a global grid, and their order in a file.
   */
  struct Longitudes
  {
    /** The first longitude is in radians. */
    double first;

    /** The i-th longitude east of the first has the index `indices[i]` in the file. */
    std::vector<std::size_t> indices;
  };

  /**
   * Return the equally spaced longitudes around the sphere that @p coordinates stand for,
   * which are in degrees and may be rounded. For any other coordinates, throw ExcBadInput
   * with a message that starts with @p place.
   */
  Longitudes
  recognize_longitudes(const std::vector<double> &coordinates, const std::string &place);
} // namespace SphereFlow

#endif
