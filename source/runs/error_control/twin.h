#ifndef sphereflow_runs_error_control_twin_h
#define sphereflow_runs_error_control_twin_h

#include "problem/whole_data.h"
#include "runs/error_control/trajectory.h"

namespace SphereFlow
{
  /** How closely a spectral run is to solve its problem. */
  struct Accuracy
  {
    /** No tolerance of a twin is below this, since rounding would set its steps. */
    static constexpr double tightest_tolerance = 1e-14;

    /**
     * That of a problem. For finite elements it has a degree with as many unknowns, if
     * that is more than N.
     */
    static Accuracy
    of(const Problem &problem);

    /** That of a twin: 1.4 times the degree, and a fiftieth of the tolerances. */
    Accuracy
    finer() const;

    /** What makes a variant of a problem this accurate. */
    Problem::Changes
    changes() const;

    /** "degree 31 and tolerance 1e-06" */
    std::string
    description() const;

    unsigned int degree;
    double       relative_tolerance;
    double       absolute_tolerance;
  };


  /**
   * The problem at another accuracy, with the spectral method and nothing but the flow.
   */
  Problem::Pointer
  plain_variant(const Problem   &problem,
                const Accuracy  &accuracy,
                Problem::Changes more = {});


  /**
   * A run of the same problem that is finer in space and in time, and so stands in for
   * the solution of the partial differential equation. It projects the problem's data
   * anew, and what that has beyond even its degree counts as error too.
   */
  class Twin
  {
  public:
    /**
     * The problem must outlive the twin. The schedule has the times on which the steps
     * of the other run end in any case. @p earlier lends what it has computed already.
     */
    Twin(const Problem  &problem,
         const Accuracy &accuracy,
         const Schedule &schedule,
         const Observer &observer,
         const Twin     *earlier = nullptr);

    /** The relative L2 error of a velocity. */
    double
    error(double time, const Coefficients &flow);

    /** The same, from the L2 norm of its difference to the twin's flow at that time. */
    double
    error(double time, const Coefficients &own_flow, double distance);

    const Accuracy accuracy;
    Trajectory     trajectory;

  private:
    std::shared_ptr<WholeData> data;
  };
} // namespace SphereFlow

#endif
