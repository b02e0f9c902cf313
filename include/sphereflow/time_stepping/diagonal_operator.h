#ifndef sphereflow_time_stepping_diagonal_operator_h
#define sphereflow_time_stepping_diagonal_operator_h

#include <deal.II/lac/vector.h>

#include <vector>

namespace SphereFlow::TimeStepping
{
  using Vector = dealii::Vector<double>;

  /**
   * A linear operator that multiplies each real or complex unknown by its own
   * `rate + i frequency`. Unknowns come in blocks that share stretches of one short list
   * of rates, so that costly functions of a rate are computed once for many unknowns.
   */
  struct DiagonalOperator
  {
    /** Unknowns that follow one another, as their rates do. */
    struct Block
    {
      /** The index of the first real part. Imaginary parts follow after the last. */
      std::size_t first;
      std::size_t size;
      bool        is_complex;
      /** Unknown i of the block has `rates[first_rate + i]`. */
      std::size_t first_rate;
    };

    /** Append real unknowns. */
    void
    add_real_block(std::size_t first_rate, std::size_t size);

    /** Append one complex unknown for each frequency. */
    void
    add_complex_block(std::size_t                first_rate,
                      const std::vector<double> &block_frequencies);

    /** Append real unknowns on which the operator is zero. */
    void
    add_zeros(std::size_t size);

    /** The number of real unknowns. */
    std::size_t
    size() const
    {
      return frequencies.size();
    }

    /** `dst += L src` */
    void
    vmult_add(Vector &dst, const Vector &src) const;

    /** `dst = (alpha - beta L)^{-1} src`; the identity where that is singular. */
    void
    solve_shifted(double alpha, double beta, Vector &dst, const Vector &src) const;

    std::vector<double> rates;
    /** At the index of each complex unknown's real part, and zero elsewhere. */
    std::vector<double> frequencies;
    std::vector<Block>  blocks;
  };
} // namespace SphereFlow::TimeStepping

#endif
