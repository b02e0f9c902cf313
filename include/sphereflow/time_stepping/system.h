#ifndef sphereflow_time_stepping_system_h
#define sphereflow_time_stepping_system_h

#include <sphereflow/solvers/vector_space.h>
#include <sphereflow/time_stepping/diagonal_operator.h>

#include <limits>

namespace SphereFlow::TimeStepping
{
  constexpr double never = std::numeric_limits<double>::infinity();

  using Solvers::VectorSpace;


  /**
   * The system `du/dt = L u + N(t, u)` with a diagonal operator L, as all schemes see it.
   * Vectors hold the unknowns of this rank, and all ranks call each function together. A
   * result is given the size of the system, and an argument of another size throws
   * std::invalid_argument.
   *
   * A derived class fills in `diagonal` and `weights`, and implements N and its Jacobian.
   */
  class System : public VectorSpace
  {
  public:
    virtual ~System() = default;

    std::size_t
    size() const
    {
      return diagonal.size();
    }

    const DiagonalOperator &
    get_diagonal() const
    {
      return diagonal;
    }

    /** `result = N(time, u)` */
    void
    remainder(double time, const Vector &u, Vector &result);

    /** `result = L u + N(time, u)` */
    void
    right_hand_side(double time, const Vector &u, Vector &result);

    /** Choose the state at which jacobian() is taken. */
    virtual void
    linearize(const Vector &u) = 0;

    /** The derivative of N in the direction @p v. */
    void
    remainder_jacobian(const Vector &v, Vector &result);

    /** The derivative of the right-hand side in the direction @p v. */
    void
    jacobian(const Vector &v, Vector &result);

    /**
     * Approximately `(alpha - beta jacobian)^{-1} v`. The default takes L for the
     * Jacobian.
     */
    virtual void
    precondition(double alpha, double beta, const Vector &v, Vector &result);

    /**
     * The size of an error. The default is the inner product's norm, and no other is
     * larger.
     */
    virtual double
    norm(const Vector &error) const;

    /** What relative tolerances refer to. The default is norm(). */
    virtual double
    magnitude(const Vector &u) const;

    /** The first time after @p time at which N is not smooth. */
    virtual double
    next_kink(double time) const;

    /**
     * Evaluate N only strictly between two kinks, so that a step that starts or ends on a
     * jump sees the value on its own side.
     */
    void
    confine_time(double last_kink, double coming_kink);

    /**
     * The whole vector, on every rank and in an order that is the same for any number of
     * ranks.
     */
    virtual Vector
    gather(const Vector &local) const;

    /** The inverse of gather(). */
    virtual Vector
    scatter(const Vector &whole) const;

    /** Of N, and of products with the Jacobian. */
    std::size_t n_evaluations = 0;

  protected:
    explicit System(const Communicator &communicator = {})
      : VectorSpace({}, communicator)
    {}

    virtual void
    compute_remainder(double time, const Vector &u, Vector &result) = 0;

    virtual void
    compute_remainder_jacobian(const Vector &v, Vector &result) = 0;

    DiagonalOperator diagonal;

  private:
    double earliest_time = -never;
    double latest_time   = never;
  };
} // namespace SphereFlow::TimeStepping

#endif
