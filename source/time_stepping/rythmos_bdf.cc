#include <sphereflow/time_stepping/thyra_model.h>

#include "solvers/status_test.h"
#include "time_stepping/schemes.h"

#include <NOX_Thyra_Vector.H>
#include <Rythmos_ImplicitBDFStepper.hpp>
#include <Rythmos_ImplicitBDFStepperStepControl.hpp>
#include <Teuchos_ParameterListAcceptorDefaultBase.hpp>
#include <Thyra_NonlinearSolver_NOX.hpp>

#include <mutex>

namespace SphereFlow::TimeStepping
{
  using Teuchos::RCP;

  namespace
  {
    /** A Tolerance returns the error that a step may have near a given state. */
    using Tolerance = std::function<double(const Vector &)>;


    /**
     * These weights make Rythmos' weighted norm that of the system's inner product,
     * divided by the tolerance.
     */
    class ErrorWeights : public Rythmos::ErrWtVecCalcBase<double>,
                         public Teuchos::ParameterListAcceptorDefaultBase
    {
    public:
      ErrorWeights(const System &system, Tolerance tolerance)
        : system(system)
        , tolerance(std::move(tolerance))
      {}

      void
      errWtVecSet(Thyra::VectorBase<double>       *weights,
                  const Thyra::VectorBase<double> &state,
                  double /*relative*/,
                  double /*absolute*/) const override
      {
        Vector values = system.get_weights();
        values /= std::pow(tolerance(from_thyra(state)), 2);
        to_thyra(values, *weights);
      }

      void
      setParameterList(const RCP<Teuchos::ParameterList> &list) override
      {
        setMyParamList(list);
      }

    private:
      const System &system;
      Tolerance     tolerance;
    };


    /**
     * This mutex lets only one thread into Rythmos at a time, since Rythmos and Thyra
     * share static objects, such as timers, without a lock.
     */
    std::recursive_mutex rythmos_mutex;


    /**
     * This scheme runs Rythmos' stepper on the Thyra model. The stepper mishandles steps
     * that are cut short from outside, so it runs freely from one kink to the next. The
     * states at the times asked for in between come from its interpolation, which has the
     * order of the step.
     */
    class RythmosBdf : public Integrator
    {
    public:
      RythmosBdf(System &system, const Settings &settings)
        : Integrator(system, settings)
      {}

      ~RythmosBdf() override
      {
        RythmosBdf::restart();
      }

    private:
      void
      take_step(const double limit) override
      {
        const std::lock_guard lock(rythmos_mutex);
        if (stepper.is_null())
          start(limit);

        // If the last step reached beyond its limit, this call only interpolates, and
        // must not count as a step.
        if (stepper_time() > time)
          --progress.n_steps;
        else
          step_once();

        time = std::min(stepper_time(), limit);
        Teuchos::Array<RCP<const Thyra::VectorBase<double>>> points;
        stepper->getPoints(
          Teuchos::Array<double>(1, std::min(time, stepper->getTimeRange().upper())),
          &points,
          nullptr,
          nullptr);
        state = from_thyra(*points[0]);
      }

      /**
       * Return the time that the stepper has reached. Rythmos adds up its steps and so
       * misses its stop time by rounding, which this function corrects.
       */
      double
      stepper_time() const
      {
        const double reached = stepper->getTimeRange().upper();
        return stop_time - reached <=
                   8 * std::numeric_limits<double>::epsilon() * std::abs(reached) ?
                 stop_time :
                 reached;
      }

      void
      step_once()
      {
        const std::size_t n_earlier_solves = n_solves;
        try
          {
            progress.step_size = stepper->takeStep(0, Rythmos::STEP_TYPE_VARIABLE);
          }
        catch (const std::logic_error &)
          {
            give_up("Rythmos found no step that passes its error test");
          }
        if (stepper_time() <= time)
          give_up("the step size has collapsed");
        progress.order = stepper->getStepStatus().order;
        progress.n_rejected_steps += n_solves - n_earlier_solves - 1;
      }

