#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/text_file.h"
#include "io/meshes/frames.h"
#include "io/meshes/gmsh_cells.h"

#include <cstring>
#include <map>

// This reader is our own, since no library fits. dealii::GridIn refuses binary files, and
// the seam lines that gmsh leaves on a closed surface. gmsh's library runs scripts that
// lie beside a mesh, changes the locale, environment and limits of the process, and
// disturbs any gmsh session of the host program.
namespace SphereFlow::IO
{
  namespace
  {
    class GmshReader
    {
    public:
      explicit GmshReader(const std::filesystem::path &path)
        : path(path)
        , content(read_bytes(path, max_file_size))
      {
        // In a binary file, the number 1 follows the line with the version.
        if (content.find("\n\1\0\0\0", 0, 5) > 40)
          content = read_text(path, max_file_size);
      }

      MeshFile
      read()
      {
        read_format();
        for (std::string name(word()); !name.empty(); name = word())
          {
            if (name[0] != '$')
              fail(in_quotes(name) + " starts no section");
            skip_line();
            const std::string end = "$End" + name.substr(1);
            if (name == "$Nodes" || name == "$ParametricNodes")
              version < 3 ? read_nodes_2(name != "$Nodes") : read_nodes_4();
            else if (name == "$Elements")
              version < 3 ? read_elements_2() : read_elements_4();
            else
              place = std::min(content.find(end, place), content.size());
            if (word() != end)
              fail(end + " is missing");
          }
        return assemble();
      }

    private:
      void
      read_format()
      {
        if (word() != "$MeshFormat")
          throw ExcBadInput(
            path.string() +
            " does not start with $MeshFormat. Save it from gmsh in format 2 or 4.");
        version           = number();
        const bool binary = whole<int>() == 1;
        if (const std::size_t word_size = whole<int>();
            !((version >= 2 && version < 3) || version == 4 || version == 4.1) ||
            (binary && word_size != 8))
          throw ExcBadInput(path.string() + " is in gmsh's format " +
                            format_exact(version) + " with words of " +
                            std::to_string(word_size) +
                            " bytes. Save it as text in format 2.2 or 4.1.");
        skip_line();
        is_binary = binary;
        if ((is_binary && whole<int>() != 1) || word() != "$EndMeshFormat")
          fail("$EndMeshFormat is missing");
      }

      void
      read_nodes_2(const bool has_parameters)
      {
        for (std::size_t n = count_on_a_line(); n > 0; --n)
          {
            read_point(whole<int>(), 0);
            if (has_parameters)
              {
                const std::size_t dimension = whole<int>();
                whole<int>();
                for (std::size_t i = 0; i < dimension % 3; ++i)
                  number();
              }
          }
      }

      void
      read_elements_2()
      {
        // A text file has a header in each element, and a binary file before each block.
        for (std::size_t n = count_on_a_line(), type = 0, n_tags = 0, n_in_block = 0;
             n > 0;
             --n, --n_in_block)
          {
            while (is_binary && n_in_block == 0)
              {
                type       = whole<int>();
                n_in_block = whole<int>();
                n_tags     = whole<int>();
              }
            const std::size_t tag = whole<int>();
            if (!is_binary)
              {
                type   = whole<int>();
                n_tags = whole<int>();
              }
            for (std::size_t i = 0; i < n_tags; ++i)
              value<int>();
            read_element(tag, type);
          }
      }

      /** A Block holds the header of a block of nodes or elements in format 4. */
      struct Block
      {
        std::size_t dimension;
        /**
         * The kind is the type of the elements, or says whether nodes have parameters.
         */
        std::size_t kind;
        std::size_t size;
      };

      template <typename Read>
      void
      for_each_block(const Read &read)
      {
        const std::size_t n_blocks = whole<std::uint64_t>();
        for (int i = 0; i < (version == 4 ? 1 : 3); ++i)
          whole<std::uint64_t>();
        for (std::size_t b = 0; b < n_blocks; ++b)
          {
            const std::array<std::size_t, 2> entity = {whole<int>(), whole<int>()};
            read(
              Block{entity[version == 4 ? 1 : 0], whole<int>(), whole<std::uint64_t>()});
          }
      }

      void
      read_nodes_4()
      {
        for_each_block([&](const Block &block) {
          std::vector<std::size_t> tags;
          while (version > 4 && tags.size() < block.size)
            tags.push_back(tag());
          for (std::size_t i = 0; i < block.size; ++i)
            read_point(version > 4 ? tags[i] : tag(),
                       block.kind == 0 ? 0 : block.dimension);
        });
      }

      void
      read_elements_4()
      {
        for_each_block([&](const Block &block) {
          for (std::size_t i = 0; i < block.size; ++i)
            read_element(tag(), block.kind);
        });
      }

