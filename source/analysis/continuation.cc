#include "analysis/continuation.h"

#include <sphereflow/exceptions.h>

#include "solvers/status_test.h"

#include <LOCA_Abstract_Group.H>
#include <LOCA_GlobalData.H>
#include <LOCA_Parameter_Vector.H>
#include <LOCA_Stepper.H>

namespace SphereFlow::Analysis
{
  using Solvers::NewtonGroup;
  using Solvers::NoxVector;

  namespace
  {
    /**
     * A BranchGroup presents the steady equations to LOCA, at one point and one value of
     * s.
     */
    class BranchGroup : public NewtonGroup, public LOCA::Abstract::Group
    {
    public:
      BranchGroup(const Teuchos::RCP<LOCA::GlobalData>    &data,
                  SteadyEquations                         &equations,
                  const Vector                            &x,
                  std::function<void(double)>              set_parameter,
                  std::function<void(const BranchPoint &)> visit)
        : NewtonGroup(equations, equations.space, x)
        , LOCA::Abstract::Group(data)
        , set_parameter(std::move(set_parameter))
        , visit(std::move(visit))
      {
        parameters.addParameter("s", 0);
      }

      BranchGroup(const BranchGroup &) = default;

      void
      copy(const NOX::Abstract::Group &source) override
      {
        const auto  &other = dynamic_cast<const BranchGroup &>(source);
        NewtonGroup::operator=(static_cast<const NewtonGroup &>(other));
        parameters = other.parameters;
      }

      NOX::Abstract::Group &
      operator=(const NOX::Abstract::Group &source) override
      {
        copy(source);
        return *this;
      }

      Teuchos::RCP<NOX::Abstract::Group>
      clone(NOX::CopyType /*type*/) const override
      {
        return Teuchos::rcp(new BranchGroup(*this));
      }

      // clang-format off
      void setParams(const LOCA::ParameterVector &values) override { setParam(0, values[0]); }
      void setParam(std::string /*name*/, const double value) override { setParam(0, value); }
      const LOCA::ParameterVector &getParams() const override { return parameters; }
      double getParam(int /*index*/) const override { return parameters[0]; }
      double getParam(std::string /*name*/) const override { return parameters[0]; }
      // clang-format on

      void
      setParam(int /*index*/, const double value) override
      {
        parameters[0] = value;
        invalidate();
      }

      /**
       * Differentiate the residual with respect to s by a fixed step. LOCA's own step is
       * relative to s, and so too short at s = 0.
       */
      ReturnType
      computeDfDpMulti(const std::vector<int> & /*indices*/,
                       NOX::Abstract::MultiVector &f_and_derivative,
                       bool /*has_f*/) override
      {
        computeF();
        f_and_derivative[0] = getF();
        BranchGroup shifted(*this);
        shifted.setParam(0, parameters[0] + parameter_step);
        shifted.computeF();
        f_and_derivative[1].update(
          1 / parameter_step, shifted.getF(), -1 / parameter_step, getF(), 0);
        return Ok;
      }

      /**
       * Visit the present point. LOCA calls this function at each point that it finds.
       */
      void
      printSolution(const double s) const override
      {
        set_parameter(s);
        visit({NoxVector::values_of(getX()), s});
      }

      using LOCA::Abstract::Group::printSolution;

      static constexpr double parameter_step = 1e-7;

    private:
      Solvers::NonlinearProblem &
      get_problem() const override
      {
        set_parameter(parameters[0]);
        return NewtonGroup::get_problem();
      }

      std::function<void(double)>              set_parameter;
      std::function<void(const BranchPoint &)> visit;
      LOCA::ParameterVector                    parameters;
    };


    /**
     * A PlaneSection extends the steady equations by s as one more unknown, and by the
     * condition that the solution lies on a plane across a chord of the branch.
     */
    class PlaneSection : public Solvers::NonlinearProblem
    {
    public:
      PlaneSection(SteadyEquations                   &equations,
                   const std::function<void(double)> &set_parameter,
                   const BranchPoint                 &a,
                   const BranchPoint                 &b,
                   const double                       fraction)
        : space(with_one_more(equations.space.get_weights(), 1))
        , centre(with_one_more(a.x, a.s))
        , equations(equations)
        , set_parameter(set_parameter)
        , normal(with_one_more(b.x, b.s))
        , rows(a.x.size())
        , derivative(a.x.size())
      {
        normal -= centre;
        centre.add(fraction, normal);
        normal /= std::sqrt(space.inner_product(normal, normal));
        max_linear_iterations = equations.max_linear_iterations;
        restart_length        = equations.restart_length + 1;
      }

