#ifndef sphereflow_discretization_lat_lon_grid_h
#define sphereflow_discretization_lat_lon_grid_h

#include <sphereflow/discretization/coefficients.h>

#include <sphereflow/io/surface_file.h>

namespace SphereFlow::IO
{
  /**
   * The closed surface on which spectral fields are written: n + 1 equally spaced
   * latitudes from the south pole to the north pole, each with 2 n longitudes from 0 on.
   */
  Surface
  make_lat_lon_surface(unsigned int n, double radius);

  /** An n that shows a degree well; but at most 1024, which makes VTU files of 100 MB. */
  unsigned int
  default_grid_resolution(unsigned int degree);

  PointField
  sample_scalar(const std::string                   &name,
                const Coefficients                  &scalar,
                const std::vector<dealii::Point<3>> &points,
                double                               mean = 0);

  PointField
  sample_velocity(const Coefficients &flow, const std::vector<dealii::Point<3>> &points);

  /** The fields `velocity`, `vorticity` and `stream_function`. */
  std::vector<PointField>
  sample_flow(const Coefficients                  &flow,
              double                               radius,
              const std::vector<dealii::Point<3>> &points);

  /** The eastward and northward parts of a field of Cartesian vectors. */
  std::array<std::vector<double>, 2>
  east_and_north(const PointField &vectors, const std::vector<dealii::Point<3>> &points);
} // namespace SphereFlow::IO

#endif
