#ifndef sphereflow_verification_meshes_mesh_picture_h
#define sphereflow_verification_meshes_mesh_picture_h

#include "verification/meshes/mesh_field.h"

namespace SphereFlow::Verification
{
  /**
   * Return the field of @p mesh at the points of flat patches on the sphere of the given
   * @p radius. Data on surface cells is averaged around each point, and cut cells show
   * the part of the sphere inside them.
   */
  Surface
  picture_of(const MeshField &mesh, double radius);
} // namespace SphereFlow::Verification

#endif
