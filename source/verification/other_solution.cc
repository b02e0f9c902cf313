#include "verification/other_solution.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/io/coefficient_file.h>

#include "base/cancellation.h"
#include "base/format.h"
#include "base/parts.h"
#include "base/text.h"

#include "io/files/text_file.h"
#include "io/tables/stored_run.h"
#include "verification/verdict/requirement.h"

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


    std::string
    describe(const std::vector<double> &times)
    {
      return describe(times.size(), times.front(), times.back());
    }


    /** Return the names of the fields in @p file, without those that VTK itself adds. */
    std::set<std::string>
    field_names(const IO::MeshFile &file)
    {
      std::set<std::string> names;
      for (const auto *fields : {&file.point_fields, &file.cell_fields})
        for (const PointField &field : *fields)
          if (field.name.rfind("vtk", 0) != 0 && field.name != "HigherOrderDegrees")
            names.insert(field.name);
      return names;
    }


    /**
     * Return a sentence that names a file in @p directory which can be compared, if any.
     */
    std::string
    advice_on(const fs::path &directory)
    {
      std::set<std::pair<bool, fs::path>> found;
      std::error_code                     error;
      for (const fs::directory_entry &entry : fs::directory_iterator(directory, error))
        if (IO::has_frames(entry.path()))
          found.emplace(entry.path().extension() != ".pvd", entry.path());
      return found.empty() ?
               "Name the output directory of a run that wrote one of them." :
               "Name a file in it, such as " + found.begin()->second.string() + ".";
    }
  } // namespace


  OtherSolution::OtherSolution(const fs::path       &path,
                               const ReferenceRun   &reference,
                               const CompareOptions &options,
                               Comparison           &result)
    : path(path)
    , options(options)
    , result(result)
  {
    if (fs::is_directory(path) && !options.times.empty())
      throw ExcBadInput(
        path.string() +
        " is a directory, whose frames have their own times. Leave out --times.");
    if (fs::is_directory(path))
      list_directory(reference);
    else
      list_file(path, reference);
    if (!options.times.empty())
      replace_times(options.times);
    if (options.time)
      select_frame(*options.time);
    if (reference.is_steady())
      {
        take_as_steady(reference);
        return;
      }
    match_times(reference);
    if (!options.time)
      check_end(reference);
  }


  void
  OtherSolution::take_as_steady(const ReferenceRun &reference)
  {
    if (frames.size() > 1)
      result.notes.push_back("The reference is steady, so only the last of the " +
                             std::to_string(frames.size()) + " frames of " +
                             path.string() + " is compared; --time picks another.");
    frames = {{reference.get_output_times().front(), frames.back().read}};
  }


  void
  OtherSolution::check_end(const ReferenceRun &reference)
  {
    const double end = reference.get_output_times().back();
    if (frames.back().time == end)
      return;
    const std::string sentence =
      path.string() + " ends at t = " + format_exact(frames.back().time) +
      ", and the reference at t = " + format_exact(end) + "." +
      (may_count_steps() ?
         " If its times are step numbers, give the true ones with --times." :
         "");
    // The way to a step number may be long, so the user learns of it beforehand.
    if (frames.back().time > end && may_count_steps() && options.progress.report)
      options.progress.report(sentence);

    // A series with nothing but its start is that of a solver that has not run.
    const bool has_not_run = frames.back().time == reference.get_output_times().front() &&
                             (fs::is_directory(path) || is_series);
    if (frames.back().time < end &&
        (options.strict || (has_not_run && !requirements_of(options).empty())))
      result.failures.push_back(sentence + " If that is meant, give --time.");
    else
      result.notes.push_back(sentence);
  }


  bool
  OtherSolution::may_count_steps() const
  {
    return is_series && !fs::is_directory(path) && options.times.empty() &&
           frames.size() > 1 &&
           std::all_of(frames.begin(), frames.end(), [](const ListedFrame &frame) {
             return frame.time == std::round(frame.time);
           });
  }


  void
  OtherSolution::check_late_times(ReferenceRun &reference)
  {
    const double start = reference.get_output_times().front();
    const double end   = reference.get_output_times().back();
    if (options.time || !options.times.empty() || fs::is_directory(path) ||
        frames.back().time <= end)
      return;
    const std::unique_ptr<OtherFrame> last     = frames.back().read();
    const auto                        state_at = [&](const double time) {
      return SpectralState{reference.velocity(time), {}, reference.get_geometry()};
    };
    const SpectralState as_stated = state_at(frames.back().time), at_end = state_at(end);

    // Whole numbers are in doubt unless they fit much better than the end does, and other
    // times only if they fit much worse. For a steady flow, the times do not matter.
    const double misfit = last->misfit(as_stated, {});
    has_doubtful_times =
      misfit > (may_count_steps() ? 0.5 : 2) * last->misfit(at_end, {}) &&
      l2_distance(as_stated.velocity, at_end.velocity) >
        misfit / 10 + 1e-5 * l2_norm(at_end.velocity);
    if (has_doubtful_times)
      result.warnings.push_back(
        path.string() + " has " + describe_times() + ", past the reference's end. They " +
        (may_count_steps() ? "look like step numbers" : "seem to be in other units") +
        ". If so, give the times of the first and the last frame, as in --times " +
        format_exact(start) + "," + format_exact(end) +
        ", or those of all frames. If not, raise the reference's 'End time'.");
  }


  std::vector<IO::LazyFrame>
  OtherSolution::with_velocity(const std::vector<IO::LazyFrame> &found,
                               const fs::path                   &file)
  {
    std::vector<IO::LazyFrame>    kept;
    std::vector<double>           of_meshes, of_other_fields;
    std::map<std::string, double> n_uses;
    for (const IO::LazyFrame &frame : found)
      {
        throw_if_cancelled();
        std::set<std::string> names, sources;
        for (const IO::MeshFile &mesh : frame.read())
          {
            const std::set<std::string> own = field_names(mesh);
            names.insert(own.begin(), own.end());
            if (own.count(options.velocity[0]) > 0 && sources.insert(mesh.name).second)
              ++n_uses[mesh.name];
          }
        if (sources.empty())
          (names.empty() ? of_meshes : of_other_fields).push_back(frame.time.value_or(0));
        else
          kept.push_back(frame);
      }
    if (kept.empty())
      fail_on_missing(found.back().read(), join(options.velocity), "--velocity");

    if (!of_meshes.empty())
      result.notes.push_back(file.string() + " has only a mesh at " +
                             describe(of_meshes) + ", which is not compared.");
    if (!of_other_fields.empty())
      result.warnings.push_back(file.string() + " has no " +
                                in_quotes(options.velocity[0]) + " at " +
                                describe(of_other_fields) +
                                ", so its other fields are not compared there. Write all "
                                "fields with the same time.");
    for (const auto &[name, count] : n_uses)
      if (count > 1 && file.extension() == ".pvd")
        result.notes.push_back(file.string() + " lists " + name +
                               " at several times, so it may have been overwritten.");
    return kept;
  }


  void
  OtherSolution::list_file(const fs::path &file, const ReferenceRun &reference)
  {
    IO::require_file(file);
    if (!IO::has_frames(file))
      throw ExcBadInput(
        file.string() +
        " is not a kind of file that can be compared. Give an output directory, or a " +
        IO::frame_suffixes + " file.");

    std::vector<IO::LazyFrame> found = IO::read_frames(file);
    is_series                        = found.front().is_in_series;
    // To pick one frame of a long series, the others need not be read.
    const auto is_picked = [&](const IO::LazyFrame &frame) {
      return options.time && options.times.empty() && frame.time &&
             IO::match_time({*frame.time}, *options.time);
    };
    if (found.size() > 1 && std::none_of(found.begin(), found.end(), is_picked))
      found = with_velocity(found, file);

    // A single frame often has a default time, which --time may therefore replace.
    const bool takes_time = options.time && found.size() == 1 && !fs::is_directory(path);
    for (const IO::LazyFrame &frame : found)
      {
        if (!frame.time && !options.time && options.times.empty() &&
            !reference.is_steady())
          result.notes.push_back(
            file.filename().string() +
            " has no time, and is taken to be from the reference's last; "
            "--time says otherwise.");
        if (takes_time && frame.time && !is_picked(frame))
          result.notes.push_back(
            file.filename().string() + " states t = " + format_exact(*frame.time) +
            ", and is taken to be from t = " + format_exact(*options.time) + ".");
        frames.push_back(
          {takes_time ? *options.time :
                        frame.time.value_or(reference.get_output_times().back()),
           [read = frame.read, &options = options, &reference] {
             return make_mesh_frame(
               read(), options, reference.get_radius(), reference.get_geometry());
           }});
      }
  }


  void
  OtherSolution::replace_times(const std::vector<double> &times)
  {
    if (times.size() != frames.size() && (times.size() != 2 || frames.size() < 2))
      throw ExcBadInput("--times has " + std::to_string(times.size()) + " times, and " +
                        path.string() + " has " + std::to_string(frames.size()) +
                        (frames.size() == 1 ? " frame" : " frames") +
                        ". Give a time for each, or those of the first and the last.");
    const double first = frames.front().time, last = frames.back().time;
    for (std::size_t f = 0; f < frames.size(); ++f)
      {
        const double share = (frames[f].time - first) / (last - first);
        frames[f].time     = times.size() == frames.size() ?
                               times[f] :
                               (1 - share) * times[0] + share * times[1];
      }
  }


  void
  OtherSolution::list_directory(const ReferenceRun &reference)
  {
    const std::map<double, fs::path> files = IO::list_coefficient_files(path);
    const fs::path                   index =
      path / (fs::exists(path / "solution.pvd") || !fs::exists(path / "solution.xdmf") ?
                "solution.pvd" :
                "solution.xdmf");
    if (files.empty() && !fs::exists(index))
      throw ExcBadInput(path.string() +
                        " has neither coefficient files nor a solution.pvd. " +
                        advice_on(path));
    const IO::CoefficientHeader first =
      files.empty() ? IO::CoefficientHeader() :
                      IO::read_coefficient_header(files.begin()->second);
    if (files.empty() || (first.is_projection && fs::exists(index) && Parts::vtk.is_on()))
      return list_file(index, reference);

    // The pressure is not stored, and needs the run's parameters and input files.
    const std::shared_ptr run      = first.is_projection ? nullptr : open_reference(path);
    const Geometry        geometry = run ? run->get_geometry() : Geometry();
    const double          radius   = reference.get_radius();
    if (!reference.get_geometry().has_mark(first.surface) ||
        (first.surface && std::abs(first.radius / radius - 1) > 1e-8))
      throw ExcBadInput(path.string() + " is on another surface than the reference. Run "
                                        "both with the same 'Geometry/Level set'.");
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

    for (const auto &[time, file] : files)
      frames.push_back(
        {time, [run, time = time, file = file, radius, geometry] {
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
           auto frame = (geometry.is_sphere() ? make_spectral_frame : make_surface_frame)(
             {IO::read_stored_velocity(file), pressure, geometry}, radius);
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
      throw ExcBadInput("There is no common time: the reference has " +
                        describe(times.size(), times.front(), times.back()) + ", and " +
                        path.string() + " has " + describe_times() +
                        ". Write both for the same times, give the true ones with "
                        "--times, or give the parameter file as the reference.");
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