      void
      start(const double limit)
      {
        stop_time = std::min(
          {system.next_kink(time), settings.end_time, time + 1e12 * (limit - time)});
        const auto   model      = make_thyra_model(system, time, state);
        const double first_step = first_step_size(
          from_thyra(*model->getNominalValues().get_x_dot()), 1e-3, limit);

        const auto parameters = Teuchos::parameterList();
        parameters->set("stopTime", stop_time).set("failStepIfNonlinearSolveFails", true);
        parameters->sublist("VerboseObject").set("Verbosity Level", "none");
        parameters->sublist("magicNumbers")
          .set("h0_max_factor", first_step / (stop_time - time))
          .set("maxTimeStep", std::min(settings.maximum_step, stop_time - time))
          .set("max_LET_fail", 30)
          // With Rythmos' default safety of 2, the order falls as soon as it has risen.
          .set("Tkm1_Tk_safety", 0.5);
        const auto control =
          Teuchos::rcp(new Rythmos::ImplicitBDFStepperStepControl<double>());
        control->setParameterList(parameters);
        control->setErrWtVecCalc(Teuchos::rcp(new ErrorWeights(system, step_tolerance)));

        stepper =
          Teuchos::rcp(new Rythmos::ImplicitBDFStepper<double>(model, make_newton()));
        stepper->setVerbLevel(Teuchos::VERB_NONE);
        stepper->setStepControlStrategy(control);
        stepper->setInitialCondition(model->getNominalValues());
      }

      void
      restart() override
      {
        const std::lock_guard lock(rythmos_mutex);
        stepper = Teuchos::null;
      }

      // Rythmos has no way to save its past, so a resumed run starts again at order 1.
      void
      save_history(Record & /*record*/) const override
      {}

      void
      load_history(const Record & /*record*/) override
      {}

      /**
       * Return whether the error that Newton's method leaves is small beside the
       * tolerance of the step.
       */
      bool
      has_converged(const NOX::Solver::Generic &newton)
      {
        const NOX::Abstract::Group &now = newton.getSolutionGroup();
        n_solves += newton.getNumIterations() == 0 ? 1 : 0;
        if (newton.getNumIterations() == 0 || now.getNormF() == 0)
          return now.getNormF() == 0;

        const auto values = [](const NOX::Abstract::Group &group) {
          return from_thyra(
            dynamic_cast<const NOX::Thyra::Vector &>(group.getX()).getThyraVector());
        };
        const NOX::Abstract::Group &before = newton.getPreviousSolutionGroup();
        const Vector                u      = values(now);
        Vector                      update = values(before);
        update -= u;
        // The last update measures the previous error, which is taken to have shrunk by
        // the same factor as the residual.
        return system.norm(update) * std::min(now.getNormF() / before.getNormF(), 1.) <=
               0.03 * step_tolerance(u);
      }

      RCP<Thyra::NonlinearSolverBase<double>>
      make_newton()
      {
        const auto parameters = Teuchos::parameterList();
        parameters->sublist("Printing").set("Output Information", 0);
        parameters->sublist("Line Search").set("Method", "Full Step");
        parameters->sublist("Direction")
          .sublist("Newton")
          .sublist("Linear Solver")
          .set("Tolerance", 1e-3);
        parameters->sublist("Status Tests")
          .set("Test Type", "User Defined")
          .set<RCP<NOX::StatusTest::Generic>>(
            "User Status Test",
            Teuchos::rcp(new Solvers::StatusTest(4, [this](const auto &solver) {
              return has_converged(solver);
            })));
        const auto newton = Teuchos::rcp(new Thyra::NOXNonlinearSolver());
        newton->setParameterList(parameters);
        return newton;
      }

      Tolerance step_tolerance = [this](const Vector &u) {
        return std::max(tolerance(u), 1e-100);
      };
      std::size_t                              n_solves = 0;
      RCP<Rythmos::ImplicitBDFStepper<double>> stepper;
      double                                   stop_time = 0;
    };
  } // namespace


  std::unique_ptr<Integrator>
  make_rythmos_bdf(System &system, const Settings &settings)
  {
    return std::make_unique<RythmosBdf>(system, settings);
  }
} // namespace SphereFlow::TimeStepping