      /**
       * Return the point that the unknowns @p y stand for, and set the parameter to its
       * s.
       */
      BranchPoint
      point_of(const Vector &y) const
      {
        set_parameter(y[rows.size()]);
        return {without_last(y), y[rows.size()]};
      }

      void
      residual(const Vector &y, Vector &result) override
      {
        equations.residual(point_of(y).x, rows);
        result = with_one_more(
          rows, space.inner_product(normal, y) - space.inner_product(normal, centre));
      }

      void
      linearize(const Vector &y) override
      {
        set_parameter(y[rows.size()] + BranchGroup::parameter_step);
        equations.residual(without_last(y), derivative);
        equations.residual(point_of(y).x, rows);
        derivative.sadd(1 / BranchGroup::parameter_step,
                        -1 / BranchGroup::parameter_step,
                        rows);
        equations.linearize(without_last(y));
      }

      void
      jacobian(const Vector &v, Vector &result) override
      {
        equations.jacobian(without_last(v), rows);
        rows.add(v[rows.size()], derivative);
        result = with_one_more(rows, space.inner_product(normal, v));
      }

      void
      precondition(const Vector &v, Vector &result) override
      {
        equations.precondition(without_last(v), rows);
        result = with_one_more(rows, v[rows.size()]);
      }

      double
      linear_reduction(const Vector &right_hand_side) const override
      {
        return equations.linear_reduction(without_last(right_hand_side));
      }

      const Solvers::VectorSpace space;
      Vector                     centre;

    private:
      SteadyEquations                   &equations;
      const std::function<void(double)> &set_parameter;
      Vector                             normal;
      Vector                             rows;
      Vector                             derivative;
    };
  } // namespace


  Branch::Branch(SteadyEquations            &equations,
                 std::function<void(double)> set_parameter,
                 const NewtonSettings       &settings)
    : equations(equations)
    , set_parameter(std::move(set_parameter))
    , settings(settings)
  {}


  bool
  Branch::follow(const Vector                                   &start,
                 const double                                    largest_step,
                 const unsigned int                              max_points,
                 const std::function<void(const BranchPoint &)> &visit)
  {
    constexpr int           max_newton_steps = 8;
    const auto              parameters       = Teuchos::parameterList();
    Teuchos::ParameterList &loca             = parameters->sublist("LOCA");
    loca.sublist("Stepper")
      .set("Continuation Method", "Arc Length")
      .set("Continuation Parameter", "s")
      .set("Initial Value", 0.)
      .set("Min Value", -1.)
      .set("Max Value", 1.)
      .set("Max Steps", int(max_points))
      .set("Max Nonlinear Iterations", max_newton_steps)
      .set("Enable Arc Length Scaling", false)
      // Steps shorten where the branch bends, so that none jumps over a fold.
      .set("Enable Tangent Factor Step Size Scaling", true)
      .set("Min Tangent Factor", 0.9);
    loca.sublist("Predictor").set("Method", "Tangent");
    loca.sublist("Step Size")
      .set("Initial Step Size", largest_step / 4)
      .set("Max Step Size", largest_step)
      .set("Min Step Size", 1e-6 * largest_step);
    parameters->sublist("NOX").sublist("Printing").set("Output Information", 0);

    double                      last_s = 0;
    const auto                  data   = LOCA::createGlobalData(parameters);
    const std::shared_ptr<void> destroy(nullptr,
                                        [&](void *) { LOCA::destroyGlobalData(data); });
    const auto                  group = Teuchos::rcp(new BranchGroup(
      data, equations, start, set_parameter, [&](const BranchPoint &point) {
        // LOCA's last arclength step only comes near the end, and one more step lands on
        // the end. Only the second of these points is visited.
        if (const double to_go = 1 - std::abs(point.s);
            to_go < 1e-2 * largest_step && std::abs(to_go) > 1e-12)
          return;
        last_s = point.s;
        visit(point);
      }));
    const auto                  test  = Teuchos::rcp(
      new Solvers::StatusTest(max_newton_steps, [&](const NOX::Solver::Generic &newton) {
        return newton.getSolutionGroup().getNormF() <= settings.tolerance;
      }));
    LOCA::Stepper(data, group, test, parameters).run();
    return std::abs(last_s) > 1 - 1e-9;
  }


  BranchPoint
  Branch::between(const BranchPoint &a, const BranchPoint &b, const double fraction)
  {
    PlaneSection       section(equations, set_parameter, a, b, fraction);
    const NewtonResult result =
      solve(section, section.space, section.centre, settings, [&](const Vector &y) {
        return equations.relative_residual(equations.unpack(section.point_of(y).x));
      });
    if (!result.has_converged)
      throw ExcRunFailed("Newton's method lost the branch between two of its points. Try "
                         "a smaller 'Step size'.");
    return section.point_of(result.best);
  }
} // namespace SphereFlow::Analysis
