#ifndef sphereflow_finite_element_space_h
#define sphereflow_finite_element_space_h

#include <deal.II/base/point.h>
#include <deal.II/base/quadrature.h>

#include <deal.II/lac/sparse_matrix.h>
#include <deal.II/lac/vector.h>

#include <memory>

namespace SphereFlow::FiniteElement
{
  using Vector = dealii::Vector<double>;

  /**
   * A Space is FE_Q on a refined cube that a MappingQ of one degree more bends onto the
   * unit sphere. The mass matrix is lumped by integrating on the Gauss-Lobatto nodes,
   * which keeps the order of the velocity and spares each evaluation a solve.
   */
  class Space
  {
  public:
    Space(unsigned int degree, unsigned int n_refinements);

    ~Space();

    static double
    n_dofs(const unsigned int degree, const unsigned int n_refinements)
    {
      return 6 * std::pow(4., n_refinements) * degree * degree + 2;
    }

    double
    mean(const Vector &field) const;

    /** Samples holds a field at the points of a tensor-product rule, cell after cell. */
    struct Samples
    {
      std::vector<dealii::Point<3>>     points;
      std::vector<double>               weights;
      std::vector<double>               values;
      std::vector<dealii::Tensor<1, 3>> gradients;
    };

    Samples
    sample(const Vector &field, const dealii::Quadrature<1> &rule) const;

    /** Return the integral of `q Grad psi . Grad phi_i` for each shape function phi_i. */
    Vector
    weighted_stiffness(const Vector &q, const Vector &psi) const;

    const unsigned int            degree;
    std::vector<dealii::Point<3>> nodes;
    Vector                        masses;
    dealii::SparsityPattern       sparsity;
    dealii::SparseMatrix<double>  stiffness;

    /**
     * The nodes of each cell are listed in lexicographic order, cell after cell. A cell's
     * two directions and the outward normal are right-handed.
     */
    std::vector<unsigned int> cell_nodes;

  private:
    struct Mesh;
    std::unique_ptr<Mesh> mesh;
  };
} // namespace SphereFlow::FiniteElement

#endif
