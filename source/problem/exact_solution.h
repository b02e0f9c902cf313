#ifndef sphereflow_problem_exact_solution_h
#define sphereflow_problem_exact_solution_h

#include "problem/problem.h"

namespace SphereFlow
{
  using ExactSolution = std::function<Coefficients(double time)>;

  /**
   * The solution in closed form, or an empty function. It is that of the initial velocity
   * as it is, not as a run of the given degree or less cuts it off. The problem must
   * outlive it.
   */
  ExactSolution
  find_exact_solution(const Problem &problem, unsigned int highest_degree);
} // namespace SphereFlow

#endif
