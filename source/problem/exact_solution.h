#ifndef sphereflow_problem_exact_solution_h
#define sphereflow_problem_exact_solution_h

#include "problem/problem.h"

namespace SphereFlow
{
  using ExactSolution = std::function<TangentField(double time)>;

  /**
   * Return the solution of @p problem in closed form, or an empty function if none is
   * known. The solution starts from the whole initial velocity, and not from what a run
   * of @p highest_degree or less keeps of it. The problem must outlive the result.
   */
  ExactSolution
  find_exact_solution(const Problem &problem, unsigned int highest_degree);
} // namespace SphereFlow

#endif
