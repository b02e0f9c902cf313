#ifndef sphereflow_discretization_geometry_first_map_h
#define sphereflow_discretization_geometry_first_map_h

#include "discretization/geometry/embedding.h"
#include "discretization/geometry/triangle_mesh.h"

namespace SphereFlow
{
  /** A FirstMap is a roughly conformal map between the unit sphere and a mesh. */
  class FirstMap
  {
  public:
    /**
     * Find the map onto @p mesh, which is closed and has no handles, by the method of
     * Angenent, Haker, Tannenbaum and Kikinis (IEEE Trans. Med. Imaging 18, 1999). The
     * map has roughly the normalisation of fit_map().
     */
    explicit FirstMap(TriangleMesh mesh);

    Embedding
    project(unsigned int degree) const;

    /**
     * Return the largest factor by which the map stretches a length, over the mean one.
     */
    double
    crowding() const;

    const TriangleMesh mesh;

  private:
    /** The preimage has the triangles of the mesh, with their points on the sphere. */
    TriangleMesh preimage;
  };
} // namespace SphereFlow

#endif
