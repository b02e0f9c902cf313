#ifndef sphereflow_harmonics_points_points_h
#define sphereflow_harmonics_points_points_h

#include <complex>
#include <cstddef>

namespace SphereFlow::Harmonics
{
  /** A PointList is a view of vectors in space, which stand for their directions. */
  struct PointList
  {
    /** The coordinates are x, y and z of one point after another. */
    const double *coordinates;
    std::size_t   size;

    const double *
    operator[](const std::size_t p) const
    {
      return coordinates + 3 * p;
    }
  };


  /** A Direction is a point of the unit sphere. */
  struct Direction
  {
    /** Take the direction of the vector (x, y, z), which must not be zero. */
    Direction(const double x, const double y, const double z)
    {
      const double axis_distance = std::sqrt(x * x + y * y);
      const double radius        = std::sqrt(x * x + y * y + z * z);
      mu                         = z / radius;
      cos_latitude               = axis_distance / radius;
      longitude = axis_distance > 0 ? std::complex(x, y) / axis_distance : 1;
    }

    double mu;
    double cos_latitude;
    /** The longitude phi is stored as `exp(i phi)`. */
    std::complex<double> longitude;
  };
} // namespace SphereFlow::Harmonics

#endif
