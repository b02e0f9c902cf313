#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/diagnostics.h>
#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/exceptions.h>
#include <sphereflow/number_format.h>

#include <numeric>

namespace SphereFlow
{
  double
  energy(const Coefficients &flow)
  {
    return inner_product(flow, flow) / 2;
  }


  double
  energy(const TangentField &velocity)
  {
    return energy(velocity.flow) + energy(velocity.gradient_part);
  }


  double
  enstrophy(const Coefficients &flow, const double radius, const Geometry &geometry)
  {
    const Coefficients density = vorticity_of(flow, radius);
    return inner_product(density, geometry.per_area(density)) / 2;
  }


  dealii::Tensor<1, 3>
  angular_momentum(const Coefficients &flow, const double radius)
  {
    // Only the rigid rotations, which are the flows of degree 1, have angular momentum.
    const double               scale  = radius * std::sqrt(8 * dealii::numbers::PI / 3);
    const std::complex<double> tilted = std::sqrt(2.) * flow(1, 1);
    return scale *
           dealii::Tensor<1, 3>({-tilted.real(), tilted.imag(), flow(1, 0).real()});
  }


  dealii::Tensor<1, 3>
  angular_momentum(const TangentField &velocity,
                   const double        radius,
                   const Geometry     &geometry)
  {
    if (geometry.is_sphere())
      return angular_momentum(velocity.flow, radius);
    dealii::Tensor<1, 3> momentum;
    for (unsigned int d = 0; d < 3; ++d)
      {
        const auto [flow, gradient_part] =
          geometry.rigid_rotation(dealii::Point<3>::unit_vector(d));
        momentum[d] = radius * (inner_product(velocity.flow, flow) +
                                inner_product(velocity.gradient_part, gradient_part));
      }
    return momentum;
  }


  std::vector<Rates>
  rates_by_degree(const Coefficients &flow, const Coefficients &term, const double radius)
  {
    const std::vector<double> products = cross_spectrum(flow, term);
    std::vector<Rates>        rates(flow.degree() + 1);
    for (unsigned int l = 1; l <= flow.degree(); ++l)
      rates[l] = {products[l], products[l] * eigenvalue(l) / (radius * radius)};
    return rates;
  }


  std::optional<double>
  fit_decay_rate(const std::vector<double> &energy_spectrum)
  {
    const double floor =
      1e-28 * std::accumulate(energy_spectrum.begin(), energy_spectrum.end(), 0.);
    std::vector<double> x, y;
    for (unsigned int l = 1; l < energy_spectrum.size(); ++l)
      if (energy_spectrum[l] > floor)
        {
          x.push_back(std::sqrt(eigenvalue(l)));
          y.push_back(std::log(energy_spectrum[l]));
        }
    if (x.size() < 3)
      return {};

    const std::size_t first = x.size() / 2;
    const double      mean =
      std::accumulate(&x[first], x.data() + x.size(), 0.) / double(x.size() - first);
    double covariance = 0;
    double variance   = 0;
    for (std::size_t i = first; i < x.size(); ++i)
      {
        covariance += (x[i] - mean) * y[i];
        variance += (x[i] - mean) * (x[i] - mean);
      }
    return -covariance / variance / 2;
  }


  std::string
  Resolution::warning(const double time) const
  {
    return "the flow is under-resolved at t = " + format_rounded(time, 8) +
           ": the top tenth of the degrees holds " +
           format_rounded(100 * tail, tail < 0.99 ? 2 : 3) +
           " % of |u|. Try 'Discretization/Degree' = " +
           std::to_string(suggested_degree) + ", or more viscosity.";
  }


  Resolution
  estimate_resolution(const Coefficients &flow, const double acceptable_tail)
  {
    return estimate_resolution(TangentField{flow}, acceptable_tail);
  }


