#ifndef sphereflow_verification_meshes_element_h
#define sphereflow_verification_meshes_element_h

#include <deal.II/base/tensor.h>

#include "io/meshes/vtk_file.h"

namespace SphereFlow::Verification
{
  /** The shape functions of a kind of cell with equally spaced nodes, of any order. */
  class Element
  {
  public:
    explicit Element(IO::CellLayout layout);

    /** With gradients in the coordinates of the reference cell. */
    struct Shapes
    {
      std::vector<double>               values;
      std::vector<dealii::Tensor<1, 3>> gradients;
    };

    Shapes
    shapes_at(const dealii::Point<3> &point) const;

    const IO::CellLayout layout;
    /** The highest in any direction. */
    unsigned int order = 1;

  private:
    /** `constant + slope . x` */
    struct Factor
    {
      double               constant;
      dealii::Tensor<1, 3> slope;
    };

    /** A product of factors, times a weight, that is part of a node's shape function. */
    struct Term
    {
      unsigned int        node;
      double              weight;
      std::vector<Factor> factors;
    };

    /**
     * Add the factors that vanish where a barycentric coordinate is a lower multiple of
     * `1 / degree` than at the node, and are 1 there.
     */
    static void
    add_factors(const Factor           &coordinate,
                unsigned int            degree,
                const dealii::Point<3> &node,
                Term                   &term);

    void
    make_simplex();

    void
    make_cube();

    std::vector<Term> terms;
  };


  /** A Gauss rule with n points in each direction on the unit triangle or square. */
  struct SurfaceRule
  {
    SurfaceRule(bool is_triangle, unsigned int n);

    std::vector<dealii::Point<3>> points;
    std::vector<double>           weights;
  };
} // namespace SphereFlow::Verification

#endif
