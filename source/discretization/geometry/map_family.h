#ifndef sphereflow_discretization_geometry_map_family_h
#define sphereflow_discretization_geometry_map_family_h

#include "discretization/geometry/first_map.h"
#include "discretization/geometry/map_fit.h"

#include <map>
#include <memory>
#include <mutex>

namespace SphereFlow
{
  class ConformalMap;

  /**
   * A MapFamily has the conformal maps onto one surface, at any degrees. Each map starts
   * from the last of a fixed list of coarser ones, so it does not depend on which others
   * were asked for. Any number of threads may use a family.
   */
  class MapFamily : public std::enable_shared_from_this<MapFamily>
  {
  public:
    /** No map has a lower degree than this, unless it is exact at one. */
    static constexpr unsigned int least_degree = 64;

    /**
     * Prepare the maps onto the surface of @p level_set. If @p fixed_degree is not 0, the
     * map of that degree serves all flows. Throw ExcBadInput if the surface has no map.
     */
    MapFamily(LevelSet level_set, unsigned int fixed_degree);

    ~MapFamily();

    /**
     * Return the map for flows of the given @p degree, which keeps the family alive.
     * Throw ExcBadInput if that degree cannot hold the map.
     */
    std::shared_ptr<const ConformalMap>
    map_for(unsigned int degree);

    /** Return the radius of the sphere that has the area of the surface. */
    double
    get_radius() const
    {
      return radius;
    }

    const LevelSet level_set;
    const FirstMap first_map;

    /** The surface turns into itself about these unit vectors: none, one or three. */
    const std::vector<dealii::Tensor<1, 3>> symmetry_axes;

  private:
    /** Return the map of @p degree, or a coarser one on which it could not improve. */
    const MapFit &
    fit_for(unsigned int degree);

    const unsigned int fixed_degree;
    const double       crowding;
    double             radius = 1;

    std::mutex                                              mutex;
    std::map<unsigned int, MapFit>                          fits;
    std::map<const MapFit *, std::unique_ptr<ConformalMap>> maps;
  };
} // namespace SphereFlow

#endif
