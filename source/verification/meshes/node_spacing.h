#ifndef sphereflow_verification_meshes_node_spacing_h
#define sphereflow_verification_meshes_node_spacing_h

#include "verification/meshes/mesh_field.h"

namespace SphereFlow::Verification
{
  /** A NodeSpacing says where a code has put the nodes in its reference cell. */
  struct NodeSpacing
  {
    /** The name is a word such as "Gauss-Lobatto", or empty for a measured spacing. */
    std::string                   name;
    std::vector<dealii::Point<3>> places;
  };


  /**
   * Return the spacing that the nodes of the cells of one @p element have in @p mesh, or
   * nothing if it is VTK's equal one.
   *
   * No format can state another spacing, but DOLFINx writes the values at its own nodes
   * all the same. A cell is a smooth image of its reference cell, so the right spacing is
   * the one that makes the positions of the nodes the smoothest function of their places.
   * If no known spacing does that, the places are taken from the cells as they are.
   */
  std::optional<NodeSpacing>
  find_node_spacing(const MeshField &mesh, const Element &element);
} // namespace SphereFlow::Verification

#endif
