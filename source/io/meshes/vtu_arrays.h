#ifndef sphereflow_io_meshes_vtu_arrays_h
#define sphereflow_io_meshes_vtu_arrays_h

#include <sphereflow/discretization/fields.h>

#include <optional>

// deal.II's writer encodes a mesh along with any fields, which takes longer than they do.
// But an array of a VTU file may consist of blocks. So the writer gets the blocks, as
// many fields on one small mesh, and their texts are joined. They are stored without
// compression, since zlib would take most of the time and gain little.
namespace SphereFlow::IO
{
  /** The content of a `DataArray`, in pieces. */
  using VtuArray = std::vector<std::string>;

  /**
   * Those of the fields, with the points of one patch after
   * another. Nothing if this deal.II's blocks cannot be joined, as without zlib.
   */
  std::optional<std::vector<VtuArray>>
  vtu_arrays(const Surface &surface);

  /** The Job that vtu_arrays() shares out: from the floats of whole blocks to their text.
   */
  std::string
  encode_vtu_blocks(const std::string &input);
} // namespace SphereFlow::IO

#endif
