#include "io/meshes/mesh_file.h"

#include <sphereflow/exceptions.h>

#include "base/text.h"

namespace SphereFlow::IO
{
  unsigned int
  MeshFile::Cell::dimension() const
  {
    const auto is_among = [&](const std::initializer_list<unsigned int> types) {
      return std::find(types.begin(), types.end(), type) != types.end();
    };
    if (is_among({0, 1, 2, 3, 4, 21, 35, 68, 75}))
      return 1;
    return is_among({5, 6, 7, 8, 9, 22, 23, 28, 30, 34, 36, 69, 70, 76, 77}) ? 2 : 3;
  }


  void
  MeshFile::check_cells() const
  {
    for (std::size_t c = 0; c < cells.size(); ++c)
      for (const unsigned int node : cells[c].nodes)
        if (node >= points.size())
          throw ExcBadInput(
            name + ": cell " + std::to_string(c) +
            " refers to a point that is not there. Write the file again.");
  }
} // namespace SphereFlow::IO
