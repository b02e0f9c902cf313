#ifndef sphereflow_solvers_nox_vector_h
#define sphereflow_solvers_nox_vector_h

#include <sphereflow/solvers/vector_space.h>

#include <NOX_Abstract_Vector.H>

namespace SphereFlow::Solvers
{
  /**
   * A vector with the inner product of a VectorSpace, for NOX and for deal.II's Krylov
   * solvers.
   */
  class NoxVector : public NOX::Abstract::Vector
  {
  public:
    using Base       = NOX::Abstract::Vector;
    using value_type = double;

    NoxVector() = default;

    NoxVector(const VectorSpace &space, Solvers::Vector values);

    static const Solvers::Vector &
    values_of(const Base &vector);

    static Solvers::Vector &
    values_of(Base &vector);

    NoxVector(const NoxVector &) = default;

    NoxVector &
    operator=(const NoxVector &other);

    /** @name What NOX needs */
    /** @{ */
    // clang-format off
    Base &operator=(const Base &y) override;
    Base &init(double gamma) override;
    Base &random(bool use_seed, int seed) override;
    Base &abs(const Base &y) override;
    Base &reciprocal(const Base &y) override;
    Base &scale(double gamma) override;
    Base &scale(const Base &a) override;
    Base &update(double alpha, const Base &a, double gamma) override;
    Base &update(double alpha, const Base &a, double beta, const Base &b, double gamma) override;
    Teuchos::RCP<Base> clone(NOX::CopyType type) const override;
    double norm(NormType type) const override;
    double norm(const Base &weights) const override;
    double innerProduct(const Base &y) const override;
    NOX::size_type length() const override;
    /** @} */

    /** @name What dealii::SolverGMRES needs */
    /** @{ */
    void reinit(const NoxVector &other, bool omit_zeroing = false);
    NoxVector &operator=(double value);
    NoxVector &operator*=(double factor);
    NoxVector &operator/=(double divisor) { return *this *= 1 / divisor; }
    bool all_zero() const { return norm(MaxNorm) == 0; }
    double operator*(const NoxVector &other) const;
    void add(double a, const NoxVector &v);
    void sadd(double s, double a, const NoxVector &v);
    void equ(double a, const NoxVector &v);
    double add_and_dot(double a, const NoxVector &v, const NoxVector &w);
    double l2_norm() const;
    std::size_t memory_consumption() const;
    // clang-format on
    /** @} */

    Solvers::Vector values;

  private:
    const VectorSpace *space = nullptr;
  };
} // namespace SphereFlow::Solvers

#endif