  Resolution
  estimate_resolution(const TangentField &velocity, const double acceptable_tail)
  {
    Assert(acceptable_tail > 0, dealii::ExcMessage("No degree has a tail of zero."));

    const std::vector<double> spectrum = energy_spectrum(velocity);
    const unsigned int        degree   = velocity.degree();
    const double total = std::accumulate(spectrum.begin(), spectrum.end(), 0.);
    // The tail has at least two degrees, since a symmetric flow has only every other
    // degree.
    const double top =
      std::accumulate(spectrum.end() - std::max(degree / 10, 2U), spectrum.end(), 0.);
    const double tail = total > 0 ? std::sqrt(top / total) : 0;
    if (!(tail > acceptable_tail))
      return {tail, degree};

    // The top quarter of the degrees is left out, since energy piles up at the cut-off
    // and would flatten the fit.
    const std::vector<double> trusted(spectrum.begin(), spectrum.end() - degree / 4);
    const double              sigma = fit_decay_rate(trusted).value_or(0);
    // The advice leaves a margin, since a finer run has a flatter spectrum, and may get
    // rougher later.
    const double more =
      sigma > 0 ? std::max(std::log(3 * tail / acceptable_tail) / sigma, degree / 2.) :
                  degree;
    return {tail,
            degree + static_cast<unsigned int>(std::ceil(std::min(more, 3. * degree)))};
  }


  void
  require_regular_manifold(const Model &model, const unsigned int degree)
  {
    // The Coriolis term leaves zonal flows alone, so only damping makes the operator
    // regular.
    for (unsigned int l = degree + 1; l <= 2 * degree; ++l)
      if (!(model.damping_rate(l) > 0))
        throw ExcBadInput("the operator nu A + C of the inertial manifold is singular: "
                          "without viscosity or drag, nothing acts on the zonal modes. "
                          "Set a positive viscosity, or leave the manifold out.");
  }


  Coefficients
  inertial_manifold(const Model        &model,
                    const Coefficients &flow,
                    const Coefficients &force)
  {
    require_regular_manifold(model, flow.degree());
    const unsigned int   degree = 2 * flow.degree();
    NavierStokes         equations(model, degree);
    TimeStepping::Vector tendency(equations.size());
    equations.remainder(0, equations.to_state(flow), tendency);
    tendency += equations.to_state(force);
    equations.get_diagonal().solve_shifted(0, 1, tendency, tendency);
    return equations.to_coefficients(tendency).scaled(
      [&](const unsigned int l) { return l > flow.degree() ? 1 : 0; });
  }


  std::optional<Coefficients>
  evolve_rossby_haurwitz_wave(const Model        &model,
                              const Coefficients &flow,
                              const double        elapsed_time)
  {
    Coefficients wave = flow;
    wave.set(1, 0, 0);
    const std::vector<double> spectrum = energy_spectrum(wave);
    const unsigned int        l =
      std::max_element(spectrum.begin() + 1, spectrum.end()) - spectrum.begin();
    wave = wave.scaled([&](const unsigned int other) { return other == l ? 0 : 1; });
    if (!model.geometry.is_sphere() || !model.explicit_terms().empty() ||
        l2_norm(wave) > 1e-13 * l2_norm(flow))
      return {};

    const double decay = model.damping_rate(1) * elapsed_time;
    const double angular_velocity =
      model.advection ?
        flow(1, 0).real() * std::sqrt(3 / (8 * dealii::numbers::PI)) / model.radius :
        0;
    const double angle =
      angular_velocity * elapsed_time * (decay == 0 ? 1 : -std::expm1(-decay) / decay);
    Coefficients result(flow.degree());
    result.set(1, 0, flow(1, 0) * std::exp(-decay));
    for (unsigned int m = 0; m <= l; ++m)
      result.set(l,
                 m,
                 flow(l, m) * std::polar(std::exp(-model.damping_rate(l) * elapsed_time),
                                         model.frequency(l, m) * elapsed_time -
                                           m * (1 - 2 / eigenvalue(l)) * angle));
    return result;
  }
} // namespace SphereFlow
