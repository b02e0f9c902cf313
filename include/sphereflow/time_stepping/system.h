#ifndef sphereflow_time_stepping_system_h
#define sphereflow_time_stepping_system_h

#include <sphereflow/solvers/vector_space.h>
#include <sphereflow/time_stepping/diagonal_operator.h>

#include <limits>

namespace SphereFlow::TimeStepping
{
  /** This infinite time stands for a limit or a kink that never comes. */
  constexpr double never = std::numeric_limits<double>::infinity();

  using Solvers::VectorSpace;


  /**
   * A System is the ordinary differential equation `du/dt = L u + N(t, u)` as all schemes
   * see it, with a diagonal operator L and the remainder N.
   *
   * Vectors hold the unknowns of this MPI rank, and all ranks must call each function
   * that takes a vector together. An argument called `result` is given the size of the
   * system, and must not be the input vector of the same call. The functions that have
   * such an argument throw std::invalid_argument for an input of another size.
   *
   * A derived class fills in `diagonal` and `weights`, and implements N and its Jacobian
   * by compute_remainder(), linearize() and compute_remainder_jacobian().
   */
  class System : public VectorSpace
  {
  public:
    virtual ~System() = default;

    /** Return the number of real unknowns on this rank. */
    std::size_t
    size() const
    {
      return diagonal.size();
    }

    /** Return the diagonal operator L on the unknowns of this rank. */
    const DiagonalOperator &
    get_diagonal() const
    {
      return diagonal;
    }

    /**
     * Set @p result to the remainder N at @p time and the state @p u. A time outside the
     * interval of confine_time() is first moved just inside it. All ranks must call this
     * function together.
     */
    void
    remainder(double time, const Vector &u, Vector &result);

    /**
     * Set @p result to the right-hand side `L u + N(time, u)` at @p time and the state
     * @p u. All ranks must call this function together.
     */
    void
    right_hand_side(double time, const Vector &u, Vector &result);

    /**
     * Choose the state @p u at which jacobian() and remainder_jacobian() are taken until
     * the next call. The implicit schemes and the Newton solvers call this hook on all
     * ranks whenever they need the Jacobian at a new state. The exponential Runge-Kutta
     * scheme never calls it.
     */
    virtual void
    linearize(const Vector &u) = 0;

    /**
     * Set @p result to the derivative of N in the direction @p v, at the state of the
     * last linearize(). All ranks must call this function together.
     */
    void
    remainder_jacobian(const Vector &v, Vector &result);

    /**
     * Set @p result to the derivative of the right-hand side `L u + N` in the direction
     * @p v, at the state of the last linearize(). All ranks must call this function
     * together.
     */
    void
    jacobian(const Vector &v, Vector &result);

    /**
     * Set @p result to an approximation of `(alpha - beta J)^{-1} v`, for the numbers
     * @p alpha and @p beta, the vector @p v, and the Jacobian J of the right-hand side.
     * The implicit schemes call this hook on all ranks in each iteration of their linear
     * solvers, and `ndf` and `bdf` also for each Newton residual. The default takes L for
     * J.
     */
    virtual void
    precondition(double alpha, double beta, const Vector &v, Vector &result);

    /**
     * Return the size of @p error, which must be the same number on all ranks. The
     * schemes call this hook on all ranks to judge each attempted step. The default is
     * the norm of the inner product, and an override must not return more than that norm.
     */
    virtual double
    norm(const Vector &error) const;

    /**
     * Return the size of the state @p u to which relative tolerances refer, which must be
     * the same number on all ranks. The schemes call this hook on all ranks to find the
     * tolerance of each attempted step. The default is norm().
     */
    virtual double
    magnitude(const Vector &u) const;

    /**
     * Return the first time strictly after @p time at which N is not smooth, which must
     * be the same on all ranks. Integrator::step() calls this hook on all ranks before
     * each step, and does not step across the kink. The default returns `never`.
     */
    virtual double
    next_kink(double time) const;

    /**
     * Evaluate N only at times strictly between @p last_kink and the later
     * @p coming_kink, so that a step that starts or ends on a jump sees the value on its
     * own side. Integrator::step() confines the time for each step, and afterwards frees
     * it with the arguments `-never` and `never`.
     */
    void
    confine_time(double last_kink, double coming_kink);

    /**
     * Return the whole vector of which @p local is this rank's part, on every rank and in
     * an order that is the same for any number of ranks. Integrator::save() calls this
     * hook on all ranks. The default returns @p local, which is right for a single rank
     * only.
     */
    virtual Vector
    gather(const Vector &local) const;

    /**
     * Return this rank's part of the vector @p whole, as the inverse of gather().
     * Integrator::load() calls this hook on all ranks. The default returns @p whole,
     * which is right for a single rank only.
     */
    virtual Vector
    scatter(const Vector &whole) const;

    /**
     * This number counts the evaluations of N and the products with the Jacobian.
     * Integrator::load() restores it from a checkpoint.
     */
    std::size_t n_evaluations = 0;

  protected:
    /**
     * Make a system on the ranks of @p communicator. The system has no unknowns until the
     * derived class fills in `diagonal` and `weights`.
     */
    explicit System(const Communicator &communicator = {})
      : VectorSpace({}, communicator)
    {}

    /**
     * Set @p result to N at @p time and the state @p u. The function remainder() calls
     * this hook on all ranks for each evaluation, at times that need not rise. Both
     * vectors have the size of the system, and @p result holds old values that must all
     * be overwritten.
     */
    virtual void
    compute_remainder(double time, const Vector &u, Vector &result) = 0;

    /**
     * Set @p result to the derivative of N in the direction @p v, at the state of the
     * last linearize(). The function remainder_jacobian() calls this hook on all ranks
     * for each product with the Jacobian. Both vectors have the size of the system, and
     * @p result holds old values that must all be overwritten.
     */
    virtual void
    compute_remainder_jacobian(const Vector &v, Vector &result) = 0;

    /** The diagonal operator L also decides how many unknowns this rank has. */
    DiagonalOperator diagonal;

  private:
    double earliest_time = -never;
    double latest_time   = never;
  };
} // namespace SphereFlow::TimeStepping

#endif
