#ifndef sphereflow_problem_force_sum_h
#define sphereflow_problem_force_sum_h

#include <sphereflow/forcing/interface.h>

#include "parameters/plugin_list.h"

namespace SphereFlow
{
  /** A ForceSum adds up the forces that the subsection "Forcing" names. */
  class ForceSum : public Force
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    ForceSum(dealii::ParameterHandler &prm, Context &context);

    /**
     * Make the sum of one @p force, which no parameter has chosen, and which is made for
     * @p model.
     */
    ForceSum(std::unique_ptr<Forcing::Interface> force, Model model);

    /** Return this sum, or null if it has no force in it. */
    Force *
    if_any()
    {
      return models.empty() ? nullptr : this;
    }

    /**
     * Return the sum of the forces at @p time, times the amplitude. The ExcBadInput of a
     * force becomes an ExcRunFailed, since it arises in the middle of a run.
     */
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

    /** The forces were made for this model, which lacks their drag. */
    const Model                    stated_model;
    PluginList<Forcing::Interface> models;

    /**
     * The sum is multiplied by this factor, which a continuation varies in a sum of its
     * own.
     */
    double amplitude;

  private:
    Coefficients sum;
  };
} // namespace SphereFlow

#endif
