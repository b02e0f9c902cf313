#ifndef sphereflow_discretization_global_grid_h
#define sphereflow_discretization_global_grid_h

#include "harmonics/gauss_rule.h"

#include <string>
#include <vector>

// Recognise the grid that a file's coordinates, in degrees and perhaps rounded, stand
// for. Any other coordinates throw ExcBadInput with a message that starts with the place.
namespace SphereFlow
{
  struct Latitudes
  {
    /** The exact ones, from north to south. */
    std::vector<Harmonics::Ring> rings;
    /** For each ring, its index in the file. */
    std::vector<std::size_t> indices;
    bool                     is_gaussian;
  };

  Latitudes
  recognize_latitudes(const std::vector<double> &coordinates, const std::string &place);

  struct Longitudes
  {
    /** In radians. */
    double first;
    /** For each longitude from there eastwards, its index in the file. */
    std::vector<std::size_t> indices;
  };

  Longitudes
  recognize_longitudes(const std::vector<double> &coordinates, const std::string &place);
} // namespace SphereFlow

#endif
