#ifndef sphereflow_parameters_formula_h
#define sphereflow_parameters_formula_h

#include <deal.II/base/function.h>

namespace SphereFlow
{
  /**
   * A Formula is a function that is given by expressions in the dialect of
   * dealii::FunctionParser. The variables are the coordinates x, y and z, the latitude
   * `lat` and the longitude `lon` in radians, and the time t. The longitude runs from 0
   * to 2 pi.
   *
   * Semicolons separate the expressions. One expression is a scalar. Two are the eastward
   * and northward parts of a vector, and three are its Cartesian components. Either way,
   * a vector function has the three Cartesian components.
   *
   * A mistake in the text, or a value that is not finite, throws ExcBadInput.
   */
  class Formula : public dealii::Function<3>
  {
  public:
    /**
     * Parse the @p expressions, which may use `pi` and the names that @p constants
     * defines in a list such as `a = 1, b = 2 * a`. Throw ExcBadInput for a mistake in
     * the expressions, and ExcBadParameter for the parameter "Constants" for a mistake in
     * the list.
     */
    Formula(const std::string &expressions, const std::string &constants);

    /** Return whether any of the expressions uses the time t. */
    bool
    depends_on_time() const
    {
      return uses_time;
    }

    /** Let the variable t have the value @p time in all later evaluations. */
    void
    set_time(double time) override;

    /**
     * Return the given @p component at @p point. The component must be less than
     * `n_components`, which is not checked. Throw ExcBadInput if the value is not finite.
     */
    double
    value(const dealii::Point<3> &point, unsigned int component) const override;

    /**
     * Set @p values, which must have the size `n_components`, to all components at
     * @p point. Throw ExcBadInput if a value is not finite.
     */
    void
    vector_value(const dealii::Point<3> &point,
                 dealii::Vector<double> &values) const override;

  private:
    double
    evaluate(const dealii::Point<3> &point,
             const dealii::Point<3> &angles_of_point,
             unsigned int            expression) const;

    bool                                              uses_time = false;
    bool                                              takes_angles;
    std::vector<std::string>                          texts;
    std::vector<std::unique_ptr<dealii::Function<3>>> parsers;
  };
} // namespace SphereFlow

#endif
