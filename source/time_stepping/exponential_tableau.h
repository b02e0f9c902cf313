#ifndef sphereflow_time_stepping_exponential_tableau_h
#define sphereflow_time_stepping_exponential_tableau_h

#include <sphereflow/time_stepping/diagonal_operator.h>

#include "time_stepping/stage_kernels.h"

#include <array>
#include <vector>

namespace SphereFlow::TimeStepping
{
  /**
   * The weights of the exponential Runge-Kutta scheme for each rate of a
   * DiagonalOperator, built on the 8(5,3) pair of Dormand, Prince and Hairer. They apply
   * to the differences `N_j - N_0` between the stages and the start of the step, whose
   * own part is exact.
   *
   * A mode with `z = h rate` above -4 gets the integrating factor, `a_ij exp((c_i - c_j)
   * z)`, which keeps order 8. For a stiffer mode that is inaccurate, and overflows where
   * the nodes go backwards. It gets exponential time differencing instead: the weights
   * closest to those of z = -4, scaled down by -4/z, that integrate `exp((c_i - s) z)`
   * times polynomials in s exactly, up to degree 4 in the stages and 7 in the step.
   */
  class ExponentialTableau
  {
  public:
    static constexpr unsigned int n_stages = 12;

    /** The rows after those of the stages. */
    enum Row : unsigned int
    {
      solution = n_stages,
      /** Errors of the embedded methods, on the modes that are not stiff. */
      fifth_order_error,
      third_order_error,
      stiff_error,
      n_rows
    };

    /** The node c of a stage or of the solution. */
    static double
    node(unsigned int row);

    void
    reinit(const std::vector<double> &rates, double h);

    /** z for each rate. */
    const double *
    get_exponents() const
    {
      return exponents.data();
    }

    /** `exp(c z) - 1` for each rate. */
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

    /** A row's weights, times h, with the vectors of the stages that they belong to. */
    Combination
    combination(unsigned int row, const std::array<Vector, n_stages> &stages) const;

  private:
    /** For a rate that equals the one before it. */
    void
    repeat_previous(std::size_t rate);


    std::vector<double>                           exponents;
    std::array<std::vector<double>, solution + 1> growth;
    /** For each row, each of its terms, and each rate. */
    std::array<std::vector<double>, n_rows> weights;
    bool                                    any_stiff = false;
  };
} // namespace SphereFlow::TimeStepping

#endif
