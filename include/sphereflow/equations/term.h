#ifndef sphereflow_equations_term_h
#define sphereflow_equations_term_h

#include <sphereflow/equations/model.h>
#include <sphereflow/equations/transforms.h>

namespace SphereFlow
{
  /**
   * A Term is a part of du/dt that depends on the flow, and on nothing else that changes
   * in time. It adds `-damping_rate(l) alpha_lm + value(u)_lm` to the equation of each
   * coefficient, and overrides only the parts that it has. The schemes integrate the
   * diagonal part exactly or implicitly, so that part may be stiff. The budgets, the
   * pressure and the analyses take in both parts.
   *
   * Take the radius, the rotation rate and the viscosity from the model that each
   * function is given, since a continuation changes them. The transforms may have any
   * degree, and are those of the unit sphere. All MPI ranks that share the transforms
   * call a function together, and each rank is given the whole flow and returns the whole
   * result.
   *
   * The spectral method supports every term. The finite element method supports the terms
   * that are diagonal with the same rate for all degrees, and refuses the others.
   *
   * Add a term to Model::terms, or make it a plugin by deriving from Terms::Interface.
   */
  class Term
  {
  public:
    virtual ~Term() = default;

    /**
     * Return the diagonal part of the term: the rate, per unit of time, at which the term
     * makes a flow of degree @p l decay under @p model.
     *
     * This hook runs on every rank for each degree when the equations are set up or given
     * a new model, and again for budgets and error estimates. The default returns 0.
     */
    virtual double
    damping_rate(const Model &model, unsigned int l) const;

    /**
     * Return whether damping_rate() is the whole term under @p model. If so, value(),
     * potential(), jacobian(), jacobian_adjoint(), dissipates() and driven_spectrum() are
     * not called.
     *
     * This hook runs on every rank whenever Model::explicit_terms() does, as when the
     * equations are set up or given a new model. The default returns false.
     */
    virtual bool
    is_diagonal(const Model &model) const;

    /**
     * Return the solenoidal part of what the term adds to du/dt besides its diagonal
     * part, as a force per unit mass, for @p flow under @p model. Products of fields can
     * be formed with @p transforms. The result may have any degree, and the equations
     * drop the degrees that they lack.
     *
     * This hook runs on all ranks in each evaluation of the equations, which is many
     * times in a step, and also for the budgets. The default returns zero.
     */
    virtual Coefficients
    value(const Model &model, Transforms &transforms, const Coefficients &flow) const;

    /**
     * Return the scalar whose surface gradient, on the sphere of the radius of @p model,
     * is the part of the term that value() leaves out for @p flow. The pressure takes up
     * that part, so it does not change the flow.
     *
     * This hook runs on all ranks whenever the pressure is computed, with @p transforms
     * of the degree of the pressure. The default returns zero.
     */
    virtual Coefficients
    potential(const Model &model, Transforms &transforms, const Coefficients &flow) const;

    /**
     * Return the derivative of value() at @p flow in the direction @p v, with @p model
     * and @p transforms as value() takes them.
     *
     * This hook runs on all ranks for each product with the Jacobian, in the implicit
     * schemes and in the analyses. The default takes central differences, which cost two
     * calls of value() and are good to about ten digits.
     */
    virtual Coefficients
    jacobian(const Model        &model,
             Transforms         &transforms,
             const Coefficients &flow,
             const Coefficients &v) const;

    /**
     * Return the adjoint in L2 of jacobian() at @p flow, applied to @p w, with @p model
     * and @p transforms as value() takes them.
     *
     * Only NavierStokes::jacobian_adjoint() calls this hook, on all ranks. The default
     * throws std::logic_error.
     */
    virtual Coefficients
    jacobian_adjoint(const Model        &model,
                     Transforms         &transforms,
                     const Coefficients &flow,
                     const Coefficients &w) const;

    /**
     * Return true if the budgets are to count value() as dissipation, as they do the
     * diagonal part, and false if they are to count it as input. This hook runs on all
     * ranks whenever a budget is computed. The default returns false.
     */
    virtual bool
    dissipates() const;

    /**
     * Return the energy spectrum, indexed by l, of the flow that the term drives on the
     * degrees that a run lacks. This hook runs when the error of a run is estimated, and
     * the entries up to the degree of the run are ignored. The default takes value() for
     * a force that is constant in time.
     *
     * @param model The model holds the physics of the run.
     * @param transforms The transforms have a higher degree than the run, and belong to
     *   the calling rank alone.
     * @param flow The flow is that at the time of the estimate.
     * @param duration The term acts on degree l for the time `duration(l)`, which is the
     *   time since the start, shortened by the damping of that degree.
     */
    virtual std::vector<double>
    driven_spectrum(const Model                                 &model,
                    Transforms                                  &transforms,
                    const Coefficients                          &flow,
                    const std::function<double(unsigned int l)> &duration) const;

    /**
     * Return what damping_rate() is for a gradient part of degree @p l under @p model, or
     * nothing if the term cannot have a divergence. A term that returns a rate, if only
     * 0, must count Model::gradient_part as a part of the velocity in its other hooks.
     *
     * This hook runs on every rank when a problem with a divergence is set up, and for
     * its pressure and budgets. The default returns nothing, so the problem is refused.
     */
    virtual std::optional<double>
    gradient_damping_rate(const Model &model, unsigned int l) const;
  };
} // namespace SphereFlow

#endif
