#include <sphereflow/equations/term.h>

namespace SphereFlow
{
  double
  Model::damping_rate(const unsigned int l) const
  {
    double rate =
      viscosity * ((eigenvalue(l) - int(viscous_operator)) / (radius * radius));
    for (const Terms *list : {&std::as_const(standing_terms()), &terms})
      for (const auto &[name, term] : *list)
        {
          Assert(term != nullptr, dealii::ExcMessage("The term '" + name + "' is null."));
          rate += term->damping_rate(*this, l);
        }
    return rate;
  }


  double
  Model::gradient_damping_rate(const unsigned int l) const
  {
    double rate = viscosity * gradient_eigenvalue(l);
    for (const auto &[name, term] : all_terms())
      if (const std::optional<double> own = term->gradient_damping_rate(*this, l))
        rate += *own;
      else
        throw std::logic_error("The term '" + name + "' cannot have a divergence.");
    return rate;
  }


  TangentField
  Model::velocity(const double time, Coefficients flow) const
  {
    TangentField field{std::move(flow)};
    if (divergence)
      field.gradient_part =
        divergence->gradient_part(time).truncated(field.flow.degree());
    return field;
  }


  Coefficients
  Model::carried_vorticity(const Coefficients &flow) const
  {
    Coefficients q = advection ? vorticity_of(flow, radius) : Coefficients(flow.degree());
    q.set(1, 0, q(1, 0) + 2 * rotation_rate * std::sqrt(4 * dealii::numbers::PI / 3));
    return q;
  }


  Model::Terms
  Model::all_terms() const
  {
    Terms all = standing_terms();
    all.insert(terms.begin(), terms.end());
    return all;
  }


  Model::Terms
  Model::explicit_terms() const
  {
    Terms found;
    for (const auto &[name, term] : all_terms())
      if (!term->is_diagonal(*this))
        found.emplace(name, term);
    return found;
  }


  Model::Terms &
  Model::standing_terms()
  {
    static Terms standing;
    return standing;
  }


  void
  Model::set_rotation_rate(const double new_rate)
  {
    if (topography && new_rate != rotation_rate)
      {
        if (rotation_rate == 0)
          throw std::logic_error(
            "A model that does not rotate has lost the height of its ground.");
        topography =
          topography->scaled([&](unsigned int) { return new_rate / rotation_rate; });
        mean_topography *= new_rate / rotation_rate;
      }
    rotation_rate = new_rate;
  }
} // namespace SphereFlow
