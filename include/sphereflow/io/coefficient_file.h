#ifndef sphereflow_io_coefficient_file_h
#define sphereflow_io_coefficient_file_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/io/warning.h>

#include <filesystem>
#include <optional>
#include <sphereflow/discretization/geometry.h>

namespace SphereFlow::IO
{
  /**
   * Return the coefficients in the text file at @p path, whose rows are `l m real imag`
   * with `1 <= l` and `0 <= m <= l`. Coefficients that the file lacks are zero. The
   * result has the highest degree in the file, or @p max_degree if that is lower, but at
   * least degree 1.
   *
   * A `#` starts a comment, and a header that names the columns may give them another
   * order. Warnings go to @p report, for instance if a header is unclear or the file
   * seems to be cut short. Throw ExcBadInput if the file cannot be read, is larger than 2
   * GiB, is no such table, gives a coefficient twice, or has an imaginary part for
   * `m = 0`.
   *
   * The function does not communicate, so each MPI rank that calls it reads the file.
   */
  Coefficients
  read_coefficients(const std::filesystem::path &path,
                    unsigned int                 max_degree = 16383,
                    const Reporter              &report     = warn_on_cerr);

  /**
   * A CoefficientHeader holds what a coefficient file says about itself in the comments
   * at its start.
   */
  struct CoefficientHeader
  {
    /** The coefficients belong to this time, in the units of the model. */
    double time = 0;

    /** The flow is on a sphere of this radius, in the units of the model. */
    double radius = 1;

    /**
     * This flag is set if the coefficients are only the projection of a finite element
     * solution, and not the solution itself.
     */
    bool is_projection = false;

    /**
     * If the file holds a time mean, the mean starts at this time. For any other file the
     * member is empty.
     */
    std::optional<double> mean_since = {};

    /**
     * This flag is set if the coefficients are the solenoidal part of a velocity that has
     * a divergence. The gradient part is then in a file of its own.
     */
    bool has_gradient_part = false;

    /**
     * A flow on the surface of a level set has its Geometry::mark(). The `radius` is then
     * that of the sphere with the same area.
     */
    std::optional<double> surface = {};
  };

  /**
   * Return the header of the coefficient file at @p path, without reading the rows. Only
   * the comments at the very start of the file count, in the form that
   * write_coefficients() gives them, and members that they do not mention keep their
   * defaults. Throw ExcBadInput if the file cannot be read or states no time. The
   * function does not communicate with other MPI ranks.
   */
  CoefficientHeader
  read_coefficient_header(const std::filesystem::path &path);

  /**
   * Return read_coefficients() of a flow that is to live on @p geometry, with a warning
   * if the header says that the file is from another surface.
   */
  Coefficients
  read_coefficients(const std::filesystem::path &path,
                    unsigned int                 max_degree,
                    const Reporter              &report,
                    const Geometry              &geometry);

  /**
   * Write @p header and @p coefficients to the file at @p path. The numbers have 17
   * digits, so that read_coefficients() gives them back exactly. As with write_file(),
   * the file is either whole or as it was, only one MPI rank may write it, and
   * ExcRunFailed is thrown if it cannot be written.
   */
  void
  write_coefficients(const std::filesystem::path &path,
                     const Coefficients          &coefficients,
                     const CoefficientHeader     &header = {});
} // namespace SphereFlow::IO

#endif
