#include "problem/force_sum.h"

#include "discretization/whole_projection.h"

namespace SphereFlow
{
  void
  ForceSum::declare_parameters(dealii::ParameterHandler &prm)
  {
    prm.declare_entry("Amplitude",
                      "1",
                      dealii::Patterns::Double(),
                      "The whole force is multiplied by this, apart from a relaxation's "
                      "pull on u. It has no unit.");
    Forcing::Interface::registry().declare_parameters(
      prm, "List of model names", "", true, "These forces add up.");
  }


  ForceSum::ForceSum(dealii::ParameterHandler &prm, Context &context)
    : stated_model(context.model)
    , models(create_plugins<Forcing::Interface>(prm, "List of model names", context))
    , amplitude(prm.get_double("Amplitude"))
  {}


  ForceSum::ForceSum(std::unique_ptr<Forcing::Interface> force, Model model)
    : stated_model(std::move(model))
    , amplitude(1)
  {
    models.emplace_back("", std::move(force));
  }


  const Coefficients &
  ForceSum::value(const double time)
  {
    try
      {
        if (models.size() == 1 && amplitude == 1)
          return models[0].second->value(time);
        sum = Coefficients(sum.degree());
        for (const auto &[name, model] : models)
          add_whole(sum, amplitude, model->value(time));
        return sum;
      }
    catch (const ExcBadInput &error)
      {
        throw ExcRunFailed(std::string("The force cannot be computed: ") + error.what());
      }
  }


  Model
  ForceSum::with_drag(Model model) const
  {
    for (const auto &[name, force] : models)
      model.drag_of_forces += force->drag();
    model.drag += model.drag_of_forces;
    return model;
  }


  Coefficients
  ForceSum::potential(const double time)
  {
    Coefficients total;
    for (const auto &[name, model] : models)
      add_whole(total, amplitude, model->potential(time));
    return total;
  }


  double
  ForceSum::next_kink(const double time) const
  {
    double first = Force::next_kink(time);
    for (const auto &[name, model] : models)
      if (const double kink = model->next_kink(time); kink > time)
        first = std::min(first, kink);
    return first;
  }
} // namespace SphereFlow
