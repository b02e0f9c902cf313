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

    /** The factor of the sum. */
    double
    get_amplitude() const
    {
      return amplitude;
    }

    const PluginList<Forcing::Interface> models;

  protected:
    double amplitude;

  private:
    Coefficients sum;
  };
} // namespace SphereFlow

#endif
