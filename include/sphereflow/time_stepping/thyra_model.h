#ifndef sphereflow_time_stepping_thyra_model_h
#define sphereflow_time_stepping_thyra_model_h

#include <sphereflow/config.h>
#include <sphereflow/time_stepping/system.h>

#ifndef SPHEREFLOW_WITH_THYRA
#  error \
    "This SphereFlow was built without Thyra. 'sphereflow --features' has the remedy."
#endif

#include <Teuchos_RCP.hpp>

namespace Thyra
{
  template <class Scalar>
  class ModelEvaluator;
  template <class Scalar>
  class VectorBase;
} // namespace Thyra

namespace SphereFlow::TimeStepping
{
  /**
   * Return @p system as a model for Trilinos' solvers, in the implicit form
   * `f(x_dot, x, t) = x_dot - L x - N(t, x)`. Without an x_dot, `f = 0` is the steady
   * problem. The nominal values are @p time and @p state, which holds the unknowns of
   * this rank, with the x_dot that fits them.
   *
   * The operator `W = alpha df/dx_dot + beta df/dx` is matrix-free. The model's W factory
   * solves with W by Belos' GMRES and System::precondition(). A system has only one
   * linearisation, so only the W that was computed last is valid.
   *
   * The system must outlive the model, and all of its ranks must call this function
   * together. Throw std::invalid_argument if the state does not have the size of the
   * system.
   */
  Teuchos::RCP<Thyra::ModelEvaluator<double>>
  make_thyra_model(System &system, double time, const Vector &state);

  /**
   * Return a copy of this rank's part of @p vector, which belongs to a model from
   * make_thyra_model().
   */
  Vector
  from_thyra(const Thyra::VectorBase<double> &vector);

  /**
   * Copy @p values into this rank's part of @p vector, as the inverse of from_thyra().
   * The values must have the size of that part, which is not checked.
   */
  void
  to_thyra(const Vector &values, Thyra::VectorBase<double> &vector);
} // namespace SphereFlow::TimeStepping

#endif
