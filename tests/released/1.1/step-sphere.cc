// A surface finite element program that checks itself against SphereFlow.
//
// It does one half of a stream function and vorticity solver: given the vorticity of the
// reference flow, it solves Laplace Psi = vorticity, and forms the velocity x cross Grad
// Psi.

#include <sphereflow/verification/reference_solution.h>

#include <deal.II/base/quadrature_lib.h>

#include <deal.II/dofs/dof_tools.h>

#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/mapping_q.h>

#include <deal.II/grid/grid_generator.h>

#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparse_direct.h>

#include <deal.II/numerics/data_out.h>
#include <deal.II/numerics/matrix_creator.h>
#include <deal.II/numerics/vector_tools.h>

#include <fstream>
#include <iostream>

namespace StepSphere
{
  using namespace dealii;
  using SphereFlow::ReferenceSolution;


  // `sphereflow compare` looks for a Cartesian vector named "velocity".
  class Velocity : public DataPostprocessorVector<3>
  {
  public:
    Velocity()
      : DataPostprocessorVector<3>("velocity",
                                   update_gradients | update_quadrature_points)
    {}

    void
    evaluate_scalar_field(const DataPostprocessorInputs::Scalar<3> &input,
                          std::vector<Vector<double>> &velocities) const override
    {
      for (std::size_t p = 0; p < velocities.size(); ++p)
        {
          const Point<3> &x = input.evaluation_points[p];
          cross_product_3d(x / x.norm(), input.solution_gradients[p])
            .unroll(velocities[p].begin(), velocities[p].end());
        }
    }
  };


  // Returns the error of the velocity in L2, which is that of Psi in the H1 seminorm.
  double
  solve(const ReferenceSolution &flow, const unsigned int n_refinements)
  {
    // Each field of the run is a dealii::Function<3>, here at the time of `flow`. The
    // force is there too, as Field::force and Field::force_curl.
    const ReferenceSolution vorticity(flow, ReferenceSolution::Field::vorticity);
    const ReferenceSolution exact_psi(flow, ReferenceSolution::Field::stream_function);

    Triangulation<2, 3> triangulation;
    GridGenerator::hyper_sphere(triangulation, Point<3>(), flow.get_radius());
    triangulation.refine_global(n_refinements);
    const FE_Q<2, 3>     element(2);
    const MappingQ<2, 3> mapping(2);
    const QGauss<2>      quadrature(4);
    DoFHandler<2, 3>     dof_handler(triangulation);
    dof_handler.distribute_dofs(element);

    DynamicSparsityPattern couplings(dof_handler.n_dofs());
    DoFTools::make_sparsity_pattern(dof_handler, couplings);
    SparsityPattern sparsity;
    sparsity.copy_from(couplings);
    SparseMatrix<double> matrix(sparsity);
    Vector<double>       psi(dof_handler.n_dofs());

    // deal.II assembles on several threads, which a ReferenceSolution does not mind.
    MatrixCreator::create_laplace_matrix(
      mapping, dof_handler, quadrature, matrix, vorticity, psi);
    matrix.add(0, 0, 1.); // This fixes the constant.
    psi *= -1;
    SparseDirectUMFPACK().solve(matrix, psi);

    const Velocity velocity;
    DataOut<2, 3>  data_out;
    data_out.add_data_vector(dof_handler, psi, velocity);
    data_out.build_patches(mapping, 2, DataOut<2, 3>::curved_inner_cells);
    data_out.set_flags(DataOutBase::VtkFlags(flow.get_time()));
    std::ofstream file("solution.vtu");
    data_out.write_vtu(file);

    Vector<double> errors;
    VectorTools::integrate_difference(
      mapping, dof_handler, psi, exact_psi, errors, quadrature, VectorTools::H1_seminorm);
    return errors.l2_norm();
  }
} // namespace StepSphere


int
main(int argc, char **argv)
try
  {
    // A parameter file is solved on demand. An output directory would do as well.
    SphereFlow::ReferenceSolution flow(argc > 1 ? argv[1] : "flow.prm");
    flow.set_time(0.5);

    const double coarse = StepSphere::solve(flow, 3);
    const double fine   = StepSphere::solve(flow, 4);
    const double rate   = std::log2(coarse / fine);
    std::cout << "Velocity errors " << coarse << " and " << fine << ": order " << rate
              << '\n';
    return std::abs(rate - 2) < 0.3 ? 0 : 1;
  }
catch (const std::exception &error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
