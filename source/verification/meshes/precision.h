#ifndef sphereflow_verification_meshes_precision_h
#define sphereflow_verification_meshes_precision_h

#include <vector>

namespace SphereFlow::Verification
{
  /**
   * Return the relative error that the rounding of the @p numbers alone makes, or NaN if
   * they are too simple to tell. The numbers must tell, since a file's types do not:
   * deal.II stores floats as doubles, and text has as many digits as its writer likes.
   */
  double
  rounding_of(const std::vector<double> &numbers);
} // namespace SphereFlow::Verification

#endif
