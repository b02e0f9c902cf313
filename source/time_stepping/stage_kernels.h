#ifndef sphereflow_time_stepping_stage_kernels_h
#define sphereflow_time_stepping_stage_kernels_h

#include <array>
#include <cstddef>

namespace SphereFlow::TimeStepping
{
  /**
   * Modes describes one block of a DiagonalOperator, and points to the frequencies of all
   * unknowns of the operator.
   */
  struct Modes
  {
    std::size_t   first;
    std::size_t   size;
    bool          is_complex;
    std::size_t   first_rate;
    const double *frequencies;
  };

  /**
   * A Combination is a sum of vectors in which the weight of an unknown depends on its
   * rate.
   */
  struct Combination
  {
    static constexpr unsigned int max_terms = 11;

    unsigned int                          n_terms = 0;
    std::array<const double *, max_terms> vectors{};
    std::array<const double *, max_terms> weights{};
  };

  /**
   * StageKernels holds the vector operations of an exponential Runge-Kutta step on one
   * block, for the selected instruction set. The pointers that the operations take are to
   * the start of whole vectors, or of tables by rate, and not to the start of the block.
   */
  struct StageKernels
  {
    /** Set `result = u + h n / z`, with `z = exponents + i h frequencies`. */
    void (*distance_from_equilibrium)(const Modes &,
                                      const double *exponents,
                                      double        h,
                                      const double *u,
                                      const double *n,
                                      double       *result);

    /** Replace @p n by `conj(phases) (n - first_n)`. */
    void (*to_turning_frame)(const Modes &,
                             const double *phases,
                             const double *first_n,
                             double       *n);

    /**
     * Set `phases = exp(i elapsed frequencies)`, and then
     * `result = u + ((1 + growth) phases - 1) distance + phases combination`.
     */
    void (*stage)(const Modes &,
                  double        elapsed,
                  const double *growth,
                  const double *u,
                  const double *distance,
                  const Combination &,
                  double *phases,
                  double *result);

    void (*combine)(const Modes &, const Combination &, double *result);
  };

  StageKernels
  stage_kernels();
} // namespace SphereFlow::TimeStepping

#endif
