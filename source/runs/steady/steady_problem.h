#ifndef sphereflow_runs_steady_steady_problem_h
#define sphereflow_runs_steady_steady_problem_h

#include "analysis/steady_state.h"
#include "problem/problem.h"

namespace SphereFlow
{
  /**
   * Return whether the analysis of @p prm asks for one steady state, perhaps with its
   * stability.
   */
  bool
  stands_for_steady_state(const dealii::ParameterHandler &prm);

  /**
   * Throw ExcBadParameter if the divergence or the manufactured solution of @p problem
   * has t in it.
   */
  void
  require_steady_formulas(const Problem &problem);

  /**
   * Throw ExcBadParameter if @p problem can have no steady state, or if this build cannot
   * find one.
   */
  void
  check_steady_problem(const Problem &problem);

  Analysis::NewtonSettings
  newton_settings(const Problem &problem);


  /** A SteadySolution is the outcome of a search for the steady state of a problem. */
  struct SteadySolution : Analysis::SteadyState
  {
    /** Return the sentence that tells of a search which has not converged. */
    std::string
    failure() const;

    /** This flag says whether the parameters and the symmetry let a state travel. */
    bool        may_travel    = false;
    std::size_t n_evaluations = 0;

    /** The estimate is the relative L2 error of the velocity, if it was asked for. */
    std::optional<double> estimated_error = {};
    /** For a target error, this variant of the problem has been solved in its place. */
    Problem::Pointer variant = {};
  };


  /**
   * Search for the steady state of @p problem from @p guess, as its subsection "Analysis"
   * says, and tell @p report how that goes.
   */
  SteadySolution
  solve_steady_problem(const Problem      &problem,
                       const Coefficients &guess,
                       const Reporter     &report);
} // namespace SphereFlow

#endif
