#ifndef sphereflow_solvers_vector_space_h
#define sphereflow_solvers_vector_space_h

#include <sphereflow/communicator.h>

#include <deal.II/lac/vector.h>

namespace SphereFlow::Solvers
{
  /** A Vector holds the unknowns of one rank, and knows nothing of the other ranks. */
  using Vector = dealii::Vector<double>;

  /**
   * A VectorSpace defines a weighted inner product for vectors of which each MPI rank
   * holds a part.
   */
  class VectorSpace
  {
  public:
    /**
     * Make the space whose vectors are shared among the ranks of @p communicator. The
     * vector @p weights has a positive weight for each unknown of this rank.
     */
    explicit VectorSpace(Vector weights, const Communicator &communicator = {})
      : weights(std::move(weights))
      , communicator(communicator)
    {}

    /** Return the weight in the inner product of each unknown of this rank. */
    const Vector &
    get_weights() const
    {
      return weights;
    }

    /** Return the ranks that share the vectors. */
    const Communicator &
    get_communicator() const
    {
      return communicator;
    }

    /**
     * Return the sum of `weights[i] * a[i] * b[i]` over the unknowns of all ranks, which
     * must all call this function together. The vectors @p a and @p b must have the size
     * of the weights, or this throws.
     */
    double
    inner_product(const Vector &a, const Vector &b) const;

  protected:
    /** This vector holds the weight in the inner product of each unknown of this rank. */
    Vector weights;

  private:
    Communicator communicator;
  };
} // namespace SphereFlow::Solvers

#endif
