#include "program/gmsh_file.h"

#include <sphereflow/exceptions.h>

#include "io/text_file.h"

#ifdef DEAL_II_GMSH_WITH_API
#  include <gmsh.h>
#endif

#include <fstream>
#include <map>

// dealii::GridIn refuses the seam lines that gmsh leaves on a closed surface, and binary
// files.
namespace SphereFlow
{
#ifdef DEAL_II_GMSH_WITH_API
  namespace
  {
    /** The corners of the surface elements of gmsh's current model. */
    MeshFile
    copy_mesh()
    {
      MeshFile                              mesh;
      std::map<std::size_t, unsigned int>   indices;
      std::vector<int>                      types;
      std::vector<std::vector<std::size_t>> elements, nodes;
      gmsh::model::mesh::getElements(types, elements, nodes, 2);
      for (std::size_t t = 0; t < types.size(); ++t)
        {
          std::string         name;
          std::vector<double> reference_coordinates;
          int                 dimension = 0, order = 0, n_nodes = 0, n_corners = 0;
          gmsh::model::mesh::getElementProperties(
            types[t], name, dimension, order, n_nodes, reference_coordinates, n_corners);
          for (std::size_t first = 0; first < nodes[t].size(); first += n_nodes)
            {
              std::vector<unsigned int> &cell = mesh.cells.emplace_back();
              for (int v = 0; v < n_corners; ++v)
                cell.push_back(
                  indices.emplace(nodes[t][first + v], indices.size()).first->second);
              for (int v = 2; v < n_corners; ++v)
                mesh.triangles.push_back(
                  {{cell[0], cell[v - 1], cell[v]},
                   static_cast<unsigned int>(mesh.cells.size() - 1)});
            }
        }

      std::vector<std::size_t> tags;
      std::vector<double>      coordinates, parameters;
      gmsh::model::mesh::getNodes(tags, coordinates, parameters, -1, -1, false, false);
      mesh.points.resize(indices.size());
      for (std::size_t i = 0; i < tags.size(); ++i)
        if (const auto used = indices.find(tags[i]); used != indices.end())
          mesh.points[used->second] = {coordinates[3 * i],
                                       coordinates[3 * i + 1],
                                       coordinates[3 * i + 2]};
      return mesh;
    }
  } // namespace


  MeshFile
  read_gmsh_file(const std::filesystem::path &path)
  {
    IO::require_file(path);
    // gmsh would run any other text as a script.
    if (std::string first_word;
        !(std::ifstream(path) >> first_word) || first_word != "$MeshFormat")
      throw ExcBadInput(
        path.string() +
        " does not start with $MeshFormat. Save it from gmsh in format 2 or 4.");

    gmsh::initialize(0, nullptr, false);
    gmsh::option::setNumber("General.Terminal", 0);
    MeshFile mesh;
    try
      {
        gmsh::merge(path.string());
        mesh = copy_mesh();
      }
    catch (...) // gmsh's versions throw different types.
      {
        mesh = {};
      }
    gmsh::finalize();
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
} // namespace SphereFlow
