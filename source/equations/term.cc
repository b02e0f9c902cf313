#include <sphereflow/equations/term.h>

#include "equations/term_probes.h"

namespace SphereFlow
{
  double
  Term::damping_rate(const Model & /*model*/, unsigned int /*l*/) const
  {
    return 0;
  }


  bool
  Term::is_diagonal(const Model & /*model*/) const
  {
    return false;
  }


  Coefficients
  Term::value(const Model & /*model*/,
              Transforms & /*transforms*/,
              const Coefficients & /*flow*/) const
  {
    return Coefficients();
  }


  Coefficients
  Term::potential(const Model & /*model*/,
                  Transforms & /*transforms*/,
                  const Coefficients & /*flow*/) const
  {
    return Coefficients();
  }


  Coefficients
  Term::jacobian(const Model        &model,
                 Transforms         &transforms,
                 const Coefficients &flow,
                 const Coefficients &v) const
  {
    return central_difference(*this, model, transforms, flow, v, 5e-6);
  }


  Coefficients
  Term::jacobian_adjoint(const Model & /*model*/,
                         Transforms & /*transforms*/,
                         const Coefficients & /*flow*/,
                         const Coefficients & /*w*/) const
  {
    throw std::logic_error("A term has no adjoint. Override its jacobian_adjoint().");
  }


  bool
  Term::dissipates() const
  {
    return false;
  }


  std::vector<double>
  Term::driven_spectrum(const Model                               &model,
                        Transforms                                &transforms,
                        const Coefficients                        &flow,
                        const std::function<double(unsigned int)> &duration) const
  {
    return energy_spectrum(
      value(model, transforms, flow.truncated(transforms.degree())).scaled(duration));
  }


  std::optional<double>
  Term::gradient_damping_rate(const Model & /*model*/, unsigned int /*l*/) const
  {
    return {};
  }
} // namespace SphereFlow
