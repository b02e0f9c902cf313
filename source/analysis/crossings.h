#ifndef sphereflow_analysis_crossings_h
#define sphereflow_analysis_crossings_h

#include "analysis/continuation.h"
#include "analysis/stability.h"

namespace SphereFlow::Analysis
{
  /**
   * An AssessedPoint is a point of a branch with its leading modes, less the modes that a
   * symmetry keeps neutral.
   */
  struct AssessedPoint
  {
    BranchPoint       point;
    State             state;
    std::vector<Mode> modes;
    unsigned int      n_unstable;
  };

  /**
   * Find the leading modes at @p point, and count the unstable ones. The equations must
   * have the point's parameter.
   */
  AssessedPoint
  assess(NavierStokes          &equations,
         const SteadyEquations &steady,
         const BranchPoint     &point,
         unsigned int           n_modes);

  struct Crossing
  {
    BranchPoint point;
    Mode        mode;
  };

  /**
   * Return the places where eigenvalues cross the imaginary axis between the neighbouring
   * points @p a and @p b, in the order of the branch. Crossings that leave the number of
   * unstable eigenvalues as it was go unseen.
   */
  std::vector<Crossing>
  locate_crossings(Branch                                                  &branch,
                   const AssessedPoint                                     &a,
                   const AssessedPoint                                     &b,
                   const std::function<AssessedPoint(const BranchPoint &)> &assess_point);
} // namespace SphereFlow::Analysis

#endif
