#include "time_stepping/corrector.h"

#include "solvers/newton_group.h"
#include "solvers/status_test.h"

#include <NOX_Solver_Factory.H>
#include <Teuchos_ParameterList.hpp>

namespace SphereFlow::TimeStepping
{
  /**
   * This class presents the equation of an implicit step to NOX. The equation is
   * preconditioned from the left, so that its residual estimates the error of u in stiff
   * modes too.
   */
  class Corrector::Implementation : public Solvers::NonlinearProblem
  {
  public:
    explicit Implementation(System &system)
      : system(system)
      , scratch(system.size())
    {
      const auto parameters = Teuchos::parameterList();
      parameters->sublist("Printing").set("Output Information", 0);
      parameters->sublist("Line Search").set("Method", "Full Step");
      solver = NOX::Solver::buildSolver(
        Teuchos::rcp(new Solvers::NewtonGroup(*this, system, scratch)),
        Teuchos::rcp(new Solvers::StatusTest(
          4, [this](const auto &newton) { return has_converged(newton); })),
        parameters);
    }

    void
    residual(const Vector &u, Vector &result) override
    {
      system.right_hand_side(time, u, scratch);
      for (std::size_t i = 0; i < scratch.size(); ++i)
        scratch[i] = (u[i] - (*base)[i]) - gamma * scratch[i];
      system.precondition(1, gamma, scratch, result);
    }

    void
    linearize(const Vector &u) override
    {
      system.linearize(u);
    }

    void
    jacobian(const Vector &v, Vector &result) override
    {
      system.jacobian(v, scratch);
      for (std::size_t i = 0; i < scratch.size(); ++i)
        scratch[i] = v[i] - gamma * scratch[i];
      system.precondition(1, gamma, scratch, result);
    }

    double
    linear_reduction(const Vector & /*right_hand_side*/) const override
    {
      return std::min(0.5 * error / residual_norm, 0.1);
    }

    bool
    has_converged(const NOX::Solver::Generic &newton)
    {
      residual_norm =
        system.norm(Solvers::NoxVector::values_of(newton.getSolutionGroup().getF()));
      // The error estimate of the step comes from the correction, so at least one Newton
      // step is always taken.
      return newton.getNumIterations() > 0 && residual_norm <= error;
    }

    System                            &system;
    Teuchos::RCP<NOX::Solver::Generic> solver;
    double                             time  = 0;
    double                             gamma = 0;
    double                             error = 0;
    const Vector                      *base  = nullptr;

  private:
    Vector scratch;
    double residual_norm = 0;
  };


  Corrector::Corrector(System &system)
    : implementation(std::make_unique<Implementation>(system))
  {}


  Corrector::~Corrector() = default;


  bool
  Corrector::solve(const double  time,
                   const double  gamma,
                   const Vector &base,
                   const double  error,
                   Vector       &u)
  {
    Implementation &equation = *implementation;
    equation.time            = time;
    equation.gamma           = gamma;
    equation.base            = &base;
    equation.error           = error;
    equation.solver->reset(Solvers::NoxVector(equation.system, u));
    const bool converged = equation.solver->solve() == NOX::StatusTest::Converged;
    u = Solvers::NoxVector::values_of(equation.solver->getSolutionGroup().getX());
    return converged;
  }
} // namespace SphereFlow::TimeStepping
