#ifndef sphereflow_verification_meshes_mesh_picture_h
#define sphereflow_verification_meshes_mesh_picture_h

#include "verification/meshes/mesh_field.h"

namespace SphereFlow::Verification
{
  /**
   * The field at the points of flat patches on the sphere. Data on surface cells is
   * averaged around each point, and cut cells show the sphere inside them.
   */
  Surface
  picture_of(const MeshField &mesh, double radius);
} // namespace SphereFlow::Verification

#endif
