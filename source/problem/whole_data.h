#ifndef sphereflow_problem_whole_data_h
#define sphereflow_problem_whole_data_h

#include <sphereflow/equations/term.h>

#include "problem/problem.h"

namespace SphereFlow
{
  /**
   * WholeData holds the initial velocity, the force and the terms of a problem on far
   * more degrees than a run has. They stand in for the data of the partial differential
   * equation, which a run sees only cut off.
   */
  class WholeData
  {
  public:
    /**
     * Return the degree that is taken to hold all data of a run of @p run_degree, unless
     * a plugin gives more.
     */
    static unsigned int
    degree_for(unsigned int run_degree);

    WholeData(const Problem &problem, unsigned int run_degree);

    /** The data cannot be copied, since its plugins refer to its context. */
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

    const Geometry &
    get_geometry() const
    {
      return context.model.geometry;
    }

    /**
     * Return the degree up to which the data matters to a projection on @p run_degree. A
     * rule that is not exact so far would take fine detail for a coarse flow.
     */
    unsigned int
    aliasing_degree(unsigned int run_degree);

    /**
     * Return the L2 norm that the solution would have above @p run_degree at @p time, if
     * those degrees did nothing but decay, follow the force, and be driven by what the
     * terms make of @p flow, the rest of the solution's solenoidal part. The gradient
     * part counts too.
     */
    double
    norm_above(unsigned int run_degree, double time, const Coefficients &flow);

    /** Return the same norm for the steady state under the force of the start time. */
    double
    steady_norm_above(unsigned int run_degree, const Coefficients &flow);

  private:
    /** A Stretch of time has one sample of the force, with this energy spectrum. */
    struct Stretch
    {
      double              begin;
      double              end;
      bool                ends_on_kink;
      std::vector<double> spectrum;
    };

    /**
     * Return the squared norm above @p run_degree of the gradient part at @p time, and of
     * what the terms make of @p flow, as Term::driven_spectrum() explains.
     */
    double
    square_from_model(unsigned int                                 run_degree,
                      double                                       time,
                      const Coefficients                          &flow,
                      const std::function<double(unsigned int l)> &duration);

    /** Add stretches until they reach @p time. */
    void
    sample_force_until(double time);

    std::vector<double>
    force_spectrum(double time);

    const Problem                              &problem;
    Parameters                                  parameters;
    Context                                     context;
    std::unique_ptr<InitialVelocity::Interface> initial_velocity;
    Coefficients                                initial_flow;
    std::unique_ptr<ForceSum>                   force;
    std::vector<double>                         initial_spectrum;
    Transforms                                  transforms;
    std::vector<Stretch>                        stretches;
  };
} // namespace SphereFlow

#endif
