// The Navier-Stokes equations on the rotating unit sphere with surface Taylor-Hood
// elements, checked against SphereFlow:
//
//   taylor-hood taylor-hood.prm [bochner]
//
// The velocity has three Cartesian components in Q2, and a penalty keeps it tangential.
// The pressure is in Q1. So their errors in L2 should fall at the rates 3 and 2. The
// force and the divergence come from the parameter file. The word `bochner` plants a
// common mistake, another viscous operator than the parameter file has.

#include <sphereflow/verification/reference_solution.h>

#include <deal.II/base/quadrature_lib.h>

#include <deal.II/dofs/dof_tools.h>

#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_q.h>

#include <deal.II/grid/grid_generator.h>

#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparse_direct.h>
#include <deal.II/lac/sparse_matrix.h>

#include <deal.II/numerics/data_out.h>
#include <deal.II/numerics/vector_tools.h>

#include <fstream>
#include <iostream>

namespace TaylorHood
{
  using namespace dealii;
  using SphereFlow::ReferenceSolution;
  using Field = ReferenceSolution::Field;

  // As in taylor-hood.prm and divergence.prm.
  constexpr double viscosity     = 0.1;
  constexpr double rotation_rate = 1;
  constexpr double end_time      = 0.5;

  const FEValuesExtractors::Vector velocities(0);
  const FEValuesExtractors::Scalar pressures(3);


  // The covariant gradient of a vector's tangential part, on the unit sphere.
  Tensor<2, 3>
  covariant_gradient(const Tensor<1, 3> &value,
                     const Tensor<2, 3> &gradient,
                     const Tensor<1, 3> &normal)
  {
    const Tensor<2, 3> projector =
      Tensor<2, 3>(unit_symmetric_tensor<3>()) - outer_product(normal, normal);
    return projector * gradient * projector - (value * normal) * projector;
  }


  class Solver
  {
  public:
    // The second-order steps shrink fast enough to keep the third order.
    Solver(const ReferenceSolution &reference, const unsigned int n_refinements)
      : exact(reference, Field::velocity_and_pressure)
      , force(reference, Field::whole_force)
      , divergence(reference, Field::divergence)
      , n_steps(static_cast<unsigned int>(3 * std::pow(2, 1.5 * n_refinements)))
      , step_size(end_time / n_steps)
    {
      GridGenerator::hyper_sphere(triangulation);
      triangulation.refine_global(n_refinements);
      dof_handler.distribute_dofs(element);
      DynamicSparsityPattern couplings(dof_handler.n_dofs());
      DoFTools::make_sparsity_pattern(dof_handler, couplings);
      sparsity.copy_from(couplings);
    }

    // BDF2, with the advection and the Coriolis force extrapolated.
    void
    run(const bool has_bochner_operator)
    {
      SparseDirectUMFPACK inverse;
      inverse.initialize(assemble_matrix(has_bochner_operator));

      // The time derivative at the start gives the step before it.
      solution                         = interpolate(exact);
      Vector<double>          previous = solution;
      const ReferenceSolution change(exact, Field::time_derivative);
      previous.add(-step_size, interpolate(change));

      for (unsigned int step = 1; step <= n_steps; ++step)
        {
          force.set_time(step * step_size);
          divergence.set_time(step * step_size);
          Vector<double> next = assemble_right_hand_side(previous);
          inverse.solve(next);
          previous = std::exchange(solution, next);
        }
    }

    // In L2, of the velocity and of the pressure with its mean taken off.
    std::array<double, 2>
    errors()
    {
      exact.set_time(end_time);
      const auto integrate = [&](const ComponentSelectFunction<3> &mask,
                                 const VectorTools::NormType       norm) {
        Vector<double> by_cell;
        VectorTools::integrate_difference(
          mapping, dof_handler, solution, exact, by_cell, QGauss<2>(5), norm, &mask);
        return VectorTools::compute_global_error(triangulation, by_cell, norm);
      };
      const ComponentSelectFunction<3> velocity({0, 3}, 4), pressure(3, 4);
      const double                     offset = integrate(pressure, VectorTools::mean);
      return {{integrate(velocity, VectorTools::L2_norm),
               std::sqrt(std::pow(integrate(pressure, VectorTools::L2_norm), 2) -
                         offset * offset / (4 * numbers::PI))}};
    }

