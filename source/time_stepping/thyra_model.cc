#include <sphereflow/time_stepping/thyra_model.h>

#include <Teuchos_DefaultSerialComm.hpp>
#include <Thyra_BelosLinearOpWithSolveFactory.hpp>
#include <Thyra_DefaultPreconditioner.hpp>
#include <Thyra_DefaultSpmdVectorSpace.hpp>
#include <Thyra_DetachedSpmdVectorView.hpp>
#include <Thyra_LinearOpDefaultBase.hpp>
#include <Thyra_PreconditionerFactoryBase.hpp>
#include <Thyra_StateFuncModelEvaluatorBase.hpp>

#ifdef SPHEREFLOW_WITH_MPI
#  include <Teuchos_DefaultMpiComm.hpp>
#endif

namespace SphereFlow::TimeStepping
{
  using Teuchos::RCP;

  namespace
  {
    using Space = RCP<const Thyra::VectorSpaceBase<double>>;


    /**
     * This operator applies `W = alpha - beta jacobian`, or the system's approximation of
     * the inverse of W.
     */
    class ShiftedJacobian : public Thyra::LinearOpDefaultBase<double>
    {
    public:
      ShiftedJacobian(System &system, Space space)
        : system(system)
        , space(std::move(space))
      {}

      RCP<Thyra::LinearOpBase<double>>
      approximate_inverse() const
      {
        const auto inverse  = Teuchos::rcp(new ShiftedJacobian(system, space));
        inverse->alpha      = alpha;
        inverse->beta       = beta;
        inverse->is_inverse = true;
        return inverse;
      }

      Space
      range() const override
      {
        return space;
      }

      Space
      domain() const override
      {
        return space;
      }

      double alpha = 0;
      double beta  = 1;

    private:
      bool
      opSupportedImpl(const Thyra::EOpTransp transpose) const override
      {
        return Thyra::real_trans(transpose) == Thyra::NOTRANS;
      }

      void
      applyImpl(Thyra::EOpTransp /*transpose*/,
                const Thyra::MultiVectorBase<double>               &x,
                const Teuchos::Ptr<Thyra::MultiVectorBase<double>> &y,
                const double                                        x_factor,
                const double y_factor) const override
      {
        Vector result(system.size());
        for (Thyra::Ordinal column = 0; column < x.domain()->dim(); ++column)
          {
            const Vector v = from_thyra(*x.col(column));
            if (is_inverse)
              system.precondition(alpha, beta, v, result);
            else
              {
                system.jacobian(v, result);
                result.sadd(-beta, alpha, v);
              }
            result *= x_factor;
            if (y_factor != 0)
              result.add(y_factor, from_thyra(*y->col(column)));
            to_thyra(result, *y->col(column));
          }
      }

      System &system;
      Space   space;
      bool    is_inverse = false;
    };


    /**
     * This factory hands System::precondition() to the W factory. Solvers such as Rythmos
     * ignore a model's W_prec, and take their preconditioner from the W factory.
     */
    class PreconditionerFactory : public Thyra::PreconditionerFactoryBase<double>
    {
    public:
      bool
      isCompatible(const Thyra::LinearOpSourceBase<double> &source) const override
      {
        return dynamic_cast<const ShiftedJacobian *>(source.getOp().get()) != nullptr;
      }

      RCP<Thyra::PreconditionerBase<double>>
      createPrec() const override
      {
        return Teuchos::rcp(new Thyra::DefaultPreconditioner<double>());
      }

      void
      initializePrec(const RCP<const Thyra::LinearOpSourceBase<double>> &source,
                     Thyra::PreconditionerBase<double>                  *preconditioner,
                     Thyra::ESupportSolveUse /*use*/) const override
      {
        dynamic_cast<Thyra::DefaultPreconditioner<double> &>(*preconditioner)
          .initializeUnspecified(dynamic_cast<const ShiftedJacobian &>(*source->getOp())
                                   .approximate_inverse());
      }

      void
      uninitializePrec(Thyra::PreconditionerBase<double> *preconditioner,
                       RCP<const Thyra::LinearOpSourceBase<double>> * /*source*/,
                       Thyra::ESupportSolveUse * /*use*/) const override
      {
        dynamic_cast<Thyra::DefaultPreconditioner<double> &>(*preconditioner)
          .uninitialize();
      }

      void
      setParameterList(const RCP<Teuchos::ParameterList> &list) override
      {
        parameters = list;
      }

      RCP<Teuchos::ParameterList>
      getNonconstParameterList() override
      {
        return parameters;
      }

      RCP<Teuchos::ParameterList>
      unsetParameterList() override
      {
        return std::exchange(parameters, Teuchos::null);
      }

    private:
      RCP<Teuchos::ParameterList> parameters;
    };


