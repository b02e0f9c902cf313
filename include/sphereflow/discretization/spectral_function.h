#ifndef sphereflow_discretization_spectral_function_h
#define sphereflow_discretization_spectral_function_h

#include <sphereflow/discretization/coefficients.h>

#include <deal.II/base/function.h>

#include <memory>
#include <vector>

namespace SphereFlow
{
  /**
   * An expansion as a deal.II function, good at every point, the poles too. It is
   * constant along rays from the origin, so points need not lie exactly on the sphere and
   * gradients are surface gradients. A Hessian is that of this function in space: its
   * tangential part is the covariant Hessian of a component, and its trace, the
   * Laplacian, is the Laplace-Beltrami operator of that component.
   *
   * A single point costs O(N^2). The `_list` functions are far faster than a loop over
   * points: from four points on, a point costs O(1), after the first such call has made a
   * grid that the object keeps. The two ways agree to about 1e-12 of the largest value,
   * and the same call always gives the same bits. Any number of threads may evaluate one
   * object.
   *
   * @code
   *   const auto velocity = SpectralFunction::velocity(flow);
   *   velocity.vector_value_list(points, values);
   * @endcode
   */
  class SpectralFunction : public dealii::Function<3>
  {
  public:
    /** The three Cartesian components of a flow. */
    static SpectralFunction
    velocity(const Coefficients &flow);

    /** One component. */
    static SpectralFunction
    scalar(const Coefficients &field, double mean = 0);

    double
    value(const dealii::Point<3> &point, unsigned int component = 0) const override;

    void
    vector_value(const dealii::Point<3> &point,
                 dealii::Vector<double> &values) const override;

    void
    value_list(const std::vector<dealii::Point<3>> &points,
               std::vector<double>                 &values,
               unsigned int                         component = 0) const override;

    void
    vector_value_list(const std::vector<dealii::Point<3>> &points,
                      std::vector<dealii::Vector<double>> &values) const override;

    dealii::Tensor<1, 3>
    gradient(const dealii::Point<3> &point, unsigned int component = 0) const override;

    void
    vector_gradient(const dealii::Point<3>            &point,
                    std::vector<dealii::Tensor<1, 3>> &gradients) const override;

    void
    gradient_list(const std::vector<dealii::Point<3>> &points,
                  std::vector<dealii::Tensor<1, 3>>   &gradients,
                  unsigned int                         component = 0) const override;

    void
    vector_gradient_list(
      const std::vector<dealii::Point<3>>            &points,
      std::vector<std::vector<dealii::Tensor<1, 3>>> &gradients) const override;

    dealii::SymmetricTensor<2, 3>
    hessian(const dealii::Point<3> &point, unsigned int component = 0) const override;

    void
    vector_hessian(const dealii::Point<3>                     &point,
                   std::vector<dealii::SymmetricTensor<2, 3>> &hessians) const override;

    void
    hessian_list(const std::vector<dealii::Point<3>>        &points,
                 std::vector<dealii::SymmetricTensor<2, 3>> &hessians,
                 unsigned int component = 0) const override;

    void
    vector_hessian_list(
      const std::vector<dealii::Point<3>>                     &points,
      std::vector<std::vector<dealii::SymmetricTensor<2, 3>>> &hessians) const override;

    double
    laplacian(const dealii::Point<3> &point, unsigned int component = 0) const override;

    void
    vector_laplacian(const dealii::Point<3> &point,
                     dealii::Vector<double> &values) const override;

    void
    laplacian_list(const std::vector<dealii::Point<3>> &points,
                   std::vector<double>                 &values,
                   unsigned int                         component = 0) const override;

    void
    vector_laplacian_list(const std::vector<dealii::Point<3>> &points,
                          std::vector<dealii::Vector<double>> &values) const override;

    /** All values in one array: component c of point p is at `[p * n_components + c]`. */
    std::vector<double>
    values_at(const std::vector<dealii::Point<3>> &points) const;

    /** All gradients, in the order of values_at(). */
    std::vector<dealii::Tensor<1, 3>>
    gradients_at(const std::vector<dealii::Point<3>> &points) const;

  protected:
    /** A flow plus the gradient of a scalar on a sphere of the given radius. */
    static SpectralFunction
    vector_field(const Coefficients &flow, const Coefficients &potential, double radius);

    /** The components of one function, and then those of another. */
    static SpectralFunction
    joined(const SpectralFunction &first, const SpectralFunction &second);

    /** For functions of time: become another expansion with as many components. */
    void
    assign(const SpectralFunction &other);

  private:
    struct Evaluators;

    explicit SpectralFunction(std::shared_ptr<Evaluators> evaluators);

    std::vector<dealii::SymmetricTensor<2, 3>>
    hessians_at(const std::vector<dealii::Point<3>> &points) const;

    std::vector<double>
    laplacians_at(const std::vector<dealii::Point<3>> &points) const;

    std::shared_ptr<Evaluators> evaluators;
  };
} // namespace SphereFlow

#endif
