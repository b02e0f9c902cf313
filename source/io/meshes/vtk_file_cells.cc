#include "io/meshes/vtk_file_cells.h"

#include <vtkCellType.h>
#include <vtkGenericCell.h>
#include <vtkHigherOrderHexahedron.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkIdList.h>
#include <vtkPoints.h>

#include <map>

namespace SphereFlow::IO
{
  namespace
  {
    /**
     * Return the degrees of a Lagrange @p cell, or nothing if they do not fit its number
     * of nodes. Degrees that the file does not state are taken to be equal.
     */
    std::optional<std::array<unsigned int, 3>>
    lagrange_degrees(const MeshFile::Cell &cell, const bool is_simplex)
    {
      const auto n_nodes = [&](const std::array<unsigned int, 3> &degrees) {
        std::size_t count = 1;
        for (unsigned int d = 0; d < cell.dimension(); ++d)
          count = is_simplex ? count * (degrees[d] + d + 1) / (d + 1) :
                               count * (degrees[d] + 1);
        return count;
      };
      std::array<unsigned int, 3> degrees = cell.degrees;
      if (is_simplex ||
          std::count(degrees.begin(), degrees.begin() + cell.dimension(), 0U) > 0)
        for (degrees.fill(1); n_nodes(degrees) < cell.nodes.size();)
          degrees.fill(degrees[0] + 1);
      return n_nodes(degrees) == cell.nodes.size() ? std::optional(degrees) :
                                                     std::nullopt;
    }
  } // namespace


  std::optional<CellLayout>
  ask_vtk_for_layout(const MeshFile::Cell &cell)
  {
    struct Kind
    {
      bool is_simplex;
      /** The number of nodes is 0 for Lagrange cells, where it depends on the degree. */
      unsigned int n_nodes;
    };
    static const std::map<unsigned int, Kind> kinds = {
      {VTK_TRIANGLE, {true, 3}},
      {VTK_QUADRATIC_TRIANGLE, {true, 6}},
      {VTK_BIQUADRATIC_TRIANGLE, {true, 7}},
      {VTK_LAGRANGE_TRIANGLE, {true, 0}},
      {VTK_PIXEL, {false, 4}},
      {VTK_QUAD, {false, 4}},
      {VTK_QUADRATIC_LINEAR_QUAD, {false, 6}},
      {VTK_QUADRATIC_QUAD, {false, 8}},
      {VTK_BIQUADRATIC_QUAD, {false, 9}},
      {VTK_LAGRANGE_QUADRILATERAL, {false, 0}},
      {VTK_TETRA, {true, 4}},
      {VTK_QUADRATIC_TETRA, {true, 10}},
      {VTK_LAGRANGE_TETRAHEDRON, {true, 0}},
      {VTK_WEDGE, {false, 6}},
      {VTK_BIQUADRATIC_QUADRATIC_WEDGE, {false, 18}},
      {VTK_VOXEL, {false, 8}},
      {VTK_HEXAHEDRON, {false, 8}},
      {VTK_QUADRATIC_HEXAHEDRON, {false, 20}},
      {VTK_TRIQUADRATIC_HEXAHEDRON, {false, 27}},
      {VTK_LAGRANGE_HEXAHEDRON, {false, 0}}};

    const std::size_t  n_nodes = cell.nodes.size();
    const unsigned int type    = cell.type == VTK_LAGRANGE_TRIANGLE && n_nodes == 7 ?
                                   unsigned{VTK_BIQUADRATIC_TRIANGLE} :
                                   cell.type;
    const auto         kind    = kinds.find(type);
    if (kind == kinds.end())
      return {};
    const std::optional<std::array<unsigned int, 3>> degrees =
      lagrange_degrees(cell, kind->second.is_simplex);
    if (kind->second.n_nodes == 0 ? !degrees : n_nodes != kind->second.n_nodes)
      return {};

    // VTK answers questions only about an actual cell, so make one that has the shape of
    // its own reference cell.
    const vtkNew<vtkGenericCell> generic;
    generic->SetCellType(int(type));
    vtkCell *model = generic->GetRepresentativeCell();
    model->GetPointIds()->SetNumberOfIds(vtkIdType(n_nodes));
    model->GetPoints()->SetNumberOfPoints(vtkIdType(n_nodes));
    for (vtkIdType n = 0; n < vtkIdType(n_nodes); ++n)
      model->GetPointIds()->SetId(n, n);
    if (auto *quadrilateral = vtkHigherOrderQuadrilateral::SafeDownCast(model))
      quadrilateral->SetOrder(int((*degrees)[0]), int((*degrees)[1]));
    if (auto *hexahedron = vtkHigherOrderHexahedron::SafeDownCast(model))
      hexahedron->SetOrder(int((*degrees)[0]), int((*degrees)[1]), int((*degrees)[2]));
    if (model->RequiresInitialization() != 0)
      model->Initialize();

    const bool    is_wedge = type == VTK_WEDGE || type == VTK_BIQUADRATIC_QUADRATIC_WEDGE;
    CellLayout    layout{cell.dimension(), kind->second.is_simplex, is_wedge, {}, {}};
    const double *coordinates = model->GetParametricCoords();
    for (std::size_t n = 0; n < n_nodes; ++n)
      layout.nodes.emplace_back(coordinates[3 * n],
                                coordinates[3 * n + 1],
                                coordinates[3 * n + 2]);
    if (layout.dimension == 3)
      return layout;

    for (std::size_t n = 0; n < n_nodes; ++n)
      model->GetPoints()->SetPoint(vtkIdType(n), &layout.nodes[n][0]);
    const vtkNew<vtkIdList> ids;
    const vtkNew<vtkPoints> corners;
    model->Triangulate(0, ids, corners);
    for (vtkIdType i = 0; i + 2 < ids->GetNumberOfIds(); i += 3)
      std::copy_n(ids->begin() + i, 3, layout.triangles.emplace_back().begin());
    return layout;
  }
} // namespace SphereFlow::IO
