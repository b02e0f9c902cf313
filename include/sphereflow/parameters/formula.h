#ifndef sphereflow_parameters_formula_h
#define sphereflow_parameters_formula_h

#include <deal.II/base/function.h>

namespace SphereFlow
{
  /**
   * Expressions in x, y, z, lat, lon and t, separated by semicolons, in the dialect of
   * dealii::FunctionParser. One expression is a scalar. Two are the east and north parts
   * of a vector and three its Cartesian components; either way the function has the
   * latter.
   *
   * Mistakes in the text, and values that are not finite, throw ExcBadInput.
   */
  class Formula : public dealii::Function<3>
  {
  public:
    /**
     * @p constants is a list such as `a = 1, b = 2 * a`; its errors are laid to
     * "Constants".
     */
    Formula(const std::string &expressions, const std::string &constants);

    bool
    depends_on_time() const
    {
      return uses_time;
    }

    void
    set_time(double time) override;

    double
    value(const dealii::Point<3> &point, unsigned int component) const override;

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
