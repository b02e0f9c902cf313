#ifndef sphereflow_parameters_formulas_ball_h
#define sphereflow_parameters_formulas_ball_h

namespace SphereFlow
{
  /**
   * A Ball encloses the values that a real function takes while its argument ranges over
   * an interval, and those that it takes in a disc of the complex plane around that
   * interval. A function that is bounded in the disc is close to a polynomial on the
   * interval, by a known margin. The radii are infinite or NaN where no bound is known,
   * as at a jump, a kink or a pole.
   */
  struct Ball
  {
    bool
    is_exact() const
    {
      return far == 0;
    }

    /** The function has this value at the middle of the interval. */
    double centre = 0;
    /** On the interval, the function is within this distance of the centre. */
    double near = 0;
    /** In the disc, its analytic continuation is within this distance of the centre. */
    double far = 0;
    /**
     * In the disc, its modulus is at least this, which bounds quotients such as 1 /
     * cosh(t).
     */
    double least = 0;
  };


  /** All functions of formulas are made of these operations. */
  enum class Operation
  {
    add,
    subtract,
    multiply,
    divide,
    power,
    exp,
    log,
    sin,
    cos,
    atan,
    tanh,
    erfc,
    // The following operations have jumps.
    floor,
    less,
    equal,
    choose
  };


  /**
   * Return a Ball around the results of @p operation. The operation `choose` gives @p b
   * where @p a is not zero, and otherwise @p c. The others ignore the operands that they
   * do not need.
   */
  Ball
  apply(Operation operation, const Ball &a, const Ball &b, const Ball &c);
} // namespace SphereFlow

#endif
