#include "verification/other_solution.h"

#include <sphereflow/io/coefficient_file.h>

#include "base/format.h"
#include "base/parts.h"
#include "base/text.h"
#include "io/files/text_file.h"
#include "io/meshes/frames.h"
#include "io/tables/stored_run.h"

namespace SphereFlow::Verification
{
  namespace
  {
    namespace fs = std::filesystem;

    std::string
    describe(const std::size_t n_times, const double first, const double last)
    {
      return n_times == 1 ? "t = " + format_exact(first) :
                            std::to_string(n_times) + " times from " +
                              format_exact(first) + " to " + format_exact(last);
    }
  } // namespace


  OtherSolution::OtherSolution(const fs::path       &path,
                               const ReferenceRun   &reference,
                               const CompareOptions &options,
                               Comparison           &result)
    : path(path)
    , result(result)
  {
    if (fs::is_directory(path))
      list_directory(reference, options);
    else
      list_file(path, reference, options);
    if (options.time)
      select_frame(*options.time);
    match_times(reference);

    const double end = reference.get_output_times().back();
    if (options.time || frames.back().time >= end)
      return;
    const std::string sentence = path.string() +
                                 " ends at t = " + format_exact(frames.back().time) +
                                 ", and the reference at t = " + format_exact(end) + ".";
    // A series with nothing but its start is that of a solver that has not run.
    const bool has_not_run = frames.back().time == reference.get_output_times().front() &&
                             (fs::is_directory(path) || is_series);
    if (options.strict || (has_not_run && (options.tolerance || options.rate)))
      result.failures.push_back(sentence + " If that is meant, give --time.");
    else
      result.notes.push_back(sentence);
  }


  void
  OtherSolution::list_file(const fs::path       &file,
                           const ReferenceRun   &reference,
                           const CompareOptions &options)
  {
    IO::require_file(file);
    if (!IO::has_frames(file))
      throw ExcBadInput(
        file.string() +
        " is not a kind of file that can be compared. Give an output directory, or a " +
        IO::frame_suffixes + " file.");

    const std::vector<IO::LazyFrame> found = IO::read_frames(file);
    is_series                              = found.front().is_in_series;
    // A collection states its times on purpose, but a single file often has a default
    // time, which --time may therefore replace.
    const bool takes_time =
      found.size() == 1 && to_lower(file.extension().string()) != ".pvd";
    for (const IO::LazyFrame &frame : found)
      {
        if (!frame.time && !options.time)
          result.notes.push_back(
            file.filename().string() +
            " has no time, and is taken to be from the reference's last; "
            "--time says otherwise.");
        frames.push_back({takes_time && options.time ?
                            *options.time :
                            frame.time.value_or(reference.get_output_times().back()),
                          [read = frame.read, &options, radius = reference.get_radius()] {
                            return make_mesh_frame(read(), options, radius);
                          }});
      }
  }


  void
  OtherSolution::list_directory(const ReferenceRun   &reference,
                                const CompareOptions &options)
  {
    const std::map<double, fs::path> files = IO::list_coefficient_files(path);
    const fs::path                   index =
      path / (fs::exists(path / "solution.pvd") || !fs::exists(path / "solution.xdmf") ?
                "solution.pvd" :
                "solution.xdmf");
    if (files.empty() && !fs::exists(index))
      throw ExcBadInput(path.string() +
                        " has neither coefficient files nor a solution.pvd. Name the "
                        "output directory of a run that wrote one of them.");
    const IO::CoefficientHeader first =
      files.empty() ? IO::CoefficientHeader() :
                      IO::read_coefficient_header(files.begin()->second);
    if (files.empty() || (first.is_projection && fs::exists(index) && Parts::vtk.is_on()))
      return list_file(index, reference, options);

    const double radius = reference.get_radius();
    if (std::abs(first.radius / radius - 1) > 1e-4)
      throw ExcBadInput(path.string() + " is on a sphere of radius " +
                        format_exact(first.radius) +
                        ", and the reference on one of radius " + format_exact(radius) +
                        ". Run both with the same 'Model/Radius'.");
    if (options.centre.norm() > 0 ||
        options.axis / options.axis.norm() != dealii::Point<3>::unit_vector(2))
      throw ExcBadInput(path.string() + " is a run of SphereFlow, about the origin and "
                                        "the z axis. Leave out --centre and --axis.");
    if (first.is_projection)
      result.warnings.push_back(
        "Only the projection of the finite element solution in " + path.string() +
        " on harmonics is compared, whose error is smaller than its own. It takes VTU "
        "files and a build with VTK to compare the solution.");

    // The pressure is not stored, and needs the run's parameters and input files.
    const std::shared_ptr run = first.is_projection ? nullptr : open_reference(path);
    for (const auto &[time, file] : files)
      frames.push_back(
        {time, [run, time = time, file = file, radius] {
           std::optional<Coefficients> pressure;
           std::string                 failure;
           try
             {
               if (run)
                 pressure = run->pressure(time);
             }
           catch (const ExcBadInput &error)
             {
               failure = error.what();
             }
           auto frame =
             make_spectral_frame(IO::read_stored_coefficients(file), pressure, radius);
           if (!failure.empty())
             frame->notes["pressure"] = "The pressure is not compared. " + failure;
           return frame;
         }});
  }


  void
  OtherSolution::select_frame(const double time)
  {
    std::vector<double> times;
    for (const ListedFrame &frame : frames)
      times.push_back(frame.time);
    const std::optional<double> match = IO::match_time(times, time);
    if (!match)
      throw ExcBadInput(path.string() + " has no frame at t = " + format_exact(time) +
                        "; it has " + describe_times() +
                        ". Give one of those as --time, or leave that out.");
    frames = {frames[std::find(times.begin(), times.end(), *match) - times.begin()]};
  }


  void
  OtherSolution::match_times(const ReferenceRun &reference)
  {
    const std::vector<double> &times = reference.get_output_times();
    for (ListedFrame &frame : frames)
      frame.time = IO::match_time(times, frame.time).value_or(frame.time);

    // A stored run that ends before all frames is most likely not the one that was meant.
    const auto first =
      std::find_if(frames.begin(), frames.end(), [&](const ListedFrame &frame) {
        return frame.time >= times.front();
      });
    if (first == frames.end() || (reference.is_stored() && first->time > times.back()))
      throw ExcBadInput(
        "There is no common time: the reference has " +
        describe(times.size(), times.front(), times.back()) + ", and " + path.string() +
        " has " + describe_times() +
        ". Write both for the same times, or give the parameter file as the reference.");
    if (first != frames.begin())
      result.warnings.push_back(
        path.string() + " has " +
        describe(first - frames.begin(), frames.front().time, std::prev(first)->time) +
        ", before the reference starts at t = " + format_exact(times.front()) +
        ". That is not compared.");
    frames.erase(frames.begin(), first);
  }


  std::string
  OtherSolution::describe_times() const
  {
    return describe(frames.size(), frames.front().time, frames.back().time);
  }
} // namespace SphereFlow::Verification
