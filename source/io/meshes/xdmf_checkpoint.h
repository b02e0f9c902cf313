#ifndef sphereflow_io_meshes_xdmf_checkpoint_h
#define sphereflow_io_meshes_xdmf_checkpoint_h

#include "io/meshes/mesh_file.h"
#include "io/meshes/xdmf_document.h"

namespace SphereFlow::IO
{
  /**
   * Return the finite element function that DOLFIN's `write_checkpoint()` has stored in
   * @p attribute, on Lagrange cells of its degree that have the shape of those of
   * @p mesh. Throw ExcBadInput unless it has Lagrange elements on simplices.
   */
  MeshFile
  read_xdmf_checkpoint(const XdmfDocument   &document,
                       XdmfDocument::Element attribute,
                       const MeshFile       &mesh);
} // namespace SphereFlow::IO

#endif
