#ifndef sphereflow_solvers_newton_group_h
#define sphereflow_solvers_newton_group_h

#include "solvers/nox_vector.h"

#include <NOX_Abstract_Group.H>

namespace SphereFlow::Solvers
{
  /**
   * A NonlinearProblem gives the equations `F(x) = 0` to Newton's method, which solves
   * its linear systems by matrix-free GMRES.
   */
  class NonlinearProblem
  {
  public:
    virtual ~NonlinearProblem() = default;

    virtual void
    residual(const Vector &x, Vector &result) = 0;

    /** Choose the point @p x at which jacobian() takes the derivative of F. */
    virtual void
    linearize(const Vector &x) = 0;

    virtual void
    jacobian(const Vector &v, Vector &result) = 0;

    /**
     * Return the factor by which GMRES is to reduce the residual of a solve with this
     * @p right_hand_side.
     */
    virtual double
    linear_reduction(const Vector &right_hand_side) const = 0;

    /**
     * Set @p result to the preconditioner times @p v. GMRES applies the preconditioner
     * from the right, and the default is the identity.
     */
    virtual void
    precondition(const Vector &v, Vector &result)
    {
      result = v;
    }

    unsigned int max_linear_iterations = 30;
    unsigned int restart_length        = 30;
  };


  /** A NewtonGroup is a NonlinearProblem at one point, as NOX's solvers see it. */
  class NewtonGroup : public virtual NOX::Abstract::Group
  {
  public:
    NewtonGroup(NonlinearProblem &problem, const VectorSpace &space, const Vector &x);

    NewtonGroup(const NewtonGroup &) = default;

    NewtonGroup &
    operator=(const NewtonGroup &other);

    // clang-format off
    NOX::Abstract::Group &operator=(const NOX::Abstract::Group &source) override;
    Teuchos::RCP<NOX::Abstract::Group> clone(NOX::CopyType type) const override;

    void setX(const NOX::Abstract::Vector &y) override;
    void computeX(const NOX::Abstract::Group &from, const NOX::Abstract::Vector &direction, double step) override;
    ReturnType computeF() override;
    ReturnType computeJacobian() override;
    ReturnType computeNewton(Teuchos::ParameterList &parameters) override;
    ReturnType applyJacobian(const NOX::Abstract::Vector &input, NOX::Abstract::Vector &result) const override;
    ReturnType applyJacobianInverse(Teuchos::ParameterList &parameters, const NOX::Abstract::Vector &input, NOX::Abstract::Vector &result) const override;

    bool isF() const override { return has_residual; }
    bool isJacobian() const override { return has_jacobian; }
    double getNormF() const override { return residual.l2_norm(); }
    const NOX::Abstract::Vector &getX() const override { return x; }
    const NOX::Abstract::Vector &getF() const override { return residual; }
    const NOX::Abstract::Vector &getNewton() const override { return newton; }
    const NOX::Abstract::Vector &getGradient() const override { return *getGradientPtr(); }
    Teuchos::RCP<const NOX::Abstract::Vector> getXPtr() const override { return Teuchos::rcpFromRef(x); }
    Teuchos::RCP<const NOX::Abstract::Vector> getFPtr() const override { return Teuchos::rcpFromRef(residual); }
    Teuchos::RCP<const NOX::Abstract::Vector> getNewtonPtr() const override { return Teuchos::rcpFromRef(newton); }
    Teuchos::RCP<const NOX::Abstract::Vector> getGradientPtr() const override;
    // clang-format on

  protected:
    /**
     * Return the problem, ready to be evaluated for this group. All groups of a solve
     * share one problem.
     */
    virtual NonlinearProblem &
    get_problem() const
    {
      return *problem;
    }

    void
    invalidate();

  private:
    NonlinearProblem *problem;
    NoxVector         x;
    NoxVector         residual;
    NoxVector         newton;
    bool              has_residual = false;
    bool              has_jacobian = false;
  };
} // namespace SphereFlow::Solvers

#endif
