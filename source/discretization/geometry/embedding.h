#ifndef sphereflow_discretization_geometry_embedding_h
#define sphereflow_discretization_geometry_embedding_h

#include "discretization/geometry/ring_grid.h"

namespace SphereFlow
{
  /** An Embedding is a map X from the unit sphere into space, as three expansions. */
  struct Embedding
  {
    unsigned int
    degree() const
    {
      return components[0].degree();
    }

    /** The components lack their means over the sphere, which are this point. */
    dealii::Point<3>            mean;
    std::array<Coefficients, 3> components;
  };


  /**
   * A MappedGrid is a RingGrid of one rank, with an Embedding at its points. Its rings
   * are full, so that all processors find the same map, and can read each other's files.
   */
  class MappedGrid
  {
  public:
    /** A Chart holds X at a point, and its derivatives towards the east and the north. */
    struct Chart
    {
      /** Return the factor w by which X stretches areas, if it is conformal. */
      double
      stretch() const
      {
        return (east.norm_square() + north.norm_square()) / 2;
      }

      /** Return the first row of the traceless part of the metric, over w. */
      std::complex<double>
      misfit() const
      {
        return std::complex((east.norm_square() - north.norm_square()) / 2,
                            east * north) /
               stretch();
      }

      /** Return the image of the @p vector `east + i north`. */
      dealii::Tensor<1, 3>
      push(const std::complex<double> vector) const
      {
        return vector.real() * east + vector.imag() * north;
      }

      /** Return the velocity on the surface for which @p vector stands. */
      dealii::Tensor<1, 3>
      velocity(const std::complex<double> vector) const
      {
        return push(vector) / stretch();
      }

      /** Return the transpose of push(), applied to @p vector. */
      std::complex<double>
      pull(const dealii::Tensor<1, 3> &vector) const
      {
        return {vector * east, vector * north};
      }

      dealii::Point<3>     position;
      dealii::Tensor<1, 3> east;
      dealii::Tensor<1, 3> north;
    };

    /** Make the grid of the given @p degree, with the @p embedding cut off there. */
    MappedGrid(const Embedding &embedding, unsigned int degree);

    void
    set(const Embedding &embedding);

    /** Return the quadrature weight of point @p p on the surface. */
    double
    area_at(const std::size_t p) const
    {
      return grid.weights[p] * charts[p].stretch();
    }

    /** Return the expansions of the Cartesian components of a vector for each point. */
    Embedding
    project(const std::vector<dealii::Tensor<1, 3>> &vectors);

    Harmonics::Products products;
    RingGrid            grid;
    std::vector<Chart>  charts;
  };
} // namespace SphereFlow

#endif
