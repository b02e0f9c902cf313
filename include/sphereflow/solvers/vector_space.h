#ifndef sphereflow_solvers_vector_space_h
#define sphereflow_solvers_vector_space_h

#include <sphereflow/communicator.h>

#include <deal.II/lac/vector.h>

namespace SphereFlow::Solvers
{
  using Vector = dealii::Vector<double>;

  /** The inner product of vectors of which each rank has a part. */
  class VectorSpace
  {
  public:
    explicit VectorSpace(Vector weights, const Communicator &communicator = {})
      : weights(std::move(weights))
      , communicator(communicator)
    {}

    const Vector &
    get_weights() const
    {
      return weights;
    }

    const Communicator &
    get_communicator() const
    {
      return communicator;
    }

    /** The weighted sum of products, over all ranks. */
    double
    inner_product(const Vector &a, const Vector &b) const;

  protected:
    Vector weights;

  private:
    Communicator communicator;
  };
} // namespace SphereFlow::Solvers

#endif
