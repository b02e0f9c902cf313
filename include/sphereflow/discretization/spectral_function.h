#ifndef sphereflow_discretization_spectral_function_h
#define sphereflow_discretization_spectral_function_h

#include <sphereflow/discretization/geometry.h>

#include <deal.II/base/function.h>

#include <memory>
#include <vector>

namespace SphereFlow
{
  /**
   * A SpectralFunction presents an expansion as a deal.II function that is accurate at
   * every point, the poles included.
   *
   * The function is constant along rays from the origin. So points need not lie exactly
   * on the sphere, though none may be the origin, and a gradient is the surface gradient
   * on the sphere through its point. A Hessian is that of this function in space: its
   * tangential part is the covariant Hessian of a component, and its trace, the
   * Laplacian, is the Laplace-Beltrami operator applied to that component.
   *
   * On another Geometry than the sphere, the function is constant along the normals, and
   * a point takes the value at the closest point of the surface. Gradients are those of
   * that function in space. Hessians and Laplacians throw ExcBadInput there.
   *
   * A single point costs O(N^2) at degree N. The `_list` functions are far faster than a
   * loop over points: from four points on they may use a grid, which the object makes on
   * first use and keeps, and on which a point costs O(1). The two ways agree to about
   * 1e-12 of the largest value, and the same call always gives the same bits.
   *
   * Any number of threads may evaluate one object, and no function communicates with
   * other MPI ranks. A component that does not exist, or a list of results that is
   * shorter than the list of points, throws std::out_of_range.
   *
   * @code
   *   std::vector<dealii::Vector<double>>
   *   velocities_of(const Coefficients                  &flow,
   *                 const std::vector<dealii::Point<3>> &points)
   *   {
   *     const SpectralFunction velocity = SpectralFunction::velocity(flow);
   *
   *     std::vector<dealii::Vector<double>> values(points.size());
   *     velocity.vector_value_list(points, values);
   *     return values;
   *   }
   * @endcode
   */
  class SpectralFunction : public dealii::Function<3>
  {
  public:
    /**
     * Return the function whose three components are the Cartesian velocity of @p flow.
     * The function keeps no reference to @p flow.
     */
    static SpectralFunction
    velocity(const Coefficients &flow);

    /**
     * Return the same function of a @p field that may have a gradient part, on the
     * surface that has this @p geometry and this @p radius.
     */
    static SpectralFunction
    velocity(const TangentField &field, const Geometry &geometry = {}, double radius = 1);

    /**
     * Return the function whose one component is the scalar @p field plus the constant
     * @p mean. The function keeps no reference to @p field.
     */
    static SpectralFunction
    scalar(const Coefficients &field, double mean = 0);

    /**
     * Return the function of the scalar @p field, with mean zero on the surface that has
     * this @p geometry and this @p radius.
     */
    static SpectralFunction
    scalar(const Coefficients &field, const Geometry &geometry, double radius = 1);

    /** Return the value of the given @p component at @p point. */
    double
    value(const dealii::Point<3> &point, unsigned int component = 0) const override;

    /** Set @p values, which is resized, to all components at @p point. */
    void
    vector_value(const dealii::Point<3> &point,
                 dealii::Vector<double> &values) const override;

    /**
     * Set `values[p]` to the given @p component at `points[p]`. The list @p values must
     * have an entry for each of the @p points.
     */
    void
    value_list(const std::vector<dealii::Point<3>> &points,
               std::vector<double>                 &values,
               unsigned int                         component = 0) const override;

    /**
     * Set `values[p]` to all components at `points[p]`. The list @p values must have an
     * entry for each of the @p points, and the entries are resized as needed.
     */
    void
    vector_value_list(const std::vector<dealii::Point<3>> &points,
                      std::vector<dealii::Vector<double>> &values) const override;

    /** Return the surface gradient of the given @p component at @p point. */
    dealii::Tensor<1, 3>
    gradient(const dealii::Point<3> &point, unsigned int component = 0) const override;

    /**
     * Set @p gradients, which is resized, to the surface gradients of all components at
     * @p point.
     */
    void
    vector_gradient(const dealii::Point<3>            &point,
                    std::vector<dealii::Tensor<1, 3>> &gradients) const override;

