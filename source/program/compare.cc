#include <sphereflow/exceptions.h>
#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/postprocess/interface.h>
#include <sphereflow/simulator/reference_solution.h>

#include "format.h"
#include "io/output_file.h"
#include "io/stored_run.h"
#include "io/text_file.h"
#include "program/command_line.h"
#include "program/differences.h"
#include "program/frames.h"

#include <iostream>

namespace SphereFlow
{
  namespace
  {
    namespace fs = std::filesystem;

    constexpr const char *compare_usage =
      R"(Usage: sphereflow compare REFERENCE OTHER [options]

Prints the differences in velocity and vorticity, relative to the reference, at each time that
both have. REFERENCE is an output directory, or a parameter file, which is solved for the times of
OTHER. OTHER is an output directory, or a .pvd, .vtu, .pvtu or .vtk file from any solver.
)";

    /** For each time of OTHER, how to compare it with a flow. */
    using Frames = std::map<double, std::function<Differences(const Coefficients &)>>;


    class Comparison
    {
    public:
      explicit Comparison(const CommandLine &line)
        : line(line)
        , source(line.positional[0])
        , reference(source)
        , radius(reference.get_radius())
        , times(reference.get_output_times())
        , names{IO::split(line.get<std::string>("velocity").value_or("velocity"), ','),
                line.get<std::string>("vorticity").value_or("vorticity"),
                line.has("vorticity")}
      {
        if (names.velocity.empty())
          throw ExcBadInput("--velocity needs the name of a field.");
        if (line.has("output") && fs::exists(output_index()))
          throw ExcBadInput(
            output_index().string() +
            " is there already. Remove it, or name another directory with --output.");
      }

      void
      run()
      {
        const Frames frames = frames_of(line.positional[1]);
        std::vector<std::pair<double, const Frames::mapped_type *>> common;
        for (const auto &[time, compare] : frames)
          if (const std::optional<double> match = match_time(times, time);
              match || (!fs::is_directory(source) && time > times.front()))
            common.emplace_back(match.value_or(time), &compare);
        if (common.empty())
          throw ExcBadInput(
            "There is no common time: " + source.string() + " has " +
            describe(times.size(), times.front(), times.back()) + ", and " +
            line.positional[1] + " has " +
            describe(frames.size(), frames.begin()->first, frames.rbegin()->first) +
            ". Write both at the same times, or give the parameter file as the "
            "reference.");

        double largest = 0;
        for (const auto &[time, compare] : common)
          {
            reference.set_time(time);
            const Differences result = (*compare)(reference.get_flow());
            print_row(time, result);
            write_fields(time, result.surface);
            largest = std::max(largest, result.velocity.l2);
          }
        if (const std::optional<double> tolerance = line.get<double>("tolerance");
            tolerance && !(largest <= *tolerance))
          throw ExcRunFailed("The relative L2 difference in velocity reaches " +
                             format_rounded(largest) + ", above the tolerance " +
                             format_exact(*tolerance) + ".");
      }

    private:
      static std::string
      describe(const std::size_t n_times, const double first, const double last)
      {
        return n_times == 1 ? "t = " + format_exact(first) :
                              std::to_string(n_times) + " times from " +
                                format_exact(first) + " to " + format_exact(last);
      }

      fs::path
      output_index() const
      {
        return fs::path(*line.get<std::string>("output")) / "difference.pvd";
      }

      Frames
      frames_of(const fs::path &other)
      {
        if (fs::is_directory(other))
          return frames_of_directory(other);
        IO::require_file(other);
        const std::string suffix = IO::to_lower(other.extension().string());
        Frames            frames;
        if (suffix == ".pvd")
          for (const auto &[time, parts] : read_collection(other))
            frames[time] = [this, parts = parts](const Coefficients &flow) {
              return differences(
                flow, read_parts(parts), radius, names, parts[0].string());
            };
        else if (suffix == ".vtu" || suffix == ".pvtu" || suffix == ".vtk")
          {
            const MeshFile mesh = read_vtk_file(other);
            if (!mesh.time && !line.has("time"))
              header += "# " + other.filename().string() +
                        " has no time, and is taken to be from the reference's last; "
                        "--time says otherwise.\n";
            frames[line.get<double>("time").value_or(mesh.time.value_or(times.back()))] =
              [this, mesh, other](const Coefficients &flow) {
                return differences(flow, mesh, radius, names, other.string());
              };
          }
        else
          throw ExcBadInput(other.string() +
                            " is not a kind of file that can be compared. Give an output "
                            "directory, or a .pvd, .vtu, .pvtu or .vtk file.");
        return frames;
      }

