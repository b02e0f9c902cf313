#ifndef sphereflow_verification_meshes_element_h
#define sphereflow_verification_meshes_element_h

#include <deal.II/base/tensor.h>

#include <deal.II/lac/full_matrix.h>

#include "io/meshes/vtk_file_cells.h"

namespace SphereFlow::Verification
{
  /**
   * An Element has the shape functions of one kind of cell, of any order. Its nodes are
   * equally spaced, as VTK defines them, until move_nodes() is called.
   */
  class Element
  {
  public:
    explicit Element(IO::CellLayout layout);

    /**
     * Shapes holds the value of each node's shape function at a point, and its gradient
     * in the coordinates of the reference cell.
     */
    struct Shapes
    {
      std::vector<double>               values;
      std::vector<dealii::Tensor<1, 3>> gradients;
    };

    Shapes
    shapes_at(const dealii::Point<3> &point) const;

    /** Let the nodes lie at these @p places of the reference cell. */
    void
    move_nodes(const std::vector<dealii::Point<3>> &places);

    const IO::CellLayout layout;
    /**
     * The polynomials have these degrees by direction, of which the highest is the order.
     */
    std::array<unsigned int, 3> degrees{};
    unsigned int                order = 1;

  private:
    /** A Factor is the affine function `constant + slope . x`. */
    struct Factor
    {
      double               constant;
      dealii::Tensor<1, 3> slope;
    };

    /** A Term is a weighted product of factors, and part of a node's shape function. */
    struct Term
    {
      unsigned int        node;
      double              weight;
      std::vector<Factor> factors;
    };

    /**
     * Add to @p term the factors that vanish where the barycentric @p coordinate is a
     * lower multiple of `1 / degree` than at @p node. Their product is 1 at the node.
     */
    static void
    add_factors(const Factor           &coordinate,
                unsigned int            degree,
                const dealii::Point<3> &node,
                Term                   &term);

    void
    make_simplex();

    void
    make_wedge();

    void
    make_cube();

    /** The terms make up the shape functions for equally spaced nodes. */
    std::vector<Term> terms;
    /** This matrix combines those into the shape functions for moved nodes, if any. */
    dealii::FullMatrix<double> combinations;
  };


  /**
   * A SurfaceRule is a Gauss rule with n points in each direction, on the unit triangle
   * or the unit square.
   */
  struct SurfaceRule
  {
    SurfaceRule(bool is_triangle, unsigned int n);

    std::vector<dealii::Point<3>> points;
    std::vector<double>           weights;
  };
} // namespace SphereFlow::Verification

#endif
