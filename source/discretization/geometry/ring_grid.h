#ifndef sphereflow_discretization_geometry_ring_grid_h
#define sphereflow_discretization_geometry_ring_grid_h

#include <sphereflow/discretization/tangent_field.h>

#include <deal.II/base/point.h>

#include "harmonics/products/products.h"

namespace SphereFlow
{
  /**
   * A RingGrid takes fields of the unit sphere to the quadrature points of the fast
   * transforms, and back. The points come in no useful order, and each rank has only its
   * own. All ranks call each function together.
   */
  class RingGrid
  {
  public:
    /**
     * Values has a complex number for each point, which is a pair of scalars, or a vector
     * as `east + i north`.
     */
    using Values = std::vector<std::complex<double>>;

    /** Work with @p products, which must outlive the grid, on the ranks of those. */
    explicit RingGrid(Harmonics::Products &products,
                      const Communicator  &communicator = {});

    std::size_t
    size() const
    {
      return weights.size();
    }

    Values
    scalars(const Coefficients &first, const Coefficients &second = Coefficients());

    Values
    vectors(const TangentField &field);

    /** Return the values of a @p field that the products have synthesized. */
    Values
    values_of(const Harmonics::Field &field);

    /** Return the coefficients of two scalars, without their means. */
    std::array<Coefficients, 2>
    project_scalars(const Values &values);

    /** Return the means of two scalars. Only one rank may have all points. */
    std::complex<double>
    means(const Values &values) const;

    TangentField
    project_vectors(const Values &values);

    /**
     * Return the divergence of the symmetric, traceless tensors whose first rows are the
     * given @p values.
     */
    TangentField
    divergence_of_tensors(Values values);

    /** Return the unit vectors towards the east and the north at point @p p. */
    std::array<dealii::Tensor<1, 3>, 2>
    axes(const std::size_t p) const
    {
      const dealii::Point<3> east(-points[p][1] * secants[p],
                                  points[p][0] * secants[p],
                                  0);
      return {{east, dealii::cross_product_3d(points[p], east)}};
    }

    /** Return `1 / cos(latitude)` at point @p p. */
    double
    secant(const std::size_t p) const
    {
      return secants[p];
    }

    /** Return `x cross vector`. */
    static std::complex<double>
    turned(const std::complex<double> vector)
    {
      return {-vector.imag(), vector.real()};
    }

    const std::vector<double>     weights;
    std::vector<dealii::Point<3>> points;

  private:
    /** Return the work field, with @p values over `cos(latitude)^n_secants` in it. */
    Harmonics::Field &
    field_of(const Values &values, unsigned int n_secants = 0);

    Coefficients
    joined(const double *share) const;

    Harmonics::Products &products;
    const Communicator   communicator;
    Harmonics::Field     work;
    std::vector<double>  secants;
  };
} // namespace SphereFlow

#endif