      Frames
      frames_of_directory(const fs::path &directory)
      {
        const std::map<double, fs::path> files = IO::list_coefficient_files(directory);
        const bool has_fields                  = fs::exists(directory / "solution.pvd");
        if (files.empty() && !has_fields)
          throw ExcBadInput(directory.string() +
                            " has neither coefficient files nor a solution.pvd. Name the "
                            "output directory of a run that wrote one of them.");
        const IO::CoefficientHeader first =
          files.empty() ? IO::CoefficientHeader() :
                          IO::read_coefficient_header(files.begin()->second);
        if (files.empty() || (first.is_projection && has_fields && can_read_vtk_files()))
          return frames_of(directory / "solution.pvd");

        if (std::abs(first.radius / radius - 1) > 1e-4)
          throw ExcBadInput(
            directory.string() + " is on a sphere of radius " +
            format_exact(first.radius) + ", and the reference on one of radius " +
            format_exact(radius) + ". Run both with the same 'Model/Radius'.");
        if (first.is_projection)
          header += "# Without VTU files and VTK, only the finite element solution's "
                    "projection on harmonics is compared.\n";
        Frames frames;
        for (const auto &[time, file] : files)
          frames[time] = [this, file = file](const Coefficients &flow) {
            return differences(flow, IO::read_coefficients(file), radius);
          };
        return frames;
      }

      void
      print_row(const double time, const Differences &result)
      {
        std::cout << std::exchange(header, "") << format_exact(time);
        for (const Norms &norms : {result.velocity, result.vorticity})
          for (const double value : {norms.l2, norms.h1, norms.maximum})
            std::cout << ' ' << format_rounded(value, 7);
        std::cout << std::endl;
      }

      void
      write_fields(const double time, const IO::Surface &surface)
      {
        if (!line.has("output"))
          return;
        const fs::path name =
          Postprocess::numbered_file("difference", n_written++, ".vtu");
        IO::write_surface(output_index().parent_path() / name, "vtu", surface, time);
        IO::write_pvd(output_index(), pvd_entries += IO::pvd_entry(time, name));
      }

      const CommandLine        &line;
      const fs::path            source;
      ReferenceSolution         reference;
      const double              radius;
      const std::vector<double> times;
      const FieldNames          names;

      std::string header =
        "# 1: Time\n# 2: Velocity L2\n# 3: Velocity H1\n# 4: Velocity maximum\n# 5: "
        "Vorticity L2\n# 6: Vorticity H1\n# 7: Vorticity maximum\n"
        "# Differences are relative to the reference, or absolute where it is zero; nan "
        "if OTHER lacks the data.\n";
      std::size_t n_written = 0;
      std::string pvd_entries;
    };
  } // namespace


  void
  compare_command(const std::vector<std::string> &arguments)
  {
    CommandLine line(compare_usage);
    // clang-format off
    line.options.add_options()
      ("velocity", po::value<std::string>()->value_name("NAME"), "OTHER's velocity: a vector, or X,Y,Z for three scalars. Default: velocity.")
      ("vorticity", po::value<std::string>()->value_name("NAME"), "OTHER's vorticity. Default: vorticity, if it is there.")
      ("time", po::value<double>()->value_name("T"), "The time of a single file. Default: the one in it, or else the reference's last.")
      ("output", po::value<std::string>()->value_name("DIRECTORY"), "Write both solutions and their difference there, as difference.pvd.")
      ("tolerance", po::value<double>()->value_name("X"), "End with status 1 if a relative L2 difference in velocity is above X.");
    // clang-format on
    if (!line.parse(arguments))
      return;
    line.require_arguments(2, "REFERENCE and OTHER");
    Comparison(line).run();
  }
} // namespace SphereFlow
