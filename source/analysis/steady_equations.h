#ifndef sphereflow_analysis_steady_equations_h
#define sphereflow_analysis_steady_equations_h

#include <deal.II/lac/lapack_full_matrix.h>

#include "analysis/linearization.h"
#include "solvers/newton_group.h"

#include <list>

namespace SphereFlow::Analysis
{
  /** Return @p vector with one more unknown, of the value @p last, at its end. */
  Vector
  with_one_more(Vector vector, double last);

  Vector
  without_last(const Vector &vector);


  /**
   * SteadyEquations states `du/dt = 0` in a turning frame, in units of the size of a
   * first guess and of the rate at which its terms would change it. The unknowns are the
   * flow's coefficients and then the frame's speed.
   *
   * Symmetries would make the Jacobian singular, so each is taken out by a condition. The
   * last equation fixes the phase of a wave, or else holds the speed at zero. Parts of
   * the angular momentum that nothing can change are held at their values in the guess.
   */
  class SteadyEquations : public Solvers::NonlinearProblem
  {
  public:
    /** Set up the equations around @p guess, with the force as it is at @p time. */
    SteadyEquations(NavierStokes &equations,
                    double        time,
                    const State  &guess,
                    bool          is_wave);

    Vector
    pack(const State &state) const;

    State
    unpack(const Vector &x) const;

    /**
     * Return |du/dt| in the turning frame, with no equation replaced, over the size of
     * its terms. That size counts as no less than at the first guess, and as no more than
     * @p growth times as much.
     */
    double
    relative_residual(const State &state, double growth = TimeStepping::never) const;

    void
    residual(const Vector &x, Vector &result) override;

    void
    linearize(const Vector &x) override;

    void
    jacobian(const Vector &v, Vector &result) override;

    /**
     * Solve with the Jacobian about the zonal mean flow or, at high degrees and on other
     * surfaces, with the diagonal part of the equations alone.
     */
    void
    precondition(const Vector &v, Vector &result) override;

    double
    linear_reduction(const Vector &right_hand_side) const override;

    /** Return the rate by which the equations are scaled. */
    double
    get_rate() const
    {
      return rate;
    }

    const Solvers::VectorSpace space;
    const bool                 is_wave;

  private:
    /** Return du/dt in the state's frame, and the sum of the norms of its terms. */
    std::pair<Vector, double>
    tendency(const State &state) const;

    /** Return the orthogonal directions of x that no equation determines. */
    std::vector<Vector>
    held_directions() const;

    /** Add to @p result @p factor times the part of @p v in the held_directions(). */
    void
    add_held_part(double factor, const Vector &v, Vector &result) const;

    /**
     * Finish a residual or a product with the Jacobian: copy @p flow_rows to @p result,
     * and put in the conditions, which act on the @p change of x from the guess.
     */
    void
    assemble(const Vector &flow_rows, const Vector &change, Vector &result) const;

    NavierStokes      &equations;
    const double       time;
    const unsigned int degree;
    double             size = 1;
    double             rate = 1;
    Vector             guess;
    /**
     * The last equation is the inner product of last_row and the change from the guess.
     */
    Vector last_row;

    State base;
    /** A list never copies a matrix, whose copy would no longer be factorized. */
    std::list<dealii::LAPACKFullMatrix<double>> factors;
    Vector                                      factorized_at;
  };
} // namespace SphereFlow::Analysis

#endif
