#ifndef sphereflow_time_stepping_diagonal_operator_h
#define sphereflow_time_stepping_diagonal_operator_h

#include <deal.II/lac/vector.h>

#include <vector>

namespace SphereFlow::TimeStepping
{
  /** A Vector holds the unknowns of one rank, and knows nothing of the other ranks. */
  using Vector = dealii::Vector<double>;

  /**
   * A DiagonalOperator is a linear operator L that multiplies each real or complex
   * unknown by its own `rate + i frequency`. The unknowns come in blocks that share
   * stretches of one short list of rates, so that a costly function of a rate is computed
   * once for many unknowns.
   *
   * The operator covers the unknowns of one MPI rank, and no function communicates. To
   * build an operator, fill in `rates` and append the blocks in the order of the
   * unknowns.
   */
  struct DiagonalOperator
  {
    /**
     * A Block is a run of consecutive unknowns whose rates are consecutive too. A complex
     * block stores all of its real parts, and then all of its imaginary parts.
     */
    struct Block
    {
      /** The first real part of the block has this index in a vector. */
      std::size_t first;

      /** The block has this many unknowns, where a complex unknown counts once. */
      std::size_t size;

      /** This flag says whether the unknowns have imaginary parts and frequencies. */
      bool is_complex;

      /** Unknown i of the block has the rate `rates[first_rate + i]`. */
      std::size_t first_rate;
    };

    /**
     * Append @p size real unknowns, whose rates are the entries of `rates` from the index
     * @p first_rate on. Those entries must exist by the time the operator is used.
     */
    void
    add_real_block(std::size_t first_rate, std::size_t size);

    /**
     * Append one complex unknown for each of the @p block_frequencies. The rates of the
     * new unknowns are the entries of `rates` from the index @p first_rate on, which must
     * exist by the time the operator is used.
     */
    void
    add_complex_block(std::size_t                first_rate,
                      const std::vector<double> &block_frequencies);

    /**
     * Append @p size real unknowns on which the operator is zero. This function also
     * appends the zeros that it needs to `rates`.
     */
    void
    add_zeros(std::size_t size);

    /** Return the length of a vector, in which a complex unknown counts twice. */
    std::size_t
    size() const
    {
      return frequencies.size();
    }

    /**
     * Add L times @p src to @p dst, which must be another vector. Throw
     * std::invalid_argument unless both vectors have the length size().
     */
    void
    vmult_add(Vector &dst, const Vector &src) const;

    /**
     * Set @p dst to `(alpha - beta L)^{-1} src`, with the numbers @p alpha and @p beta.
     * An unknown on which `alpha - beta L` is zero is copied unchanged. The vector @p dst
     * is resized if necessary, and may be @p src itself. Throw std::invalid_argument
     * unless @p src has the length size().
     */
    void
    solve_shifted(double alpha, double beta, Vector &dst, const Vector &src) const;

    /**
     * The rates are the real parts of the operator's eigenvalues, per unit of time. A
     * negative rate makes its unknowns decay.
     */
    std::vector<double> rates;

    /**
     * This list holds the frequency of each complex unknown, in radians per unit of time,
     * at the index of the unknown's real part. All other entries are zero.
     */
    std::vector<double> frequencies;

    /** The blocks cover all unknowns, in the order in which a vector holds them. */
    std::vector<Block> blocks;
  };
} // namespace SphereFlow::TimeStepping

#endif
