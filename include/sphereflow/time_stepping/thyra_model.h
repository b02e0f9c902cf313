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
   * A System for Trilinos' solvers, in the implicit form
   * `f(x_dot, x, t) = x_dot - L x - N(t, x)`. Without an x_dot, f = 0 is the steady
   * problem.
   *
   * `W = alpha df/dx_dot + beta df/dx` is matrix-free. The model's W factory solves with
   * it by Belos' GMRES and System::precondition(). A system has one linearisation, so
   * only the W that was computed last is valid. The nominal values are the given time and
   * state, with the x_dot that fits them. The system must outlive the model.
   */
  Teuchos::RCP<Thyra::ModelEvaluator<double>>
  make_thyra_model(System &system, double time, const Vector &state);

  /** This rank's part of one of the model's vectors. */
  Vector
  from_thyra(const Thyra::VectorBase<double> &vector);

  /** The inverse of from_thyra(). */
  void
  to_thyra(const Vector &values, Thyra::VectorBase<double> &vector);
} // namespace SphereFlow::TimeStepping

#endif
