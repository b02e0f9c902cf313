#ifndef sphereflow_solvers_status_test_h
#define sphereflow_solvers_status_test_h

#include <NOX_Abstract_Group.H>
#include <NOX_Solver_Generic.H>
#include <NOX_StatusTest_Generic.H>

#include <cmath>
#include <functional>

namespace SphereFlow::Solvers
{
  /**
   * A StatusTest ends a NOX solve when a given function says that the solve has
   * converged. The solve fails if it runs out of iterations, or if its residual is not
   * finite.
   */
  class StatusTest : public NOX::StatusTest::Generic
  {
  public:
    using Criterion = std::function<bool(const NOX::Solver::Generic &)>;

    StatusTest(const unsigned int max_iterations, Criterion has_converged)
      : max_iterations(int(max_iterations))
      , has_converged(std::move(has_converged))
    {}

    NOX::StatusTest::StatusType
    checkStatus(const NOX::Solver::Generic &newton,
                NOX::StatusTest::CheckType /*type*/) override
    {
      if (has_converged(newton))
        status = NOX::StatusTest::Converged;
      else if (newton.getNumIterations() >= max_iterations ||
               !std::isfinite(newton.getSolutionGroup().getNormF()))
        status = NOX::StatusTest::Failed;
      else
        status = NOX::StatusTest::Unconverged;
      return status;
    }

    NOX::StatusTest::StatusType
    getStatus() const override
    {
      return status;
    }

    std::ostream &
    print(std::ostream &stream, int /*indent*/) const override
    {
      return stream << status << '\n';
    }

  private:
    int                         max_iterations;
    Criterion                   has_converged;
    NOX::StatusTest::StatusType status = NOX::StatusTest::Unevaluated;
  };
} // namespace SphereFlow::Solvers

#endif
