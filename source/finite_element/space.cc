#include "finite_element/space.h"

#include <deal.II/base/quadrature_lib.h>

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>

#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_q.h>

#include <deal.II/grid/manifold.h>
#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_description.h>

#include <deal.II/lac/dynamic_sparsity_pattern.h>

namespace SphereFlow::FiniteElement
{
  namespace
  {
    /**
     * A NormalizingManifold averages points in space and normalises the result. It stands
     * in for SphericalManifold, which stalls mappings of degree 4.
     */
    class NormalizingManifold : public dealii::FlatManifold<2, 3>
    {
    public:
      std::unique_ptr<dealii::Manifold<2, 3>>
      clone() const override
      {
        return std::make_unique<NormalizingManifold>();
      }

      dealii::Point<3>
      project_to_manifold(
        const dealii::ArrayView<const dealii::Point<3>> & /*neighbours*/,
        const dealii::Point<3> &candidate) const override
      {
        return candidate / candidate.norm();
      }
    };


    void
    make_cube(dealii::Triangulation<2, 3> &triangulation)
    {
      std::vector<dealii::Point<3>> vertices;
      for (unsigned int v = 0; v < 8; ++v)
        vertices.push_back(
          dealii::Point<3>((v & 1U) - 0.5, (v >> 1U & 1U) - 0.5, (v >> 2U) - 0.5) /
          std::sqrt(0.75));
      std::vector<dealii::CellData<2>> cells;
      for (const auto &corners : std::vector<std::vector<unsigned int>>{{0, 2, 1, 3},
                                                                        {4, 5, 6, 7},
                                                                        {0, 1, 4, 5},
                                                                        {2, 6, 3, 7},
                                                                        {0, 4, 2, 6},
                                                                        {1, 3, 5, 7}})
        std::copy(corners.begin(), corners.end(), cells.emplace_back().vertices.begin());
      triangulation.create_triangulation(vertices, cells, {});
    }
  } // namespace


  struct Space::Mesh
  {
    explicit Mesh(const unsigned int degree)
      : element(degree)
      , mapping(degree + 1)
    {}

    /** Call `work(fe_values, dof_indices)` on each cell. */
    template <typename Work>
    void
    for_each_cell(const dealii::Quadrature<1> &rule, const Work &work) const
    {
      dealii::FEValues<2, 3>                       fe_values(mapping,
                                       element,
                                       dealii::Quadrature<2>(rule),
                                       dealii::update_values | dealii::update_gradients |
                                         dealii::update_quadrature_points |
                                         dealii::update_JxW_values);
      std::vector<dealii::types::global_dof_index> indices(element.n_dofs_per_cell());
      for (const auto &cell : dof_handler.active_cell_iterators())
        {
          fe_values.reinit(cell);
          cell->get_dof_indices(indices);
          work(fe_values, indices);
        }
    }

    dealii::Triangulation<2, 3> triangulation;
    dealii::FE_Q<2, 3>          element;
    dealii::MappingQ<2, 3>      mapping;
    dealii::DoFHandler<2, 3>    dof_handler{triangulation};
  };


  Space::Space(const unsigned int degree, const unsigned int n_refinements)
    : degree(degree)
    , mesh(std::make_unique<Mesh>(degree))
  {
    make_cube(mesh->triangulation);
    mesh->triangulation.set_all_manifold_ids(0);
    mesh->triangulation.set_manifold(0, NormalizingManifold());
    mesh->triangulation.refine_global(n_refinements);
    mesh->dof_handler.distribute_dofs(mesh->element);

    const std::size_t size = mesh->dof_handler.n_dofs();
    nodes.resize(size);
    masses.reinit(size);
    const std::vector<unsigned int> hierarchic =
      mesh->element.get_poly_space_numbering_inverse();
    mesh->for_each_cell(dealii::QGaussLobatto<1>(degree + 1),
                        [&](const auto &fe_values, const auto &indices) {
                          for (const unsigned int q :
                               fe_values.quadrature_point_indices())
                            {
                              const unsigned int node = indices[hierarchic[q]];
                              cell_nodes.push_back(node);
                              nodes[node] = fe_values.quadrature_point(q) /
                                            fe_values.quadrature_point(q).norm();
                              masses[node] += fe_values.JxW(q);
                            }
                        });

    dealii::DynamicSparsityPattern couplings(size);
    dealii::DoFTools::make_sparsity_pattern(mesh->dof_handler, couplings);
    sparsity.copy_from(couplings);
    stiffness.reinit(sparsity);
    dealii::FullMatrix<double> cell_matrix(mesh->element.n_dofs_per_cell());
    mesh->for_each_cell(
      dealii::QGauss<1>(degree + 1), [&](const auto &fe_values, const auto &indices) {
        cell_matrix = 0;
        for (const unsigned int i : fe_values.dof_indices())
          for (const unsigned int j : fe_values.dof_indices())
            for (const unsigned int q : fe_values.quadrature_point_indices())
              cell_matrix(i, j) += fe_values.shape_grad(i, q) *
                                   fe_values.shape_grad(j, q) * fe_values.JxW(q);
        stiffness.add(indices, cell_matrix);
      });
  }


  Space::~Space() = default;


  double
  Space::mean(const Vector &field) const
  {
    return masses * field / masses.l1_norm();
  }


  Space::Samples
  Space::sample(const Vector &field, const dealii::Quadrature<1> &rule) const
  {
    Samples samples;
    mesh->for_each_cell(rule, [&](const auto &fe_values, const auto &indices) {
      for (const unsigned int q : fe_values.quadrature_point_indices())
        {
          samples.points.push_back(fe_values.quadrature_point(q) /
                                   fe_values.quadrature_point(q).norm());
          samples.weights.push_back(fe_values.JxW(q));
          double               &value    = samples.values.emplace_back();
          dealii::Tensor<1, 3> &gradient = samples.gradients.emplace_back();
          for (const unsigned int i : fe_values.dof_indices())
            {
              value += field[indices[i]] * fe_values.shape_value(i, q);
              gradient += field[indices[i]] * fe_values.shape_grad(i, q);
            }
        }
    });
    return samples;
  }


  Vector
  Space::weighted_stiffness(const Vector &q, const Vector &psi) const
  {
    const dealii::QGauss<1>                 rule(degree + 2);
    const std::vector<double>               weights   = sample(q, rule).values;
    const std::vector<dealii::Tensor<1, 3>> gradients = sample(psi, rule).gradients;
    Vector                                  integrals(nodes.size());
    std::size_t                             p = 0;
    mesh->for_each_cell(rule, [&](const auto &fe_values, const auto &indices) {
      for (const unsigned int point : fe_values.quadrature_point_indices())
        {
          for (const unsigned int i : fe_values.dof_indices())
            integrals[indices[i]] += weights[p] * gradients[p] *
                                     fe_values.shape_grad(i, point) *
                                     fe_values.JxW(point);
          ++p;
        }
    });
    return integrals;
  }
} // namespace SphereFlow::FiniteElement
