#include "runs/pipeline/field_output.h"

#include "base/record_parts.h"
#include "base/text.h"
#include "discretization/lat_lon_grid.h"
#include "io/netcdf/calendar.h"
#include "problem/memory_limit.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * Return the date of t = 0, in a form that all NetCDF readers know, and put it into
     * @p prm, so that `parameters.prm` has it.
     */
    std::string
    settle_reference_date(dealii::ParameterHandler &prm, const Problem &problem)
    {
      const IO::Calendar    calendar = *IO::Calendar::named("proleptic_gregorian");
      const std::string     given    = prm.get({"Output"}, "Reference date");
      std::optional<double> moment =
        calendar.parse(given.empty() ? problem.initial_velocity->stated_date() : given);
      if (!moment && !given.empty())
        throw ExcBadParameter("Output/Reference date",
                              in_quotes(given) +
                                " is no date of the Gregorian calendar. Write one as "
                                "2016-11-01 or as 2016-11-01 12:00:00.");
      std::string date =
        moment ?
          calendar.format(*moment - (given.empty() ? problem.context.start_time : 0)) :
          "";
      if (!calendar.parse(date))
        date = FieldOutput::fallback_date;
      else if (std::count(date.begin(), date.end(), ':') == 1)
        date += ":00";

      // The two plain forms stay as they are, since checkpoints compare the text.
      std::string marks;
      std::remove_copy_if(given.begin(),
                          given.end(),
                          std::back_inserter(marks),
                          [](const char c) { return c >= '0' && c <= '9'; });
      if (marks == "--" || (marks.rfind("-- ", 0) == 0 && trim(marks.substr(2)) == "::"))
        date = given;
      in_subsection(prm, "Output", [&] { prm.set("Reference date", date); });
      return date;
    }


    std::vector<std::string>
    formats_in(const Record &record)
    {
      // A checkpoint without the list has the state of these three formats in any case.
      return split(record.has("output/formats") ? record.get_text("output/formats") :
                                                  "hdf5, netcdf, vtu",
                   ',');
    }
  } // namespace


  void
  FieldOutput::declare_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    Output::Interface::registry().declare_parameters(
      prm,
      "Formats",
      "vtu, coefficients",
      true,
      "Each output is written in these formats, and so are time means and modes. The "
      "list may be empty.");
    prm.declare_entry(
      "Truncation degree",
      "0",
      Integer(0),
      "The fields are cut off at this degree N1, and so show the paper's u_{N1;N}. Only "
      "coefficient files and postprocessors have all degrees. The value 0 stands for N.");
    prm.declare_entry(
      "Grid resolution",
      "0",
      Integer(0, 4096),
      "With this number n, fields are written on n + 1 latitudes from pole to pole and 2 "
      "n longitudes. The value 0 stands for 1.5 N, kept between 90 and 1024. A NetCDF "
      "file holds the flow whole if n > N.");
    prm.declare_entry(
      "Reference date",
      "",
      Anything(),
      "Formats with dates, such as NetCDF, take this one for t = 0, as in `2016-11-01 "
      "12:00`. If it is empty, the start time has the date of the initial velocity's "
      "file, or else t = 0 is 2000-01-01.");
  }


  FieldOutput::FieldOutput(dealii::ParameterHandler &prm,
                           const Problem            &problem,
                           FrameSeries               frame_series,
                           FileRegister             &run,
                           Context                  &context)
    : prm(prm)
    , context(context)
    , series(std::move(frame_series))
    , directory(run.output_directory)
    , is_finite_element(problem.finite_element)
    , degree(prm.get_integer({"Output"}, "Truncation degree") > 0 ?
               prm.get_integer({"Output"}, "Truncation degree") :
               context.degree)
    , resolution(prm.get_integer({"Output"}, "Grid resolution") > 0 ?
                   prm.get_integer({"Output"}, "Grid resolution") :
                   default_grid_resolution(degree))
    , reference_date(settle_reference_date(prm, problem))
  {
    check_grid();
    std::vector<std::string> names = split(prm.get({"Output"}, "Formats"), ',');
    // A derived flow always gets a coefficient file, since it is the result that was
    // asked for, and can be had in no other way.
    if (series.kind == Postprocess::Kind::derived)
      names.emplace_back("coefficients");
    for (const std::string &name : names)
      if (!name.empty() && used_formats.insert(name).second)
        formats.emplace_back(name, create_format(name));

    if (std::any_of(formats.begin(), formats.end(), [](const auto &format) {
          return format.second->layout().points != Output::Points::none;
        }))
      require_memory(problem.memory_estimate(context.degree) +
                       (500. + 40. * double(problem.passengers.tracers.size())) *
                         resolution * resolution,
                     "Output/Grid resolution");

    const std::set<std::string>                  taken = run.output_names;
    std::map<std::filesystem::path, std::string> writers;
    for (const auto &[name, format] : formats)
      {
        const Output::Layout layout = format->layout();
        for (const std::filesystem::path &file :
             {frame_file(layout, 0), series_file(layout)})
          if (!file.empty())
            {
              const std::string claim = *file.lexically_relative(directory).begin();
              if (!series.name.empty() && taken.count(claim) > 0)
                throw ExcBadParameter("Postprocess/List of postprocessors",
                                      "the flow '" + series.name + "' would overwrite " +
                                        claim +
                                        ". Its plugin must give it another name.");
              run.output_path(file.lexically_relative(directory));
              if (const auto [other, is_new] = writers.emplace(file, name); !is_new)
                throw ExcBadParameter("Output/Formats",
                                      "'" + other->second + "' and '" + name +
                                        "' would both write " + file.string() +
                                        ". Leave out one, or give it another suffix.");
            }
        format->save(fresh_state);
      }
  }


  void
  FieldOutput::check_grid() const
  {
    if (degree > context.degree)
      throw ExcBadParameter("Output/Truncation degree",
                            "it is above the degree of the run. Lower it to " +
                              std::to_string(context.degree) + " at most.");
    if (degree < context.degree && is_finite_element)
      throw ExcBadParameter(
        "Output/Truncation degree",
        "the finite element method does not support truncation. Set it to 0.");
    if (resolution < 2)
      throw ExcBadParameter("Output/Grid resolution",
                            "a closed surface needs 2 at least.");
  }


  std::unique_ptr<Output::Interface>
  FieldOutput::create_format(const std::string &name)
  {
    return in_subsection(prm, "Output", [&] {
      return for_entry("Formats", [&] {
        return Output::Interface::registry().create<Output::Interface>(name,
                                                                       prm,
                                                                       context);
      });
    });
  }


  std::filesystem::path
  FieldOutput::frame_file(const Output::Layout &layout, const std::size_t number) const
  {
    if (layout.suffix.empty())
      return {};
    const std::string &name = series.name.empty() ? layout.folder : series.name;
    return series.is_numbered ?
             Postprocess::numbered_file(directory / name, number, layout.suffix) :
             directory / (name + layout.suffix);
  }


  std::filesystem::path
  FieldOutput::series_file(const Output::Layout &layout) const
  {
    if (layout.series_suffix.empty())
      return {};
    return directory /
           ((series.name.empty() ? layout.folder : series.name) + layout.series_suffix);
  }


  void
  FieldOutput::request(Postprocess::Needs &needs) const
  {
    // Finite elements have a pressure of their own.
    for (const auto &[name, format] : formats)
      if (const Output::Points points = format->layout().points;
          points == Output::Points::grid ||
          (points == Output::Points::mesh && !is_finite_element))
        needs.pressure = true;
  }


  bool
  FieldOutput::needs_mpi() const
  {
    return std::any_of(formats.begin(), formats.end(), [](const auto &format) {
      return format.second->layout().needs_mpi;
    });
  }


  SharedSurface
  FieldOutput::sample(const Postprocess::Snapshot &snapshot)
  {
    const Model &model = context.model;
    if (!grid)
      grid = std::make_shared<Surface>(
        make_lat_lon_surface(resolution, model.radius, model.geometry));
    grid->fields = flow_on_grid(
      snapshot.velocity().truncated(degree), model.radius, resolution, model.geometry);
    if (snapshot.kind != Postprocess::Kind::derived)
      {
        const Coefficients pressure = degree < context.degree ?
                                        snapshot.pressure.truncated(degree) :
                                        snapshot.pressure;
        grid->fields.push_back(scalar_on_grid(
          "pressure", pressure, resolution, model.geometry.offset(pressure)));
      }
    for (const Tracer &tracer : snapshot.passengers.tracers)
      grid->fields.push_back(scalar_on_grid(
        tracer.name, tracer.deviation.truncated(degree), resolution, tracer.mean));
    return grid;
  }


  void
  FieldOutput::write(const Postprocess::Snapshot &snapshot, const MeshSource &mesh)
  {
    using Output::Points;
    std::map<Points, SharedSurface> surfaces = {
      {Points::none, std::make_shared<Surface>()}};
    SharedSurface &grid_surface = surfaces[Points::grid];

    for (const auto &[name, format] : formats)
      {
        const Output::Layout layout  = format->layout();
        SharedSurface       &surface = surfaces[layout.points];
        if (!surface && layout.points == Points::mesh && mesh)
          surface = mesh();
        if (!surface)
          surface = grid_surface ? grid_surface : grid_surface = sample(snapshot);
        if (!series.is_numbered)
          format->load(fresh_state);
        const std::filesystem::path file = frame_file(layout, snapshot.number);
        // An error is ignored here, since the format reports a folder that is missing.
        if (std::error_code error; !file.empty())
          std::filesystem::create_directories(file.parent_path(), error);
        format->write({snapshot,
                       *surface,
                       file,
                       series_file(layout),
                       reference_date,
                       is_finite_element});
      }
    if (grid)
      grid->fields.clear();
  }


  void
  FieldOutput::save(Record &record) const
  {
    record.set_text("output/formats", join({used_formats.begin(), used_formats.end()}));
    if (!series.is_numbered)
      return;
    for (const auto &[name, bytes] : earlier_state.entries)
      record.entries.emplace("output/" + name, bytes);
    for (const auto &[name, format] : formats)
      format->save(record);
  }


  void
  FieldOutput::check(const Record &record, FileRegister &run)
  {
    for (const std::string &name : formats_in(record))
      if (const std::unique_ptr<Output::Interface> format = create_if_possible(name))
        {
          const Output::Layout layout = format->layout();
          for (const std::filesystem::path &file :
               {series.is_numbered ? "" : frame_file(layout, 0), series_file(layout)})
            if (!file.empty())
              run.output_path(file.lexically_relative(directory));
          if (!series.is_numbered)
            continue;
          format->load(record);
          format->check(series_file(layout));
        }
  }


  void
  FieldOutput::load(const Record &record)
  {
    const std::vector<std::string> earlier = formats_in(record);
    earlier_state                          = part_of(record, "output/");
    for (const auto &[name, format] : formats)
      if (!series.is_numbered || std::count(earlier.begin(), earlier.end(), name) > 0)
        rewind(*format, record);
    for (const std::string &name : earlier)
      if (used_formats.insert(name).second)
        if (const std::unique_ptr<Output::Interface> idle = create_if_possible(name))
          rewind(*idle, record);
  }


  std::unique_ptr<Output::Interface>
  FieldOutput::create_if_possible(const std::string &name)
  {
    try
      {
        return create_format(name);
      }
    catch (const ExcBadInput &)
      {
        // The format's library or optional part is gone, so its files stay as they are.
        return nullptr;
      }
  }


  void
  FieldOutput::rewind(Output::Interface &format, const Record &record) const
  {
    const Output::Layout layout = format.layout();
    if (series.is_numbered)
      {
        format.load(record);
        format.rewind(series_file(layout));
      }
    else
      for (const std::filesystem::path &file :
           {frame_file(layout, 0), series_file(layout)})
        std::filesystem::remove(file);
  }
} // namespace SphereFlow
