#include "equations/pressure.h"

#include "discretization/distribution.h"

namespace SphereFlow
{
  Coefficients
  kinematic_pressure(const Model         &model,
                     const Coefficients  &flow,
                     Harmonics::Products &products,
                     const Communicator  &communicator)
  {
    // With the absolute vorticity q, the momentum equation is
    //   du/dt + q x cross u + Grad (p / rho + |u|^2 / 2) = solenoidal terms,
    // and its divergence is  Laplace (p / rho + |u|^2 / 2) = curl(q u).
    // Without advection, q lacks the relative vorticity and |u|^2 / 2 is not there.
    const Harmonics::Numbering &numbering = products.get_numbering();
    const Coefficients          q         = model.carried_vorticity(flow);

    const dealii::Vector<double> u        = take_share(flow, numbering);
    Harmonics::Field             velocity = products.get_transform().make_field();
    products.synthesize(u.data(), velocity);

    dealii::Vector<double> product(numbering.size());
    products.flux_curl(
      velocity, take_share(q, numbering).data(), model.radius, product.data());
    Coefficients pressure =
      join_shares(product.data(), numbering, communicator)
        .scaled([](const unsigned int l) { return -1 / eigenvalue(l); });
    if (!model.advection)
      return pressure;
    products.dot_product(velocity, velocity, product.data());
    pressure.add(-0.5, join_shares(product.data(), numbering, communicator));
    return pressure;
  }
} // namespace SphereFlow
