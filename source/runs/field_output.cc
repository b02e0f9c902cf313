#include "runs/field_output.h"

#include <sphereflow/io/coefficient_file.h>

#include "base/parts.h"
#include "discretization/lat_lon_grid.h"
#include "io/netcdf_writer.h"
#include "io/text_file.h"
#include "problem/memory_limit.h"
#include <sphereflow/io/point_table.h>

namespace SphereFlow
{
  using Postprocess::numbered_file;

  namespace
  {
    bool
    is_date(const std::string &text)
    {
      for (const char *form : {"%Y-%m-%d", "%Y-%m-%d %H:%M:%S"})
        if (std::tm date{}; const char *end = strptime(text.c_str(), form, &date))
          if (const int day = date.tm_mday;
              *end == '\0' && (timegm(&date), date.tm_mday == day))
            return true;
      return false;
    }
  } // namespace


  void
  FieldOutput::declare_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    prm.declare_entry("Formats",
                      "vtu, coefficients",
                      MultipleSelection(std::string("coefficients|netcdf|hdf5|") +
                                        IO::surface_formats),
                      "It may be empty.");
    prm.declare_entry("Truncation degree",
                      "0",
                      Integer(0),
                      "N1: the fields show the paper's u_{N1;N}, and only coefficient "
                      "files have all degrees. 0 stands for N.");
    prm.declare_entry("Grid resolution",
                      "0",
                      Integer(0, 4096),
                      "n: fields are written on n + 1 latitudes from pole to pole and 2 "
                      "n longitudes. 0 stands for 1.5 N, kept between 90 and 1024. "
                      "A NetCDF file holds the flow whole if n > N.");
    prm.declare_entry("Reference date",
                      "2000-01-01 00:00:00",
                      Anything(),
                      "The date of t = 0 in the NetCDF file.");
  }


  FieldOutput::FieldOutput(const dealii::ParameterHandler &prm,
                           const Problem                  &problem,
                           Context                        &context)
    : context(context)
    , is_finite_element(problem.finite_element)
    , degree(prm.get_integer("Truncation degree") > 0 ?
               prm.get_integer("Truncation degree") :
               context.degree)
    , resolution(prm.get_integer("Grid resolution") > 0 ?
                   prm.get_integer("Grid resolution") :
                   default_grid_resolution(degree))
    , reference_date(prm.get("Reference date"))
  {
    if (prm.get("Formats").find("hdf5") != std::string::npos)
      for_entry("Formats", [] { Parts::hdf5.require("the format 'hdf5'"); });
    if (degree > context.degree)
      throw ExcBadParameter("Truncation degree",
                            "it is above the degree of the run. Lower it to " +
                              std::to_string(context.degree) + " at most.");
    if (degree < context.degree && is_finite_element)
      throw ExcBadParameter(
        "Truncation degree",
        "the finite element method does not support truncation. Set it to 0.");
    if (resolution < 2)
      throw ExcBadParameter("Grid resolution", "a closed surface needs 2 at least.");
    require_memory(500. * resolution * resolution, "Grid resolution");
    if (!is_date(reference_date))
      throw ExcBadParameter("Reference date",
                            "write it as 2016-11-01 or as 2016-11-01 12:00:00.");

    for (const std::string &format : IO::split(prm.get("Formats"), ','))
      if (!format.empty() && formats.insert(format).second && format != "coefficients" &&
          format != "netcdf")
        surface_formats.push_back(format);
    for (const char *name : {"coefficients",
                             "particles",
                             "solution",
                             "solution.nc",
                             "solution.pvd",
                             "solution.xdmf"})
      context.output_path(name);
  }


  void
  FieldOutput::request(Postprocess::Needs &needs) const
  {
    needs.pressure = needs.pressure || formats.count("netcdf") > 0 ||
                     (!surface_formats.empty() && !is_finite_element);
  }


  Surface
  FieldOutput::sample(const Postprocess::Snapshot &snapshot) const
  {
    Surface surface = make_lat_lon_surface(resolution, context.model.radius);
    surface.fields =
      sample_flow(snapshot.flow.truncated(degree), context.model.radius, surface.points);
    surface.fields.push_back(sample_scalar(
      "pressure",
      degree < context.degree ? snapshot.pressure.truncated(degree) : snapshot.pressure,
      surface.points));
    for (const Tracer &tracer : snapshot.passengers.tracers)
      surface.fields.push_back(sample_scalar(
        tracer.name, tracer.deviation.truncated(degree), surface.points, tracer.mean));
    return surface;
  }


  void
  FieldOutput::write(const Postprocess::Snapshot                   &snapshot,
                     const std::function<std::optional<Surface>()> &own_surface)
  {
    const std::filesystem::path &directory = context.output_directory;
    const double                 radius    = context.model.radius;
    if (formats.count("coefficients") > 0)
      IO::write_coefficients(numbered_file(directory / "coefficients", snapshot.number),
                             snapshot.flow,
                             {snapshot.time, radius, is_finite_element});

    if (const std::vector<dealii::Point<3>> &particles = snapshot.passengers.particles;
        !particles.empty())
      {
        IO::Table table(numbered_file(directory / "particles", snapshot.number));
        IO::add_point_rows(table,
                           snapshot.time,
                           particles,
                           radius,
                           sample_flow(snapshot.flow, radius, particles));
        table.write();
      }

    std::optional<Surface> surface;
    if (formats.count("netcdf") > 0)
      IO::write_netcdf(directory / "solution.nc",
                       n_netcdf_records++,
                       surface.emplace(sample(snapshot)),
                       snapshot.time,
                       reference_date);
    if (surface_formats.empty())
      return;

    if (is_finite_element)
      surface = own_surface();
    else if (!surface)
      surface = sample(snapshot);
    for (const std::string &format : surface_formats)
      {
        const std::string name = numbered_file(
          "solution", snapshot.number, format == "hdf5" ? ".h5" : IO::suffix_of(format));
        if (format == "hdf5")
          xdmf_entries += IO::write_hdf5(directory / name, name, *surface, snapshot.time);
        else
          IO::write_surface(directory / name, format, *surface, snapshot.time);
        if (format == "vtu")
          pvd_entries += IO::pvd_entry(snapshot.time, name);
      }
    write_indexes();
  }


  void
  FieldOutput::write_indexes() const
  {
    if (!pvd_entries.empty())
      IO::write_pvd(context.output_directory / "solution.pvd", pvd_entries);
    if (!xdmf_entries.empty())
      IO::write_xdmf(context.output_directory / "solution.xdmf", xdmf_entries);
  }


  void
  FieldOutput::save(Record &record) const
  {
    record.set_text("output/pvd entries", pvd_entries);
    record.set_text("output/xdmf entries", xdmf_entries);
    record.set_number("output/netcdf records", double(n_netcdf_records));
  }


  void
  FieldOutput::load(const Record &record)
  {
    pvd_entries  = record.get_text("output/pvd entries");
    xdmf_entries = record.get_text("output/xdmf entries");
    write_indexes();

    n_netcdf_records = std::size_t(record.get_number("output/netcdf records"));
    const std::filesystem::path file = context.output_directory / "solution.nc";
    if (n_netcdf_records > 0 && !IO::truncate_netcdf(file, n_netcdf_records))
      {
        if (std::filesystem::exists(file))
          throw ExcBadInput(file.string() +
                            " lacks times that the checkpoint has written. Move it away "
                            "to go on in a new file.");
        n_netcdf_records = 0;
      }
  }
} // namespace SphereFlow
