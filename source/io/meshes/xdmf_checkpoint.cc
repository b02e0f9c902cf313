#include "io/meshes/xdmf_checkpoint.h"

#include "base/text.h"
#include "io/meshes/vtk_file_cells.h"
#include "io/tables/table_reader.h"

#include <numeric>

namespace SphereFlow::IO
{
  namespace
  {
    /** The barycentric coordinates of a node, times the degree, are whole numbers. */
    using LatticeIndex = std::vector<long>;

    std::vector<LatticeIndex>
    lattice_of(const CellLayout &layout, const unsigned int degree)
    {
      std::vector<LatticeIndex> lattice;
      for (const dealii::Point<3> &node : layout.nodes)
        {
          LatticeIndex &index = lattice.emplace_back(1, degree);
          for (unsigned int d = 0; d < layout.dimension; ++d)
            {
              index.push_back(std::lround(degree * node[d]));
              index[0] -= index.back();
            }
        }
      return lattice;
    }


    /**
     * Return the nodes in the order of DOLFIN's unknowns. The corners come first, and
     * then the edges, the faces and the inside, each kind by falling corners.
     */
    std::vector<std::size_t>
    in_dolfins_order(const std::vector<LatticeIndex> &lattice)
    {
      const auto key = [&](const std::size_t node) {
        const LatticeIndex &index = lattice[node];
        std::vector<long>   corners;
        for (std::size_t c = 0; c < index.size(); ++c)
          if (index[c] > 0)
            corners.push_back(-long(c));
        if (corners.size() == 1)
          corners[0] *= -1;
        return std::tuple(corners.size(),
                          corners,
                          LatticeIndex(index.rbegin(), index.rend()));
      };
      std::vector<std::size_t> order(lattice.size());
      std::iota(order.begin(), order.end(), 0);
      std::sort(order.begin(),
                order.end(),
                [&](const std::size_t a, const std::size_t b) {
                  return key(a) < key(b);
                });
      return order;
    }


    /** Return the shape function of a @p node of a cell of degree 1 or 2 at @p place. */
    double
    shape_at(const LatticeIndex &node, const LatticeIndex &place)
    {
      const double ratio = std::accumulate(node.begin(), node.end(), 0.) /
                           std::accumulate(place.begin(), place.end(), 0.);
      double value = 1;
      for (std::size_t c = 0; c < node.size(); ++c)
        for (long j = 0; j < node[c]; ++j)
          value *= (ratio * double(place[c]) - double(j)) / double(j + 1);
      return value;
    }


    /**
     * Give @p function a Lagrange cell of the given @p degree, with nodes of its own, for
     * each cell of @p mesh. The nodes of a cell are numbered like DOLFIN's unknowns.
     */
    void
    add_cells(const MeshFile    &mesh,
              const unsigned int degree,
              const unsigned int mesh_degree,
              MeshFile          &function)
    {
      const unsigned int dimension = mesh.cells[0].dimension();
      const std::size_t  n_nodes =
        (degree + 1) * (degree + 2) / 2 * (dimension == 2 ? 3 : degree + 3) / 3;
      MeshFile::Cell cell{dimension == 2 ? CellType::lagrange_triangle :
                                           CellType::lagrange_tetrahedron,
                          std::vector<unsigned int>(n_nodes),
                          {}};
      const std::vector<LatticeIndex> lattice = lattice_of(*layout_of(cell), degree);
      const std::vector<LatticeIndex> shape =
        lattice_of(*layout_of(mesh.cells[0]), mesh_degree);
      const std::vector<std::size_t> order = in_dolfins_order(lattice);
      for (const MeshFile::Cell &given : mesh.cells)
        {
          for (const std::size_t node : order)
            {
              cell.nodes[node]        = function.points.size();
              dealii::Point<3> &point = function.points.emplace_back();
              for (std::size_t n = 0; n < shape.size(); ++n)
                point += shape_at(shape[n], lattice[node]) * mesh.points[given.nodes[n]];
            }
          function.cells.push_back(cell);
        }
    }
  } // namespace


  MeshFile
  read_xdmf_checkpoint(const XdmfDocument         &document,
                       const XdmfDocument::Element attribute,
                       const MeshFile             &mesh)
  {
    const auto text = [&](const char *name) {
      return XdmfDocument::attribute(attribute, {name});
    };
    const auto has_cells = [&](const unsigned int triangle,
                               const unsigned int tetrahedron) {
      return !mesh.cells.empty() &&
             (mesh.cells[0].type == triangle || mesh.cells[0].type == tetrahedron) &&
             std::all_of(mesh.cells.begin(),
                         mesh.cells.end(),
                         [&](const MeshFile::Cell &cell) {
                           return cell.type == mesh.cells[0].type;
                         });
    };
    const bool   is_curved = has_cells(CellType::triangle_6, CellType::tetrahedron_10);
    const double degree    = parse_number(text("ElementDegree")).value_or(-1);
    if (!is_among(text("ElementFamily"), "CG DG") || !(degree >= 0 && degree <= 10) ||
        !(is_curved || has_cells(CellType::triangle, CellType::tetrahedron)))
      document.fail(attribute,
                    "the checkpoint of " + in_quotes(text("Name")) +
                      " has other elements than Lagrange's on triangles or tetrahedra. "
                      "Project it on 'DG' elements of its degree, and write those.");

    MeshFile function;
    function.name             = mesh.name;
    function.part             = mesh.part;
    function.time             = mesh.time;
    function.has_own_elements = true;
    if (degree < 1)
      std::tie(function.points, function.cells) = std::tie(mesh.points, mesh.cells);
    else
      add_cells(mesh, unsigned(degree), is_curved ? 2 : 1, function);

    // The first item lists the unknowns of each cell, component by component, and the
    // second has their values.
    const std::vector<XdmfDocument::Element> items =
      document.children(attribute, "DataItem");
    const std::vector<double> unknowns =
      document.read(document.child(attribute, "DataItem")).values;
    const std::vector<double> values =
      document.read(items[items.size() > 1 ? 1 : 0]).values;
    const std::size_t n_nodes      = degree < 1 ? 1 : function.cells[0].nodes.size();
    const std::size_t n_components = unknowns.size() / (mesh.cells.size() * n_nodes);
    if (items.size() < 2 || n_components == 0 ||
        unknowns.size() != mesh.cells.size() * n_nodes * n_components ||
        !std::all_of(unknowns.begin(), unknowns.end(), [&](const double unknown) {
          return unknown >= 0 && unknown < double(values.size());
        }))
      document.fail(
        attribute,
        "the list of the unknowns of " + in_quotes(text("Name")) +
          " does not fit its elements. Check that all files are from one run.");

    PointField field{text("Name"), unsigned(n_components), {}};
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
      for (std::size_t node = 0; node < n_nodes; ++node)
        for (std::size_t c = 0; c < n_components; ++c)
          field.values.push_back(
            values[std::size_t(unknowns[(cell * n_components + c) * n_nodes + node])]);
    (degree < 1 ? function.cell_fields : function.point_fields)
      .push_back(std::move(field));
    return function;
  }
} // namespace SphereFlow::IO
