#ifndef sphereflow_problem_force_sum_h
#define sphereflow_problem_force_sum_h

#include <sphereflow/forcing/interface.h>

#include "parameters/plugin_list.h"

namespace SphereFlow
{
  /** The forces of the subsection "Forcing", added up. */
  class ForceSum : public Force
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);


    ForceSum(dealii::ParameterHandler &prm, Context &context);

    /** Null if there is no force. */
    Force *
    if_any()
    {
      return models.empty() ? nullptr : this;
    }

    /** A model that fails in the middle of a run throws ExcRunFailed. */
    const Coefficients &
    value(double time) override;

    Coefficients
    potential(double time) override;

    double
    next_kink(double time) const override;

    /**
     * Return @p model with the parts `-r u` of the forces added to its drag. The forces
     * themselves see only models without those parts.
     */
    Model
    with_drag(Model model) const;

    /** The factor of the sum. */
    double
    get_amplitude() const
    {
      return amplitude;
    }

    /** The forces were made for this model, which lacks their drag. */
    const Model                          stated_model;
    const PluginList<Forcing::Interface> models;

  protected:
    double amplitude;

  private:
    Coefficients sum;
  };
} // namespace SphereFlow

#endif
