#ifndef sphereflow_verification_sample_h
#define sphereflow_verification_sample_h

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow::Verification
{
  /**
   * What `sphereflow sample` does: write the velocity, vorticity, stream function and
   * pressure of a reference at the nodes of a mesh or the points of a table. The time is
   * the reference's last by default, and the output must not be there yet.
   *
   * Returns warnings. Throws ExcBadInput or ExcRunFailed.
   */
  std::vector<std::string>
  sample(const std::filesystem::path &reference,
         const std::filesystem::path &mesh_or_points,
         const std::filesystem::path &output,
         std::optional<double>        time = {});
} // namespace SphereFlow::Verification

#endif