    /**
     * Set `gradients[p]` to the surface gradient of the given @p component at
     * `points[p]`. The list @p gradients must have an entry for each of the @p points.
     */
    void
    gradient_list(const std::vector<dealii::Point<3>> &points,
                  std::vector<dealii::Tensor<1, 3>>   &gradients,
                  unsigned int                         component = 0) const override;

    /**
     * Set `gradients[p][c]` to the surface gradient of component c at `points[p]`. The
     * list @p gradients must have an entry for each of the @p points, and the entries are
     * resized as needed.
     */
    void
    vector_gradient_list(
      const std::vector<dealii::Point<3>>            &points,
      std::vector<std::vector<dealii::Tensor<1, 3>>> &gradients) const override;

    /** Return the Hessian in space of the given @p component at @p point. */
    dealii::SymmetricTensor<2, 3>
    hessian(const dealii::Point<3> &point, unsigned int component = 0) const override;

    /**
     * Set @p hessians, which is resized, to the Hessians in space of all components at
     * @p point.
     */
    void
    vector_hessian(const dealii::Point<3>                     &point,
                   std::vector<dealii::SymmetricTensor<2, 3>> &hessians) const override;

    /**
     * Set `hessians[p]` to the Hessian in space of the given @p component at `points[p]`.
     * The list @p hessians must have an entry for each of the @p points.
     */
    void
    hessian_list(const std::vector<dealii::Point<3>>        &points,
                 std::vector<dealii::SymmetricTensor<2, 3>> &hessians,
                 unsigned int component = 0) const override;

    /**
     * Set `hessians[p][c]` to the Hessian in space of component c at `points[p]`. The
     * list @p hessians must have an entry for each of the @p points, and the entries are
     * resized as needed.
     */
    void
    vector_hessian_list(
      const std::vector<dealii::Point<3>>                     &points,
      std::vector<std::vector<dealii::SymmetricTensor<2, 3>>> &hessians) const override;

    /** Return the surface Laplacian of the given @p component at @p point. */
    double
    laplacian(const dealii::Point<3> &point, unsigned int component = 0) const override;

    /**
     * Set @p values, which is resized, to the surface Laplacians of all components at
     * @p point.
     */
    void
    vector_laplacian(const dealii::Point<3> &point,
                     dealii::Vector<double> &values) const override;

    /**
     * Set `values[p]` to the surface Laplacian of the given @p component at `points[p]`.
     * The list @p values must have an entry for each of the @p points.
     */
    void
    laplacian_list(const std::vector<dealii::Point<3>> &points,
                   std::vector<double>                 &values,
                   unsigned int                         component = 0) const override;

    /**
     * Set `values[p][c]` to the surface Laplacian of component c at `points[p]`. The list
     * @p values must have an entry for each of the @p points, and the entries are resized
     * as needed.
     */
    void
    vector_laplacian_list(const std::vector<dealii::Point<3>> &points,
                          std::vector<dealii::Vector<double>> &values) const override;

    /**
     * Return the values of all components at @p points in one array, in which component c
     * at point p has the index `p * n_components + c`.
     */
    std::vector<double>
    values_at(const std::vector<dealii::Point<3>> &points) const;

    /**
     * Return the surface gradients of all components at @p points in one array, in which
     * component c at point p has the index `p * n_components + c`.
     */
    std::vector<dealii::Tensor<1, 3>>
    gradients_at(const std::vector<dealii::Point<3>> &points) const;

  protected:
    /**
     * Return the function whose three Cartesian components are those of @p flow plus the
     * surface gradient of the scalar @p potential on a sphere of the given @p radius.
     */
    static SpectralFunction
    vector_field(const Coefficients &flow, const Coefficients &potential, double radius);

    /**
     * Return the function that has the components of @p first, followed by those of
     * @p second.
     */
    static SpectralFunction
    joined(const SpectralFunction &first, const SpectralFunction &second);

    /**
     * Take over the expansion of @p other, which must have as many components as this
     * function. A derived function of time calls assign() when its time changes.
     */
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
