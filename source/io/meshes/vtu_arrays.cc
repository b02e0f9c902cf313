#include "io/meshes/vtu_arrays.h"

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


    /** The writer's several copies of so many stay in a cache. */
    constexpr std::size_t blocks_in_call = 128;


    /** Append the base64 of blocks with this many bytes each, which is two floats at
     * least. */
    void
    encode(const std::string_view floats, const std::size_t size, std::string &text)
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
      for (std::string row; std::getline(file, row);)
        if (row.find("Name=\"block\"") != std::string::npos &&
            row.find("binary") != std::string::npos && std::getline(file >> std::ws, row))
          text.append(row, header_size);
    }


    /** The bytes that a text of base64 stands for. */
    std::uint32_t
    decoded_size(const std::string_view text)
    {
      return text.size() / 4 * 3 - (text.size() - 1 - text.find_last_not_of('='));
    }


    /** The floats of a field: a run of whole blocks for each helper, and then the last
     * block. */
    std::vector<std::string>
    parts_of(const PointField &field, const Surface &surface, const std::size_t n_bytes)
    {
      AssertDimension(field.values.size(), field.n_components * surface.points.size());
      std::vector<std::string> parts;
      const std::size_t        n_whole = (n_bytes - 1) / block_size;
      const std::size_t        run     = n_whole / n_helpers() + 1;
      for (std::size_t block = 0; block < n_whole; block += run)
        parts.emplace_back(std::min(run, n_whole - block) * block_size, '\0');
      parts.emplace_back(n_bytes - n_whole * block_size, '\0');

      auto              part         = parts.begin();
      char             *place        = nullptr;
      char             *end          = nullptr;
      const std::size_t n_components = field.n_components;
      const double     *values       = field.values.data();
      for (const std::vector<unsigned int> &points : surface.patches)
        for (const std::size_t point : points)
          for (std::size_t c = 0; c < n_components; ++c, place += sizeof(float))
            {
              if (place == end)
                {
                  place = part->data();
                  end   = place + (part++)->size();
                }
              const auto value = float(values[point * n_components + c]);
              std::memcpy(place, &value, sizeof(float));
            }
      return parts;
    }


    VtuArray
    encode_array(const PointField &field,
                 const Surface    &surface,
                 const std::size_t n_bytes,
                 const std::size_t stored_block_size)
    {
      std::vector<std::string> parts = parts_of(field, surface, n_bytes);
      const std::size_t        rest  = parts.back().size();
      std::string              last;
      encode(parts.back(), rest, last);
      parts.pop_back();

      const std::size_t          n_whole = (n_bytes - rest) / block_size;
      std::vector<std::uint32_t> sizes(3 + n_whole, stored_block_size);
      sizes[0] = n_whole + 1;
      sizes[1] = block_size;
      sizes[2] = rest;
      sizes.push_back(decoded_size(last));
      const auto *header = reinterpret_cast<const unsigned char *>(sizes.data());

      VtuArray texts = share_out(encode_vtu_blocks, parts);
      texts.insert(texts.begin(),
                   dealii::Utilities::encode_base64(
                     {header, header + sizes.size() * sizeof(sizes[0])}));
      texts.push_back(last);
      return texts;
    }
  } // namespace


  std::string
  encode_vtu_blocks(const std::string &input)
  {
    std::string text;
    text.reserve(input.size() / 2 * 3);
    for (std::size_t i = 0; i < input.size(); i += blocks_in_call * block_size)
      encode(std::string_view(input).substr(i, blocks_in_call * block_size),
             block_size,
             text);
    return text;
  }


  std::optional<std::vector<VtuArray>>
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

    std::vector<VtuArray> arrays;
    for (const PointField &field : surface.fields)
      arrays.push_back(encode_array(field,
                                    surface,
                                    n_points * field.n_components * sizeof(float),
                                    decoded_size(trial)));
    return arrays;
  }
} // namespace SphereFlow::IO
