#include "io/gmsh_file.h"

#include <sphereflow/exceptions.h>

#include "io/text_file.h"

#ifdef DEAL_II_GMSH_WITH_API
#  include <gmsh.h>
#endif

#include <cstdlib>
#include <fstream>
#include <map>
#include <numeric>

// dealii::GridIn refuses the seam lines that gmsh leaves on a closed surface, and binary
// files.
namespace SphereFlow::IO
{
#ifdef DEAL_II_GMSH_WITH_API
  namespace
  {
    /** A kind of gmsh's elements as one of VTK's. */
    struct Translation
    {
      unsigned int type;
      /** For each of VTK's nodes, its place in gmsh's element. */
      std::vector<unsigned int> places;
    };


    /** VTK has the corners, the edges along their axes, and the rest row by row. */
    unsigned int
    place_in_lagrange_quadrilateral(const int i, const int j, const int order)
    {
      const bool is_on_side = i == 0 || i == order;
      const bool is_on_base = j == 0 || j == order;
      const int  n          = order - 1;
      if (is_on_side && is_on_base)
        return j == 0 ? i / order : 3 - i / order;
      if (is_on_base)
        return 4 + (j == 0 ? 0 : 2 * n) + i - 1;
      if (is_on_side)
        return 4 + (i == 0 ? 3 * n : n) + j - 1;
      return 4 + 4 * n + (j - 1) * n + i - 1;
    }


    Translation
    translate(const int gmsh_type, const std::string &file_name)
    {
      std::string         name;
      std::vector<double> coordinates;
      int                 dimension = 0, order = 0, n_nodes = 0, n_corners = 0;
      gmsh::model::mesh::getElementProperties(
        gmsh_type, name, dimension, order, n_nodes, coordinates, n_corners);

      Translation translation{0, std::vector<unsigned int>(n_nodes)};
      std::iota(translation.places.begin(), translation.places.end(), 0);
      const std::map<int, unsigned int> types = {{2, CellType::triangle},
                                                 {3, CellType::quadrilateral},
                                                 {4, CellType::tetrahedron},
                                                 {5, CellType::hexahedron},
                                                 {9, CellType::triangle_6},
                                                 {10, CellType::quadrilateral_9},
                                                 {11, CellType::tetrahedron_10},
                                                 {16, CellType::quadrilateral_8}};
      if (types.count(gmsh_type) > 0)
        translation.type = types.at(gmsh_type);
      else if (dimension == 2 && n_corners == 3 &&
               2 * n_nodes == (order + 1) * (order + 2))
        translation.type = CellType::lagrange_triangle;
      else if (dimension == 2 && n_corners == 4 && n_nodes == (order + 1) * (order + 1))
        {
          translation.type = CellType::lagrange_quadrilateral;
          const auto index = [&](const std::size_t i) {
            return int(std::lround((coordinates[i] + 1) / 2 * order));
          };
          for (unsigned int node = 0; node < translation.places.size(); ++node)
            translation.places[place_in_lagrange_quadrilateral(
              index(2 * node), index(2 * node + 1), order)] = node;
        }
      else
        throw ExcBadInput(file_name + " has elements of the kind " + in_quotes(name) +
                          ", which cannot be read. Have gmsh save the mesh as .vtk, or "
                          "mesh the surface alone.");
      if (translation.type == CellType::tetrahedron_10)
        std::swap(translation.places[8], translation.places[9]);
      return translation;
    }


    /** Of gmsh's current model. */
    void
    copy_mesh(MeshFile &mesh)
    {
      std::vector<std::size_t> tags;
      std::vector<double>      coordinates, parameters;
      gmsh::model::mesh::getNodes(tags, coordinates, parameters, -1, -1, false, false);
      std::map<std::size_t, std::size_t> indices;
      for (std::size_t i = 0; i < tags.size(); ++i)
        indices[tags[i]] = i;
      for (auto &[tag, index] : indices)
        {
          const double *point =
            &coordinates[3 * std::exchange(index, mesh.points.size())];
          mesh.points.emplace_back(point[0], point[1], point[2]);
        }

      std::multimap<std::size_t, MeshFile::Cell> cells;
      for (const int dimension : {2, 3})
        {
          std::vector<int>                      types;
          std::vector<std::vector<std::size_t>> elements, nodes;
          gmsh::model::mesh::getElements(types, elements, nodes, dimension);
          for (std::size_t t = 0; t < types.size(); ++t)
            {
              const auto [type, places] = translate(types[t], mesh.name);
              for (std::size_t e = 0; e < elements[t].size(); ++e)
                {
                  MeshFile::Cell cell{type, {}, {}};
                  for (const unsigned int place : places)
                    cell.nodes.push_back(
                      indices.at(nodes[t].at(e * places.size() + place)));
                  cells.emplace(elements[t][e], std::move(cell));
                }
            }
        }
      for (auto &[tag, cell] : cells)
        mesh.cells.push_back(std::move(cell));
    }


    /** A link to a file in a directory of its own. gmsh runs the script FILE.opt beside a
     * file. */
    class LoneFile
    {
    public:
      explicit LoneFile(const std::filesystem::path &file)
      {
        std::error_code error;
        std::string     name =
          std::filesystem::temp_directory_path(error) / "sphereflow-XXXXXX";
        if (error || mkdtemp(name.data()) == nullptr)
          throw ExcRunFailed("Reading " + file.string() +
                             " takes a temporary directory, and none can be made. Set "
                             "TMPDIR to a place for one.");
        link = std::filesystem::path(name) / "mesh.msh";
        std::filesystem::create_symlink(std::filesystem::absolute(file), link);
      }

      LoneFile(const LoneFile &) = delete;
      LoneFile &
      operator=(const LoneFile &) = delete;

      ~LoneFile()
      {
        std::error_code ignored;
        std::filesystem::remove_all(link.parent_path(), ignored);
      }

      std::filesystem::path link;
    };


    struct GmshSession
    {
      GmshSession()
      {
        gmsh::initialize(0, nullptr, false);
        gmsh::option::setNumber("General.Terminal", 0);
      }

      GmshSession(const GmshSession &) = delete;
      GmshSession &
      operator=(const GmshSession &) = delete;

      ~GmshSession()
      {
        gmsh::finalize();
      }
    };
  } // namespace


  MeshFile
  read_gmsh_file(const std::filesystem::path &path)
  {
    require_file(path);
    // gmsh would run any other text as a script.
    if (std::string first_word;
        !(std::ifstream(path) >> first_word) || first_word != "$MeshFormat")
      throw ExcBadInput(
        path.string() +
        " does not start with $MeshFormat. Save it from gmsh in format 2 or 4.");

    const LoneFile    file(path);
    const GmshSession session;
    MeshFile          mesh;
    mesh.name = path.string();
    try
      {
        gmsh::merge(file.link.string());
        copy_mesh(mesh);
      }
    catch (const ExcBadInput &)
      {
        throw;
      }
    catch (...) // gmsh's versions throw different types.
      {
        mesh.cells.clear();
      }
    if (mesh.cells.empty())
      throw ExcBadInput("gmsh finds no triangles or quadrilaterals in " + path.string() +
                        ". Check that it is a whole mesh of the sphere's surface.");
    return mesh;
  }
#else
  MeshFile
  read_gmsh_file(const std::filesystem::path &path)
  {
    throw ExcBadInput("Cannot read " + path.string() +
                      ": this deal.II was built without gmsh's library. Have gmsh save "
                      "the mesh as .vtk.");
  }
#endif
} // namespace SphereFlow::IO
