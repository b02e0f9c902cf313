#ifndef sphereflow_verification_meshes_node_families_h
#define sphereflow_verification_meshes_node_families_h

#include "verification/meshes/node_spacing.h"

namespace SphereFlow::Verification
{
  /**
   * Return the spacings that finite element codes are known to give the nodes of
   * @p element. The first is the equal one.
   */
  std::vector<NodeSpacing>
  known_spacings(const Element &element);
} // namespace SphereFlow::Verification

#endif
