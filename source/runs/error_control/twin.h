#ifndef sphereflow_runs_error_control_twin_h
#define sphereflow_runs_error_control_twin_h

#include "problem/whole_data.h"
#include "runs/error_control/trajectory.h"
#include "runs/error_control/valleys.h"

namespace SphereFlow
{
  /** An Accuracy says how closely a spectral run is to solve its problem. */
  struct Accuracy
  {
    /**
     * No twin has a relative tolerance below this, since rounding would set its steps.
     */
    static constexpr double tightest_tolerance = 1e-14;

    /**
     * Return the accuracy of @p problem. For finite elements, the degree is raised if
     * need be, so that a twin has about as many unknowns as the mesh.
     */
    static Accuracy
    of(const Problem &problem);

    /**
     * Return the accuracy of a twin, which has 1.4 times the degree but at least 6 more,
     * and a fiftieth of the tolerances. Its relative tolerance is kept between
     * `tightest_tolerance` and 1e-5.
     */
    Accuracy
    finer() const;

    /** Return the changes that give a variant of a problem this accuracy. */
    Problem::Changes
    changes() const;

    /** Return a text such as "degree 31 and tolerance 1e-06". */
    std::string
    description() const;

    unsigned int degree;
    double       relative_tolerance;
    double       absolute_tolerance;
  };


  /**
   * Return @p problem at another @p accuracy and with @p more changes, for the spectral
   * method and without tracers and particles. Problem::variant() explains the last two
   * arguments.
   */
  Problem::Pointer
  plain_variant(const Problem   &problem,
                const Accuracy  &accuracy,
                Problem::Changes more        = {},
                unsigned int     data_degree = 0,
                const Reporter  &report      = {});


  /**
   * A Twin is a run of the same problem that is finer in space and in time, and so stands
   * in for the solution of the partial differential equation. It projects the problem's
   * data anew, by a rule that is fine enough for the data, and what the data has beyond
   * even the twin's degree counts as error too.
   */
  class Twin
  {
  public:
    /**
     * Make a twin with the given @p accuracy for @p problem, which must outlive it. The
     * @p schedule has the times on which the steps of the other run end in any case. An
     * @p earlier twin lends its Valleys, and its WholeData if that has the right degree.
     */
    Twin(const Problem  &problem,
         const Accuracy &accuracy,
         const Schedule &schedule,
         const Observer &observer,
         const Twin     *earlier = nullptr);

    /**
     * Return the L2 error of another run's @p velocity at @p time, relative to
     * Valleys::scale().
     */
    double
    error(double time, const TangentField &velocity);

    /**
     * Return the relative L2 error of another run's velocity at @p time, from its L2
     * @p distance to @p own, which is the twin's velocity at that time.
     */
    double
    error(double time, const TangentField &own, double distance);

    const Accuracy                   accuracy;
    const std::shared_ptr<Valleys>   valleys;
    const std::shared_ptr<WholeData> data;
    /** The twin's rule for formulas is exact for data up to this degree. */
    const unsigned int data_degree;
    Trajectory         trajectory;
  };
} // namespace SphereFlow

#endif
