#ifndef sphereflow_io_coefficient_file_h
#define sphereflow_io_coefficient_file_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/io/warning.h>

#include <filesystem>
#include <optional>

namespace SphereFlow::IO
{
  /**
   * Read rows `l m real imag`; missing coefficients are zero. The result has the file's
   * highest degree, or @p max_degree if that is lower. Throws ExcBadInput.
   */
  Coefficients
  read_coefficients(const std::filesystem::path &path,
                    unsigned int                 max_degree = 16383,
                    const Reporter              &report     = warn_on_cerr);

  /** What a coefficient file says about itself in comments. */
  struct CoefficientHeader
  {
    double time   = 0;
    double radius = 1;
    /** Whether the coefficients are only the projection of a finite element solution. */
    bool is_projection = false;
    /** For a time mean, the time at which it starts. */
    std::optional<double> mean_since = {};
  };

  /** Of a file that write_coefficients() made. */
  CoefficientHeader
  read_coefficient_header(const std::filesystem::path &path);

  /** With 17 digits, so that the file reads back exactly. Throws ExcRunFailed. */
  void
  write_coefficients(const std::filesystem::path &path,
                     const Coefficients          &coefficients,
                     const CoefficientHeader     &header = {});
} // namespace SphereFlow::IO

#endif