      void
      read_point(const std::size_t tag, const std::size_t n_parameters)
      {
        const dealii::Point<3> point{number(), number(), number()};
        if (points.emplace(tag, point).first->second != point)
          fail("node " + std::to_string(tag) + " is in two places");
        for (std::size_t i = 0; i < n_parameters; ++i)
          number();
      }

      void
      read_element(const std::size_t element_tag, const std::size_t type)
      {
        const std::optional<GmshKind> kind = gmsh_kind(type);
        if (!kind)
          throw ExcBadInput(path.string() + " has elements of gmsh's type " +
                            std::to_string(type) +
                            ", which cannot be read. Have gmsh save the mesh as .vtk, or "
                            "mesh the surface alone.");
        std::vector<std::size_t> tags(kind->places.size());
        for (std::size_t &node : tags)
          node = tag();
        if (kind->cell_type == 0)
          return;
        Element &element =
          elements.emplace(element_tag, Element{kind->cell_type, {}})->second;
        for (const unsigned int own_place : kind->places)
          element.node_tags.push_back(tags[own_place]);
      }

      MeshFile
      assemble() const
      {
        MeshFile mesh;
        mesh.name = path.string();
        std::map<std::size_t, unsigned int> indices;
        for (const auto &[tag, point] : points)
          {
            indices[tag] = mesh.points.size();
            mesh.points.push_back(point);
          }
        for (const auto &[tag, element] : elements)
          {
            mesh.cells.push_back({element.cell_type, {}, {}});
            for (const std::size_t node : element.node_tags)
              if (const auto index = indices.find(node); index != indices.end())
                mesh.cells.back().nodes.push_back(index->second);
              else
                throw ExcBadInput(mesh.name + ": element " + std::to_string(tag) +
                                  " has the node " + std::to_string(node) +
                                  ", which is not there. Save the mesh again.");
          }
        if (mesh.cells.empty())
          throw ExcBadInput(mesh.name +
                            " has no triangles or quadrilaterals. Check that it "
                            "is a whole mesh of the sphere's surface.");
        return mesh;
      }

      /** Take the next word, which is empty at the end of the file. */
      std::string_view
      word()
      {
        const std::size_t begin =
          std::min(content.find_first_not_of(blanks, place), content.size());
        place = std::min(content.find_first_of(blanks, begin), content.size());
        return std::string_view(content).substr(begin, place - begin);
      }

      void
      skip_line()
      {
        place = std::min(content.find('\n', place), content.size() - 1) + 1;
      }

      /** Take the next number, which a binary file holds in the type `Stored`. */
      template <typename Stored>
      double
      value()
      {
        std::optional<double> result;
        if (Stored stored{}; !is_binary)
          result = parse_exact(word());
        else if (content.size() - place >= sizeof(stored))
          {
            std::memcpy(&stored,
                        &content[std::exchange(place, place + sizeof(stored))],
                        sizeof(stored));
            result = double(stored);
          }
        if (!result || !std::isfinite(*result))
          fail("a number is missing");
        return *result;
      }

      double
      number()
      {
        return value<double>();
      }

      template <typename Stored>
      std::size_t
      whole()
      {
        const double result = value<Stored>();
        if (result < 0 || result > 0x1p53 || result != std::floor(result))
          fail(format_exact(result) + " is no count or tag");
        return std::size_t(result);
      }

      std::size_t
      tag()
      {
        return version > 4 ? whole<std::uint64_t>() : whole<int>();
      }

      /** Take a count of nodes or elements, which is text even in binary format 2. */
      std::size_t
      count_on_a_line()
      {
        const bool        was_binary = std::exchange(is_binary, false);
        const std::size_t count      = whole<int>();
        skip_line();
        is_binary = was_binary;
        return count;
      }

      [[noreturn]] void
      fail(const std::string &problem) const
      {
        const std::string_view read = std::string_view(content).substr(0, place);
        throw ExcBadInput(
          (is_binary ? path.string() + ", byte " + std::to_string(place) :
                       line_of(path, 1 + std::count(read.begin(), read.end(), '\n'))) +
          ": " + problem + ". Check that the file is whole, or save the mesh again.");
      }

      struct Element
      {
        unsigned int             cell_type;
        std::vector<std::size_t> node_tags;
      };

      static constexpr std::size_t max_file_size = std::size_t{4} << 30;
      static constexpr const char *blanks        = " \t\r\n";

      const std::filesystem::path             path;
      std::string                             content;
      std::size_t                             place     = 0;
      double                                  version   = 0;
      bool                                    is_binary = false;
      std::map<std::size_t, dealii::Point<3>> points;
      std::multimap<std::size_t, Element>     elements;
    };
  } // namespace


  MeshFile
  read_gmsh_file(const std::filesystem::path &path)
  {
    return GmshReader(path).read();
  }
} // namespace SphereFlow::IO
