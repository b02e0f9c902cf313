#include "solvers/newton_group.h"

#include <deal.II/lac/solver_gmres.h>
#include <deal.II/lac/vector_memory.templates.h>

#include "base/deal_ii_versions.h"

namespace SphereFlow::Solvers
{
  namespace
  {
    /** This operator applies the preconditioner, and then the Jacobian. */
    struct PreconditionedJacobian
    {
      void
      vmult(NoxVector &dst, const NoxVector &src) const
      {
        // GMRES starts by applying the operator to its first guess, which is zero.
        if (src.l2_norm() == 0)
          dst = 0;
        else
          {
            problem.precondition(src.values, scratch);
            problem.jacobian(scratch, dst.values);
          }
      }

      NonlinearProblem &problem;
      Vector           &scratch;
    };


    struct Identity
    {
      static void
      vmult(NoxVector &dst, const NoxVector &src)
      {
        dst = src;
      }
    };
  } // namespace


  NewtonGroup::NewtonGroup(NonlinearProblem  &problem,
                           const VectorSpace &space,
                           const Vector      &x)
    : problem(&problem)
    , x(space, x)
    , residual(space, x)
    , newton(space, x)
  {}


  NewtonGroup &
  NewtonGroup::operator=(const NewtonGroup &other)
  {
    if (this != &other)
      {
        problem      = other.problem;
        x            = other.x;
        residual     = other.residual;
        newton       = other.newton;
        has_residual = other.has_residual;
        has_jacobian = other.has_jacobian;
      }
    return *this;
  }


  NOX::Abstract::Group &
  NewtonGroup::operator=(const NOX::Abstract::Group &source)
  {
    return *this = dynamic_cast<const NewtonGroup &>(source);
  }


  Teuchos::RCP<NOX::Abstract::Group>
  NewtonGroup::clone(NOX::CopyType /*type*/) const
  {
    return Teuchos::rcp(new NewtonGroup(*this));
  }


  void
  NewtonGroup::invalidate()
  {
    has_residual = has_jacobian = false;
  }


  void
  NewtonGroup::setX(const NOX::Abstract::Vector &y)
  {
    x = y;
    invalidate();
  }


  void
  NewtonGroup::computeX(const NOX::Abstract::Group  &from,
                        const NOX::Abstract::Vector &direction,
                        const double                 step)
  {
    x.update(1, from.getX(), step, direction, 0);
    invalidate();
  }


  NewtonGroup::ReturnType
  NewtonGroup::computeF()
  {
    if (!has_residual)
      get_problem().residual(x.values, residual.values);
    has_residual = true;
    return Ok;
  }


  NewtonGroup::ReturnType
  NewtonGroup::computeJacobian()
  {
    // Nothing is computed here. The problem has one linearisation for all groups, so each
    // use of the Jacobian sets it anew.
    has_jacobian = true;
    return Ok;
  }


  NewtonGroup::ReturnType
  NewtonGroup::computeNewton(Teuchos::ParameterList &parameters)
  {
    const ReturnType status = applyJacobianInverse(parameters, residual, newton);
    newton *= -1;
    return status;
  }


  NewtonGroup::ReturnType
  NewtonGroup::applyJacobian(const NOX::Abstract::Vector &input,
                             NOX::Abstract::Vector       &result) const
  {
    get_problem().linearize(x.values);
    get_problem().jacobian(NoxVector::values_of(input), NoxVector::values_of(result));
    return Ok;
  }


  NewtonGroup::ReturnType
  NewtonGroup::applyJacobianInverse(Teuchos::ParameterList & /*parameters*/,
                                    const NOX::Abstract::Vector &input,
                                    NOX::Abstract::Vector       &result) const
  {
    NonlinearProblem &equations       = get_problem();
    const auto       &right_hand_side = dynamic_cast<const NoxVector &>(input);
    equations.linearize(x.values);

    NoxVector solution;
    solution.reinit(right_hand_side);
    dealii::ReductionControl                 control(equations.max_linear_iterations,
                                     0,
                                     equations.linear_reduction(right_hand_side.values),
                                     false,
                                     false);
    dealii::PrimitiveVectorMemory<NoxVector> memory;
    using Solver = dealii::SolverGMRES<NoxVector>;
    Solver gmres(control,
                 memory,
                 DealII::gmres_settings<Solver>(equations.restart_length));
    try
      {
        gmres.solve(PreconditionedJacobian{equations, NoxVector::values_of(result)},
                    solution,
                    right_hand_side,
                    Identity());
      }
    catch (const dealii::SolverControl::NoConvergence &)
      {
        // The best iterate is still a direction; the nonlinear residual will judge it.
      }
    equations.precondition(solution.values, NoxVector::values_of(result));
    return Ok;
  }


  Teuchos::RCP<const NOX::Abstract::Vector>
  NewtonGroup::getGradientPtr() const
  {
    throw std::logic_error("Newton's method has no use for the gradient.");
  }
} // namespace SphereFlow::Solvers
