#include "io/vtu_arrays.h"

#include <deal.II/base/utilities.h>

#include "base/deal_ii_versions.h"
#include "base/helpers.h"

#include <cstring>
#include <sstream>

namespace SphereFlow::IO
{
  namespace
  {
    /** With zlib's 11 bytes more, a block is whole groups of three for base64. */
    constexpr std::size_t block_size = 1024 * sizeof(float);


    /** The base64 of blocks with this many bytes each, which is two floats at least. */
    std::string
    encode(const std::string_view floats, const std::size_t size)
    {
      std::vector<dealii::DataOutBase::Patch<1, 1>> line(1);
      line[0].reference_cell = dealii::ReferenceCells::Line;
      line[0].n_subdivisions = size / sizeof(float) - 1;
      line[0].data.reinit(floats.size() / size, size / sizeof(float), true);
      std::memcpy(&line[0].data(0, 0), floats.data(), floats.size());

      dealii::DataOutBase::VtkFlags flags;
      flags.compression_level = DealII::no_compression;
      std::stringstream file;
      dealii::DataOutBase::write_vtu(
        line, std::vector<std::string>(floats.size() / size, "block"), {}, flags, file);

      // Each array starts with the base64 of four sizes.
      constexpr std::size_t header_size = 24;
      std::string           text;
      text.reserve(floats.size() / 2 * 3);
      for (std::string row; std::getline(file, row);)
        if (row.find("Name=\"block\"") != std::string::npos &&
            row.find("binary") != std::string::npos && std::getline(file >> std::ws, row))
          text.append(row, header_size);
      return text;
    }


    /** The bytes that a text of base64 stands for. */
    std::uint32_t
    decoded_size(const std::string_view text)
    {
      return text.size() / 4 * 3 - (text.size() - 1 - text.find_last_not_of('='));
    }


    std::string
    floats_of(const PointField &field, const Surface &surface, const std::size_t n_points)
    {
      AssertDimension(field.values.size(), field.n_components * surface.points.size());
      std::string bytes(n_points * field.n_components * sizeof(float), '\0');
      char       *place = bytes.data();
      for (const std::vector<unsigned int> &points : surface.patches)
        for (const std::size_t point : points)
          for (unsigned int c = 0; c < field.n_components; ++c, place += sizeof(float))
            {
              const auto value = float(field.values[point * field.n_components + c]);
              std::memcpy(place, &value, sizeof(float));
            }
      return bytes;
    }


    /** Each helper gets an equal run of the whole blocks. */
    std::string
    encode_array(const std::string_view floats, const std::size_t stored_block_size)
    {
      const std::size_t        n_whole = (floats.size() - 1) / block_size;
      const std::size_t        run     = (n_whole / n_helpers() + 1) * block_size;
      std::string_view         whole   = floats.substr(0, n_whole * block_size);
      std::vector<std::string> inputs;
      for (; !whole.empty(); whole.remove_prefix(inputs.back().size()))
        inputs.emplace_back(whole.substr(0, run));
      const std::string_view rest = floats.substr(n_whole * block_size);
      const std::string      last = encode(rest, rest.size());

      std::vector<std::uint32_t> sizes(3 + n_whole, stored_block_size);
      sizes[0] = n_whole + 1;
      sizes[1] = block_size;
      sizes[2] = rest.size();
      sizes.push_back(decoded_size(last));
      const auto *header = reinterpret_cast<const unsigned char *>(sizes.data());
      std::string text   = dealii::Utilities::encode_base64(
        {header, header + sizes.size() * sizeof(sizes[0])});
      text.reserve(text.size() + floats.size() / 2 * 3);
      for (const std::string &output : share_out(encode_vtu_blocks, inputs))
        text += output;
      text += last;
      return text;
    }
  } // namespace


  std::string
  encode_vtu_blocks(const std::string &input)
  {
    return encode(input, block_size);
  }


  std::optional<std::vector<std::string>>
  vtu_arrays(const Surface &surface)
  {
    static const std::string trial    = encode_vtu_blocks(std::string(block_size, '\0'));
    std::size_t              n_points = 0;
    for (const std::vector<unsigned int> &points : surface.patches)
      n_points += points.size();
    // A line cannot have a single point, and so neither can the last block.
    const auto is_unfit = [&](const PointField &field) {
      return (field.n_components != 1 && field.n_components != 3) ||
             n_points * field.n_components * sizeof(float) % block_size == sizeof(float);
    };
    if (trial.empty() || trial.back() == '=' || n_points == 0 ||
        std::any_of(surface.fields.begin(), surface.fields.end(), is_unfit))
      return std::nullopt;

    std::vector<std::string> arrays;
    for (const PointField &field : surface.fields)
      arrays.push_back(
        encode_array(floats_of(field, surface, n_points), decoded_size(trial)));
    return arrays;
  }
} // namespace SphereFlow::IO
