#ifndef sphereflow_discretization_fields_h
#define sphereflow_discretization_fields_h


#include <deal.II/base/point.h>

#include <array>
#include <sphereflow/discretization/geometry.h>
#include <string>
#include <vector>

namespace SphereFlow
{
  /**
   * A Place is a point of the unit sphere together with its local directions. The z axis
   * points to the north pole, and the x axis to longitude 0 on the equator.
   */
  struct Place
  {
    /** Make the place at @p latitude and @p longitude, which are in radians. */
    Place(double latitude, double longitude);

    /**
     * Make the place in the direction of @p point, which may have any distance from the
     * origin but zero. The longitude lies between 0 and 2 pi.
     */
    explicit Place(const dealii::Point<3> &point);

    /** The latitude is in radians, and positive in the north. */
    double latitude;

    /** The longitude is in radians, and grows eastwards. */
    double longitude;

    /** The outward unit normal is also the position on the unit sphere. */
    dealii::Point<3> normal;

    /** This unit vector points east. At a pole, the longitude decides its direction. */
    dealii::Tensor<1, 3> east;

    /** This unit vector points north, and is `normal cross east`. */
    dealii::Tensor<1, 3> north;
  };

  /** This constant is one degree of angle in radians, for use as in `45 * degrees`. */
  constexpr double degrees = dealii::numbers::PI / 180;


  /** A PointField holds the values of a named field at a list of points. */
  struct PointField
  {
    /** The field appears under this name in output files. */
    std::string name;

    /** A scalar has one component, and a vector has three Cartesian components. */
    unsigned int n_components;

    /** Component c at point p is `values[p * n_components + c]`. */
    std::vector<double> values;
  };


  /** A Surface holds fields on a mesh of the sphere, in terms of deal.II's patches. */
  struct Surface
  {
    /** The patches and the fields refer to these points by their indices. */
    std::vector<dealii::Point<3>> points;

    /**
     * Each patch lists the indices of its points, which are those of a triangle, or a
     * square array with the first direction running fastest. The two directions and the
     * outward normal are right-handed.
     */
    std::vector<std::vector<unsigned int>> patches;

    /** Each of these fields has values at all points of the surface. */
    std::vector<PointField> fields;

    /**
     * If the element order is not 0, each patch is a Lagrange element of this order with
     * points of its own. Files show such an element cut into linear cells, which any
     * program can draw, and VTK and XDMF files state the order as
     * `sphereflow_element_order`.
     */
    unsigned int element_order = 0;
  };


  /**
   * Return the values of @p scalar plus the constant @p mean at @p points, as a field
   * called @p name. Only the directions of the points count, so none may be the origin.
   */
  PointField
  sample_scalar(const std::string                   &name,
                const Coefficients                  &scalar,
                const std::vector<dealii::Point<3>> &points,
                double                               mean = 0);

  /**
   * Return the values of @p scalar, with mean zero on the surface of @p geometry, at the
   * points that have the given Geometry::directions().
   */
  PointField
  sample_scalar(const std::string                   &name,
                const Coefficients                  &scalar,
                const std::vector<dealii::Point<3>> &directions,
                const Geometry                      &geometry);

  /**
   * Return the fields `velocity`, `vorticity` and `stream_function` of @p flow at
   * @p points, in that order, for a sphere of the positive @p radius. The velocity has
   * three Cartesian components. Only the directions of the points count, so none may be
   * the origin.
   */
  std::vector<PointField>
  sample_flow(const Coefficients                  &flow,
              double                               radius,
              const std::vector<dealii::Point<3>> &points);

  /**
   * Return the same three fields of a @p velocity, whose gradient part is in the first.
   * On another @p geometry than the sphere, the @p points are Geometry::directions().
   */
  std::vector<PointField>
  sample_flow(const TangentField                  &velocity,
              double                               radius,
              const std::vector<dealii::Point<3>> &points,
              const Geometry                      &geometry = {});

  /**
   * Return the eastward and then the northward component of @p vectors at each of the
   * @p points. The field must have three Cartesian components for each point, or this
   * throws.
   */
  std::array<std::vector<double>, 2>
  east_and_north(const PointField &vectors, const std::vector<dealii::Point<3>> &points);

  /**
   * Return how many intervals of latitude between the poles show a field of the given
   * @p degree well. The result is an even number near 1.5 times the degree, but at least
   * 90 and at most 1024, which already makes VTU files of 100 MB.
   */
  unsigned int
  default_grid_resolution(unsigned int degree);
} // namespace SphereFlow

#endif
