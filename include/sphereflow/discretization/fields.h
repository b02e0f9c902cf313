#ifndef sphereflow_discretization_fields_h
#define sphereflow_discretization_fields_h

#include <sphereflow/discretization/coefficients.h>

#include <deal.II/base/point.h>

#include <array>
#include <string>
#include <vector>

namespace SphereFlow
{
  /** A place on the sphere and its directions, in radians. */
  struct Place
  {
    Place(double latitude, double longitude);

    /** The longitude is in [0, 2 pi). */
    explicit Place(const dealii::Point<3> &point);

    double               latitude;
    double               longitude;
    dealii::Point<3>     normal;
    dealii::Tensor<1, 3> east;
    dealii::Tensor<1, 3> north;
  };

  /** One degree of angle. */
  constexpr double degrees = dealii::numbers::PI / 180;


  /** Values at points: component c of point p is at `[p * n_components + c]`. */
  struct PointField
  {
    std::string         name;
    unsigned int        n_components;
    std::vector<double> values;
  };


  /** Fields on a mesh of the sphere, in the terms of deal.II's patches. */
  struct Surface
  {
    std::vector<dealii::Point<3>> points;
    /**
     * The points of each patch: those of a triangle, or a square array of them with the
     * first direction running fastest. The directions and the outward normal are
     * right-handed.
     */
    std::vector<std::vector<unsigned int>> patches;
    std::vector<PointField>                fields;

    /**
     * If this is not 0, each patch is a Lagrange element of this order with points of its
     * own. Files show it cut into linear cells, which any program can draw, and VTK and
     * XDMF files have the order as `sphereflow_element_order`.
     */
    unsigned int element_order = 0;
  };


  /** A scalar's values at points, of which only the directions count. */
  PointField
  sample_scalar(const std::string                   &name,
                const Coefficients                  &scalar,
                const std::vector<dealii::Point<3>> &points,
                double                               mean = 0);

  /** The fields `velocity`, `vorticity` and `stream_function`. */
  std::vector<PointField>
  sample_flow(const Coefficients                  &flow,
              double                               radius,
              const std::vector<dealii::Point<3>> &points);

  /** The eastward and northward parts of a field of Cartesian vectors. */
  std::array<std::vector<double>, 2>
  east_and_north(const PointField &vectors, const std::vector<dealii::Point<3>> &points);

  /**
   * How many intervals between the poles show a degree well; but at most 1024, which
   * makes VTU files of 100 MB.
   */
  unsigned int
  default_grid_resolution(unsigned int degree);
} // namespace SphereFlow

#endif
