#ifndef sphereflow_discretization_geometry_pulled_back_h
#define sphereflow_discretization_geometry_pulled_back_h

#include <sphereflow/discretization/geometry.h>

#include <deal.II/base/function.h>

namespace SphereFlow
{
  /**
   * A PulledBack function is the function on the sphere whose expansion stands for a
   * given function on a surface. It takes lists of points far faster than single ones.
   */
  class PulledBack : public dealii::Function<3>
  {
  public:
    /** A Kind says what a scalar stands for. A vector is always a velocity or a force. */
    enum class Kind
    {
      value,
      /** A vorticity or a divergence is multiplied by the stretch of areas. */
      density,
      /** This density first loses its mean over the surface. */
      density_without_mean
    };

    /**
     * Pull back @p function, which must outlive this object and keep its time. The
     * surface and the sphere both have the given @p radius.
     */
    PulledBack(const dealii::Function<3> &function,
               Geometry                   geometry,
               double                     radius,
               Kind                       kind = Kind::value);

    void
    value_list(const std::vector<dealii::Point<3>> &points,
               std::vector<double>                 &values,
               unsigned int                         component = 0) const override;

    void
    vector_value_list(const std::vector<dealii::Point<3>> &points,
                      std::vector<dealii::Vector<double>> &values) const override;

  private:
    std::vector<dealii::Point<3>>
    images_of(const std::vector<dealii::Point<3>> &points) const;

    const dealii::Function<3> &function;
    const Geometry             geometry;
    const double               radius;
    const Kind                 kind;
    double                     mean = 0;
  };
} // namespace SphereFlow

#endif
