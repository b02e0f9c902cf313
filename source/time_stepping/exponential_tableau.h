#ifndef sphereflow_time_stepping_exponential_tableau_h
#define sphereflow_time_stepping_exponential_tableau_h

#include <sphereflow/time_stepping/diagonal_operator.h>

#include "time_stepping/stage_kernels.h"

#include <array>
#include <vector>

namespace SphereFlow::TimeStepping
{
  /**
   * An ExponentialTableau holds the weights of the exponential Runge-Kutta scheme for
   * each rate of a DiagonalOperator, built on the 8(5,3) pair of Dormand, Prince and
   * Hairer. The weights apply to the differences `N_j - N_0` between the stages and the
   * start of the step, since the part of N_0 itself is integrated exactly.
   *
   * A mode with `z = h rate` above -4 gets the weights `a_ij exp((c_i - c_j) z)` of the
   * integrating factor, which keep order 8. For a stiffer mode the integrating factor is
   * inaccurate, and overflows where the nodes go backwards. Such a mode gets exponential
   * time differencing instead: the weights closest to those of z = -4, scaled down by
   * -4/z, that integrate `exp((c_i - s) z)` times polynomials in s exactly, up to degree
   * 4 in the stages and 7 in the step.
   */
  class ExponentialTableau
  {
  public:
    static constexpr unsigned int n_stages = 12;

    /** These rows of the tableau follow the rows of the stages. */
    enum Row : unsigned int
    {
      solution = n_stages,

      /**
       * This row gives the error of the embedded method of order 5, on the modes that are
       * not stiff.
       */
      fifth_order_error,

      /**
       * This row gives the error of the embedded method of order 3, on the modes that are
       * not stiff.
       */
      third_order_error,

      /** This row gives the error on the stiff modes. */
      stiff_error,
      n_rows
    };

    /** Return the node c of a stage, or 1 for the solution and the error rows. */
    static double
    node(unsigned int row);

    void
    reinit(const std::vector<double> &rates, double h);

    /** Return the exponent `z = h rate` for each rate. */
    const double *
    get_exponents() const
    {
      return exponents.data();
    }

    /** Return `exp(c z) - 1` for each rate, with the node c of @p row. */
    const double *
    get_growth(const unsigned int row) const
    {
      return growth[row].data();
    }

    bool
    has_stiff_modes() const
    {
      return any_stiff;
    }

    /**
     * Return the weights of @p row, times h, paired with the vectors in @p stages that
     * they multiply.
     */
    Combination
    combination(unsigned int row, const std::array<Vector, n_stages> &stages) const;

  private:
    /**
     * Copy the table entries of the previous rate to the index @p rate, whose rate is the
     * same.
     */
    void
    repeat_previous(std::size_t rate);


    std::vector<double>                           exponents;
    std::array<std::vector<double>, solution + 1> growth;

    /** The weight of term t of a row for rate r is `weights[row][t * n_rates + r]`. */
    std::array<std::vector<double>, n_rows> weights;
    bool                                    any_stiff = false;
  };
} // namespace SphereFlow::TimeStepping

#endif
