#ifndef sphereflow_solvers_nox_vector_h
#define sphereflow_solvers_nox_vector_h

#include <sphereflow/solvers/vector_space.h>

#include <NOX_Abstract_Vector.H>

namespace SphereFlow::Solvers
{
  /**
   * A NoxVector is a vector with the inner product of a VectorSpace, as NOX and deal.II's
   * Krylov solvers need it.
   */
  class NoxVector : public NOX::Abstract::Vector
  {
  public:
    using Base       = NOX::Abstract::Vector;
    using value_type = double;
    using real_type  = double;
    using size_type  = std::size_t;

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
    Base &operator=(const Base &y) override { return *this = dynamic_cast<const NoxVector &>(y); }
    Base &init(double gamma) override { return *this = gamma; }
    Base &random(bool use_seed, int seed) override;
    Base &abs(const Base &y) override;
    Base &reciprocal(const Base &y) override;
    Base &scale(double gamma) override { return *this *= gamma; }
    Base &scale(const Base &a) override;
    Base &update(double alpha, const Base &a, double gamma) override { return update(alpha, a, 0, a, gamma); }
    Base &update(double alpha, const Base &a, double beta, const Base &b, double gamma) override;
    Teuchos::RCP<Base> clone(NOX::CopyType type) const override;
    double norm(NormType type) const override;
    double norm(const Base &weights) const override;
    double innerProduct(const Base &y) const override { return space->inner_product(values, values_of(y)); }
    NOX::size_type length() const override;
    /** @} */

    /** @name What deal.II's concept of a vector asks for, and so its SolverGMRES */
    /** @{ */
    void reinit(const NoxVector &other, bool omit_zeroing = false);
    NoxVector &operator=(double value);
    NoxVector &operator*=(double factor) { equ(factor, *this); return *this; }
    NoxVector &operator/=(double divisor) { return *this *= 1 / divisor; }
    NoxVector &operator+=(const NoxVector &v) { add(1, v); return *this; }
    NoxVector &operator-=(const NoxVector &v) { add(-1, v); return *this; }
    void add(double a) { values.add(a); }
    void add(double a, const NoxVector &v) { update(a, v, 1); }
    void add(double a, const NoxVector &v, double b, const NoxVector &w) { update(a, v, b, w, 1); }
    void sadd(double s, double a, const NoxVector &v) { update(a, v, s); }
    void equ(double a, const NoxVector &v) { update(a, v, 0); }
    double operator*(const NoxVector &other) const { return innerProduct(other); }
    double add_and_dot(double a, const NoxVector &v, const NoxVector &w) { add(a, v); return *this * w; }
    double mean_value() const;
    double l1_norm() const { return norm(OneNorm); }
    double l2_norm() const { return std::sqrt(innerProduct(*this)); }
    double linfty_norm() const { return norm(MaxNorm); }
    bool all_zero() const { return linfty_norm() == 0; }
    size_type size() const { return length(); }
    MPINames::Comm get_mpi_communicator() const { return space->get_communicator().get(); }
    std::size_t memory_consumption() const { return values.memory_consumption(); }
    // clang-format on
    /** @} */

    Solvers::Vector values;

  private:
    const VectorSpace *space = nullptr;
  };
} // namespace SphereFlow::Solvers

#endif