    Space
    make_space(const System &system)
    {
      using Ordinal = Thyra::Ordinal;
      RCP<const Teuchos::Comm<Ordinal>> communicator =
        Teuchos::rcp(new Teuchos::SerialComm<Ordinal>());
#ifdef SPHEREFLOW_WITH_MPI
      if (system.get_communicator().n_ranks() > 1)
        communicator =
          Teuchos::rcp(new Teuchos::MpiComm<Ordinal>(system.get_communicator().get()));
#endif
      return Thyra::defaultSpmdVectorSpace<double>(communicator,
                                                   Ordinal(system.size()),
                                                   -1);
    }


    class ThyraModel : public Thyra::StateFuncModelEvaluatorBase<double>
    {
    public:
      ThyraModel(System &system, const double time, const Vector &state)
        : system(system)
        , space(make_space(system))
        , nominal_values(ThyraModel::createInArgs())
      {
        Vector derivative(system.size());
        system.right_hand_side(time, state, derivative);
        const auto x     = Thyra::createMember(space);
        const auto x_dot = Thyra::createMember(space);
        to_thyra(state, *x);
        to_thyra(derivative, *x_dot);
        nominal_values.set_t(time);
        nominal_values.set_x(x);
        nominal_values.set_x_dot(x_dot);
      }

      Space
      get_x_space() const override
      {
        return space;
      }

      Space
      get_f_space() const override
      {
        return space;
      }

      InArgs<double>
      getNominalValues() const override
      {
        return nominal_values;
      }

      RCP<Thyra::LinearOpBase<double>>
      create_W_op() const override
      {
        return Teuchos::rcp(new ShiftedJacobian(system, space));
      }

      RCP<const Thyra::LinearOpWithSolveFactoryBase<double>>
      get_W_factory() const override
      {
        const auto parameters = Teuchos::parameterList();
        parameters->set("Solver Type", "Pseudo Block GMRES");
        parameters->sublist("Solver Types")
          .sublist("Pseudo Block GMRES")
          .set("Num Blocks", 50)
          .set("Maximum Iterations", 200)
          .set("Verbosity", 0);
        parameters->sublist("VerboseObject").set("Verbosity Level", "none");
        const auto factory =
          Teuchos::rcp(new Thyra::BelosLinearOpWithSolveFactory<double>());
        factory->setParameterList(parameters);
        factory->setPreconditionerFactory(Teuchos::rcp(new PreconditionerFactory()),
                                          "diagonal part");
        return factory;
      }

      InArgs<double>
      createInArgs() const override
      {
        InArgsSetup<double> arguments;
        arguments.setModelEvalDescription("SphereFlow");
        for (const EInArgsMembers member :
             {IN_ARG_t, IN_ARG_x, IN_ARG_x_dot, IN_ARG_alpha, IN_ARG_beta})
          arguments.setSupports(member);
        return {arguments};
      }

    private:
      OutArgs<double>
      createOutArgsImpl() const override
      {
        OutArgsSetup<double> arguments;
        arguments.setModelEvalDescription("SphereFlow");
        arguments.setSupports(OUT_ARG_f);
        arguments.setSupports(OUT_ARG_W_op);
        return {arguments};
      }

      void
      evalModelImpl(const InArgs<double> &in, const OutArgs<double> &out) const override
      {
        const Vector x = from_thyra(*in.get_x());
        if (Teuchos::nonnull(out.get_f()))
          {
            Vector f(system.size());
            system.right_hand_side(in.get_t(), x, f);
            f *= -1;
            if (Teuchos::nonnull(in.get_x_dot()))
              f += from_thyra(*in.get_x_dot());
            to_thyra(f, *out.get_f());
          }
        if (Teuchos::nonnull(out.get_W_op()))
          {
            system.linearize(x);
            auto &W = dynamic_cast<ShiftedJacobian &>(*out.get_W_op());
            // A steady solver sets neither alpha nor beta, and means `W = df/dx`.
            W.alpha = in.get_alpha();
            W.beta  = in.get_alpha() == 0 && in.get_beta() == 0 ? 1 : in.get_beta();
          }
      }

      System        &system;
      Space          space;
      InArgs<double> nominal_values;
    };
  } // namespace


  RCP<Thyra::ModelEvaluator<double>>
  make_thyra_model(System &system, const double time, const Vector &state)
  {
    return Teuchos::rcp(new ThyraModel(system, time, state));
  }


  Vector
  from_thyra(const Thyra::VectorBase<double> &vector)
  {
    const Thyra::ConstDetachedSpmdVectorView<double> view(Teuchos::rcpFromRef(vector));
    return Vector(view.values().get(), view.values().get() + view.subDim());
  }


  void
  to_thyra(const Vector &values, Thyra::VectorBase<double> &vector)
  {
    const Thyra::DetachedSpmdVectorView<double> view(Teuchos::rcpFromRef(vector));
    std::copy(values.begin(), values.end(), view.sv().values().get());
  }
} // namespace SphereFlow::TimeStepping
