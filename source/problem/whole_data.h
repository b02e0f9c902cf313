#ifndef sphereflow_problem_whole_data_h
#define sphereflow_problem_whole_data_h

#include <sphereflow/equations/term.h>

#include "problem/problem.h"

namespace SphereFlow
{


  /**
   * The initial velocity, the force and the terms of a problem on far more degrees
   * than a run has. They stand in for those of the partial differential equation, which a
   * run sees only cut off.
   */
  class WholeData
  {
  public:
    /** The degree that is taken to hold all of the data of a run of degree N. */
    static unsigned int
    degree_for(unsigned int run_degree);

    WholeData(const Problem &problem, unsigned int run_degree);

    /** Plugins refer to the context. */
    WholeData(const WholeData &) = delete;
    WholeData &
    operator=(const WholeData &) = delete;

    unsigned int
    degree() const
    {
      return context.degree;
    }

    const Coefficients &
    get_initial_flow() const
    {
      return initial_flow;
    }

    ForceSum &
    get_force();

    /**
     * The L2 norm of the flow above a degree, if that did nothing but decay, follow the
     * force, and be driven by what the terms make of the given rest of the flow.
     */
    double
    norm_above(unsigned int run_degree, double time, const Coefficients &flow);

  private:
    /** For each degree, the largest energy that samples up to a time show. */
    std::vector<double>
    largest_force_spectrum(double time);


    const Problem                              &problem;
    Parameters                                  parameters;
    Context                                     context;
    std::unique_ptr<InitialVelocity::Interface> initial_velocity;
    Coefficients                                initial_flow;
    std::unique_ptr<ForceSum>                   force;
    std::vector<double>                         initial_spectrum;
    Transforms                                  transforms;
    /** By time. */
    std::map<double, std::vector<double>> force_spectra;
  };
} // namespace SphereFlow

#endif
