#include <sphereflow/io/warning.h>
#include <sphereflow/verification/sample.h>

#include "program/command_line.h"

namespace SphereFlow
{
  namespace
  {
    constexpr const char *sample_usage =
      R"(Usage: sphereflow sample REFERENCE MESH_OR_POINTS OUTPUT [options]

Writes the velocity, vorticity, stream function and pressure of a spectral solution at the
nodes of a mesh (.msh, or any file that 'compare' reads) or at the points of a table (rows
'lat lon' in degrees, or 'x y z').
REFERENCE is an output directory or a parameter file.
OUTPUT is a .vtu or .vtk file with the same nodes and cells in double precision, or any other
name for a table with 16 digits and a row for each point.
)";
  } // namespace


  void
  sample_command(const std::vector<std::string> &arguments)
  {
    CommandLine line(sample_usage);
    line.add({"time", "T", "Any time from the start on. Default: the reference's last."});
    line.add_threads_option("Threads to use. Default: all cores.");
    if (!line.parse(arguments))
      return;
    line.require_arguments(3, "REFERENCE, MESH_OR_POINTS and OUTPUT");
    line.limit_threads();

    for (const std::string &warning : Verification::sample(line.positional[0],
                                                           line.positional[1],
                                                           line.positional[2],
                                                           line.number("time")))
      Reporter(IO::warn_on_cerr).warn(warning);
  }
} // namespace SphereFlow
