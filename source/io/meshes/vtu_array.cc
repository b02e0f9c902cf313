#include "io/meshes/vtu_array.h"

#include <deal.II/base/utilities.h>

#include "base/threads.h"

#ifdef DEAL_II_WITH_ZLIB
#  include <zlib.h>

namespace SphereFlow::IO
{
  void
  write_vtu_array(std::ostream &out, const PointField &field, const Surface &surface)
  {
    AssertThrow(field.values.size() == field.n_components * surface.points.size(),
                dealii::ExcMessage("A field does not fit the points of its surface."));
    std::vector<float> floats;
    floats.reserve(4 * surface.patches.size() * field.n_components);
    for (const std::vector<unsigned int> &points : surface.patches)
      for (const std::size_t point : points)
        for (std::size_t c = 0; c < field.n_components; ++c)
          floats.push_back(float(field.values[point * field.n_components + c]));

    // The file declares zlib for all its arrays. But compressing a field would take most
    // of a frame's time and gain little, so zlib only wraps the bytes.
    const uLong        n_bytes = floats.size() * sizeof(float);
    uLong              size    = compressBound(n_bytes);
    std::vector<Bytef> block(size);
    const int          status = compress2(block.data(),
                                 &size,
                                 reinterpret_cast<const Bytef *>(floats.data()),
                                 n_bytes,
                                 Z_NO_COMPRESSION);
    AssertThrow(status == Z_OK && size <= UINT32_MAX,
                dealii::ExcMessage("The field '" + field.name +
                                   "' is too large for a VTU file."));
    floats = std::vector<float>();

    // The header has the number of blocks, the sizes of a whole block and of the last
    // block, and the size of each block as it is stored.
    const std::array<std::uint32_t, 4> header = {
      1, std::uint32_t(n_bytes), std::uint32_t(n_bytes), std::uint32_t(size)};
    const auto *header_bytes = reinterpret_cast<const Bytef *>(header.data());
    out << dealii::Utilities::encode_base64(
      {header_bytes, header_bytes + sizeof(header)});

    // Base64 takes three bytes at a time, so the texts of such chunks can be joined.
    constexpr std::size_t    chunk = std::size_t{3} << 14;
    std::vector<std::string> texts((size + chunk - 1) / chunk);
    for_each_item(texts.size(), n_threads(), [&](const std::size_t i, unsigned int) {
      texts[i] = dealii::Utilities::encode_base64(
        {block.data() + i * chunk,
         block.data() + std::min<std::size_t>((i + 1) * chunk, size)});
    });
    for (const std::string &text : texts)
      out << text;
  }
} // namespace SphereFlow::IO
#endif
