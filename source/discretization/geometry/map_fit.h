#ifndef sphereflow_discretization_geometry_map_fit_h
#define sphereflow_discretization_geometry_map_fit_h

#include "discretization/geometry/embedding.h"
#include "discretization/geometry/level_set.h"

namespace SphereFlow
{
  /** A MapFit is a map onto a surface, with the measures of how conformal it is. */
  struct MapFit
  {
    /** Return whether the misfit is rounding error. */
    bool
    is_exact() const
    {
      return mean_misfit < 1.5e-15 * embedding.degree();
    }

    Embedding embedding;

    /** The misfit is the largest traceless part of the metric, relative to the rest. */
    double misfit = HUGE_VAL;

    /** This is the root of the mean square of the misfit over the surface. */
    double mean_misfit = HUGE_VAL;

    double area = 0;
  };


  /**
   * Return the conformal map of the given @p degree onto the surface of @p level_set, by
   * Newton's method from @p start. The surface has about the radius @p size.
   *
   * Two conditions make the map X unique: the integrals of `w x` and of `x cross X` over
   * the sphere vanish, where w is the stretch of areas. So the map has all symmetries of
   * the surface, and maps of different degrees approach each other.
   */
  MapFit
  fit_map(const LevelSet  &level_set,
          double           size,
          const Embedding &start,
          unsigned int     degree);
} // namespace SphereFlow

#endif