    // Lagrange cells of the mapping's degree hold the solution as it is, so that
    // `sphereflow compare` can integrate it.
    void
    write(const std::string &file_name) const
    {
      std::vector interpretation(
        3, DataComponentInterpretation::component_is_part_of_vector);
      interpretation.push_back(DataComponentInterpretation::component_is_scalar);
      DataOut<2, 3> data_out;
      data_out.add_data_vector(dof_handler,
                               solution,
                               {"velocity", "velocity", "velocity", "pressure"},
                               interpretation);
      data_out.build_patches(mapping,
                             mapping.get_degree(),
                             DataOut<2, 3>::curved_inner_cells);

      DataOutBase::VtkFlags flags(end_time);
      flags.write_higher_order_cells = true;
      data_out.set_flags(flags);
      std::ofstream file(file_name);
      data_out.write_vtu(file);
    }

  private:
    // Of a function with the velocity, and with the pressure or without.
    Vector<double>
    interpolate(const Function<3> &function) const
    {
      std::vector<Point<3>> points(dof_handler.n_dofs());
      DoFTools::map_dofs_to_support_points(mapping, dof_handler, points);
      Vector<double> values(points.size());
      for (unsigned int c = 0; c < function.n_components; ++c)
        for (const auto i : DoFTools::extract_dofs(
               dof_handler, element.component_mask(FEValuesExtractors::Scalar(c))))
          values[i] = function.value(points[i], c);
      return values;
    }

    SparseMatrix<double>
    assemble_matrix(const bool has_bochner_operator)
    {
      SparseMatrix<double>      matrix(sparsity);
      FullMatrix<double>        cell_matrix(element.n_dofs_per_cell());
      std::vector<Tensor<2, 3>> gradients(element.n_dofs_per_cell());
      for (const auto &cell : dof_handler.active_cell_iterators())
        {
          fe_values.reinit(cell);
          const auto  &u       = fe_values[velocities];
          const auto  &p       = fe_values[pressures];
          const double penalty = 100 / std::pow(cell->diameter(), 2);
          cell_matrix          = 0;
          for (const unsigned int q : fe_values.quadrature_point_indices())
            {
              const Tensor<1, 3> n = normal(q);
              for (const unsigned int i : fe_values.dof_indices())
                gradients[i] = covariant_gradient(u.value(i, q), u.gradient(i, q), n);
              for (const unsigned int j : fe_values.dof_indices())
                {
                  const Tensor<2, 3> stress =
                    viscosity * (has_bochner_operator ?
                                   gradients[j] :
                                   gradients[j] + transpose(gradients[j]));
                  for (const unsigned int i : fe_values.dof_indices())
                    cell_matrix(i, j) +=
                      (1.5 / step_size * u.value(i, q) * u.value(j, q) +
                       scalar_product(gradients[i], stress) +
                       penalty * (u.value(i, q) * n) * (u.value(j, q) * n) +
                       u.value(i, q) * p.gradient(j, q) +
                       p.gradient(i, q) * u.value(j, q)) *
                      fe_values.JxW(q);
                }
            }
          cell->distribute_local_to_global(cell_matrix, matrix);
        }

      // This fixes the pressure's constant.
      const auto first =
        DoFTools::extract_dofs(dof_handler, element.component_mask(pressures))
          .nth_index_in_set(0);
      matrix.add(first, first, 1.);
      return matrix;
    }

