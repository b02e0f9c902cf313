#ifndef sphereflow_equations_term_h
#define sphereflow_equations_term_h

#include <sphereflow/equations/model.h>
#include <sphereflow/equations/transforms.h>

namespace SphereFlow
{
  /**
   * A part of du/dt that depends on the flow, and on nothing else that changes in time.
   * @code
   *   - damping_rate(l) alpha_lm + value(u)_lm
   * @endcode
   * A term overrides the parts that it has. The schemes integrate the diagonal part
   * exactly or implicitly, so it may be stiff. The budgets, the pressure and the analyses
   * take in both parts.
   *
   * Take the radius, the rotation rate and the viscosity from the model that each
   * function is given, since a continuation changes them. The transforms may have any
   * degree, and all ranks call each function together.
   *
   * The spectral method supports every term. The finite element method supports those
   * that are diagonal, with the same rate for all degrees, and refuses the others.
   *
   * Add a term to Model::terms, or make it a plugin by deriving from Terms::Interface.
   */
  class Term
  {
  public:
    virtual ~Term() = default;

    /** The diagonal part: how fast the term makes a flow of degree l decay. */
    virtual double
    damping_rate(const Model &model, unsigned int l) const;

    /** True if damping_rate() is all, so that the functions below are not called. */
    virtual bool
    is_diagonal(const Model &model) const;

    /** The solenoidal part of the rest, as a force per unit mass. */
    virtual Coefficients
    value(const Model &model, Transforms &transforms, const Coefficients &flow) const;

    /** The scalar whose gradient is what value() leaves out. The pressure takes it up. */
    virtual Coefficients
    potential(const Model &model, Transforms &transforms, const Coefficients &flow) const;

    /**
     * The derivative of value() at @p flow in the direction @p v. The default takes
     * central differences, which are good to about ten digits.
     */
    virtual Coefficients
    jacobian(const Model        &model,
             Transforms         &transforms,
             const Coefficients &flow,
             const Coefficients &v) const;

    /**
     * Its adjoint in L2. Only NavierStokes::jacobian_adjoint() needs it, and the default
     * throws std::logic_error.
     */
    virtual Coefficients
    jacobian_adjoint(const Model        &model,
                     Transforms         &transforms,
                     const Coefficients &flow,
                     const Coefficients &w) const;

    /**
     * Whether the budgets count value() as dissipation, like the diagonal part, or as
     * input.
     */
    virtual bool
    dissipates() const;

    /**
     * For the estimate of a run's error: the energy spectrum of the flow that the term
     * drives on degrees that the run lacks, if it acts on degree l for `duration(l)`. The
     * default takes value() for a constant force.
     */
    virtual std::vector<double>
    driven_spectrum(const Model                                 &model,
                    Transforms                                  &transforms,
                    const Coefficients                          &flow,
                    const std::function<double(unsigned int l)> &duration) const;
  };
} // namespace SphereFlow

#endif
