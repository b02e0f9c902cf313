#ifndef sphereflow_initial_velocity_interface_h
#define sphereflow_initial_velocity_interface_h

#include <sphereflow/plugins.h>

namespace SphereFlow::InitialVelocity
{
  /**
   * This class is the base of the plugins that `Initial velocity/Model name` can choose,
   * each of which gives the flow at the start time. Plugin shows how to add one.
   */
  class Interface : public Plugin
  {
  public:
    /** Return the registry of all initial velocities, to which a Registration adds. */
    static Registry &
    registry();

    /**
     * Return the flow at the start time, in the unit length / time. The result may have
     * any degree, since the run cuts it off or fills it up with zeros.
     *
     * This hook runs on every rank right after the constructor, before the forces are
     * made, and a force may call it again. Every call on every rank must return the same
     * whole flow.
     */
    virtual Coefficients
    value() const = 0;

    /**
     * Return the time to which the flow belongs by its own account, if there is one. The
     * run warns if it starts at a different time and its force differs between the two.
     */
    virtual std::optional<double>
    stated_time() const
    {
      return {};
    }

    /**
     * Return the date of the flow, such as "2024-01-01 06:00", or an empty text. The
     * start time gets this date unless `Output/Reference date` is set.
     */
    virtual std::string
    stated_date() const
    {
      return "";
    }

    /** A Term of a prescribed evolution is a fixed flow times a function of time. */
    struct Term
    {
      /** The shape is the fixed flow, which may have any degree. */
      Coefficients shape;
      /** The amplitude is the factor of the shape at a time. */
      std::function<double(double time)> amplitude;
      /** This function must be the exact time derivative of `amplitude`. */
      std::function<double(double time)> derivative;
    };

    /**
     * Return the terms whose sum is to be the exact solution under the force
     * `manufactured solution`. At the start time, the sum must equal value().
     *
     * This hook runs on every rank when that force is made, and other runs do not call
     * it. The default returns value() with the amplitude 1, so that the flow stays as it
     * starts.
     */
    virtual std::vector<Term>
    prescribed_evolution() const;

    /** Return the sum of @p terms at @p time, with the highest degree of their shapes. */
    static Coefficients
    evaluate(const std::vector<Term> &terms, double time);
  };


  /** Derive from this class if the constructor can compute the flow once and for all. */
  class Precomputed : public Interface
  {
  public:
    /** Return `flow`. */
    Coefficients
    value() const override
    {
      return flow;
    }

  protected:
    /** The constructor of the derived class puts the flow at the start time here. */
    Coefficients flow;
  };
} // namespace SphereFlow::InitialVelocity

#endif
