#ifndef sphereflow_problem_manufactured_solution_h
#define sphereflow_problem_manufactured_solution_h

#include "parameters/formulas/resolved_formula.h"
#include "problem/force_sum.h"

namespace SphereFlow
{
  /**
   * A ManufacturedSolution holds the fields of the subsection "Manufactured solution", on
   * as many degrees as they need. It serves a problem and all its variants, and its
   * functions of time throw ExcRunFailed where a formula has no value.
   */
  class ManufacturedSolution
  {
  public:
    using Pointer = std::shared_ptr<ManufacturedSolution>;

    static void
    declare_parameters(dealii::ParameterHandler &prm);

    static bool
    is_stated(const dealii::ParameterHandler &prm);

    /** Return the degree beyond which no formula is expanded for @p run. */
    static unsigned int
    highest_degree(const RunDescription &run)
    {
      return std::max(run.stated_degree, 256U);
    }

    /**
     * Return the solution that @p prm states for @p run, or null if it states none. Throw
     * ExcBadParameter if a formula is wrong, or if other parameters set the start, the
     * force or the divergence too.
     */
    static Pointer
    make(dealii::ParameterHandler &prm, const RunDescription &run);

    /** Read the formulas from the current subsection of @p prm. */
    ManufacturedSolution(const dealii::ParameterHandler &prm, const RunDescription &run);

    TangentField
    velocity(double time);

    TangentField
    time_derivative(double time);

    Coefficients
    pressure(double time);

    /** Return roughly the L2 norm of the velocity, which is quick at any time. */
    double
    rough_norm(double time);

    /** Return the L2 norm by which velocity() may differ from the formulas at @p time. */
    double
    error(double time);

    bool depends_on_time = false;
    bool has_divergence  = false;

  private:
    /** Return the velocity that the given function @p part makes of the formulas. */
    TangentField
    sum_of(TangentField (ResolvedFormula::*part)(double), double time);

    const double                   radius;
    const double                   misfit;
    const unsigned int             limit;
    std::optional<ResolvedFormula> vector;
    std::optional<ResolvedFormula> stream_function;
    std::optional<ResolvedFormula> stated_pressure;

    /**
     * The last velocity is kept with its time, since the divergence and the force both
     * need it.
     */
    std::optional<std::pair<double, TangentField>> last;
  };


  /** Return the divergence of @p solution, if it has one. */
  std::optional<Model::Divergence>
  divergence_of(const ManufacturedSolution::Pointer &solution);

  /** Return the force under which @p solution solves the equations of @p context. */
  std::unique_ptr<Forcing::Interface>
  make_manufactured_force(const ManufacturedSolution::Pointer &solution,
                          dealii::ParameterHandler            &prm,
                          const Context                       &context);
} // namespace SphereFlow

#endif