    Vector<double>
    assemble_right_hand_side(const Vector<double> &previous)
    {
      Vector<double> extrapolated = solution, history = solution;
      extrapolated.sadd(2, -1, previous);
      history.sadd(2 / step_size, -0.5 / step_size, previous);

      Vector<double>              right_hand_side(solution.size());
      Vector<double>              cell_vector(element.n_dofs_per_cell());
      std::vector<Tensor<1, 3>>   u(fe_values.n_quadrature_points), past(u.size());
      std::vector<Tensor<2, 3>>   gradients(u.size());
      std::vector<Vector<double>> f(u.size(), Vector<double>(3));
      std::vector<double>         g(u.size());
      for (const auto &cell : dof_handler.active_cell_iterators())
        {
          fe_values.reinit(cell);
          fe_values[velocities].get_function_values(extrapolated, u);
          fe_values[velocities].get_function_gradients(extrapolated, gradients);
          fe_values[velocities].get_function_values(history, past);
          force.vector_value_list(fe_values.get_quadrature_points(), f);
          divergence.value_list(fe_values.get_quadrature_points(), g);

          cell_vector = 0;
          for (const unsigned int q : fe_values.quadrature_point_indices())
            {
              const Tensor<1, 3> n = normal(q);
              const Tensor<1, 3> source =
                Tensor<1, 3>({f[q][0], f[q][1], f[q][2]}) + past[q] -
                covariant_gradient(u[q], gradients[q], n) * u[q] -
                2 * rotation_rate * n[2] * cross_product_3d(n, u[q]);
              for (const unsigned int i : fe_values.dof_indices())
                cell_vector[i] += (fe_values[velocities].value(i, q) * source -
                                   fe_values[pressures].value(i, q) * g[q]) *
                                  fe_values.JxW(q);
            }
          cell->distribute_local_to_global(cell_vector, right_hand_side);
        }
      return right_hand_side;
    }

    // The sphere's own. That of the mesh is too poor for the penalty.
    Tensor<1, 3>
    normal(const unsigned int q) const
    {
      return fe_values.quadrature_point(q) / fe_values.quadrature_point(q).norm();
    }

    ReferenceSolution  exact;
    ReferenceSolution  force;
    ReferenceSolution  divergence;
    const unsigned int n_steps;
    const double       step_size;

    Triangulation<2, 3>  triangulation;
    const MappingQ<2, 3> mapping{3};
    const FESystem<2, 3> element{FE_Q<2, 3>(2), 3, FE_Q<2, 3>(1), 1};
    DoFHandler<2, 3>     dof_handler{triangulation};
    FEValues<2, 3>       fe_values{mapping,
                             element,
                             QGauss<2>(3),
                             update_values | update_gradients | update_quadrature_points |
                               update_JxW_values};
    SparsityPattern      sparsity;
    Vector<double>       solution;
  };
} // namespace TaylorHood


int
main(int argc, char **argv)
try
  {
    const SphereFlow::ReferenceSolution reference(argc > 1 ? argv[1] : "taylor-hood.prm");
    const bool has_bochner_operator = argc > 2 && argv[2] == std::string("bochner");

    std::array<double, 2> coarser{}, rates{};
    for (const unsigned int n_refinements : {1, 2, 3})
      {
        TaylorHood::Solver solver(reference, n_refinements);
        solver.run(has_bochner_operator);
        solver.write("solution-" + std::to_string(n_refinements) + ".vtu");

        const std::array<double, 2> errors = solver.errors();
        rates = {{std::log2(coarser[0] / errors[0]), std::log2(coarser[1] / errors[1])}};
        coarser = errors;
        std::cout << "Refinement " << n_refinements << ": velocity error " << errors[0]
                  << ", pressure error " << errors[1] << '\n';
      }
    std::cout << "Rates " << rates[0] << " and " << rates[1] << '\n';
    return rates[0] > 2.8 && rates[1] > 1.8 ? 0 : 1;
  }
catch (const std::exception &error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
