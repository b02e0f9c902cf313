

#include <sphereflow/config.h>
#include <sphereflow/io/hdf5_lock.h>
#include <sphereflow/io/netcdf_length.h>
#include <sphereflow/io/write_file.h>
#include <sphereflow/output/interface.h>

#include <arpa/inet.h>
#include <netcdf.h>

#include <cstring>
#include <fstream>

namespace SphereFlow::Output
{
  namespace
  {
    using Attributes = std::map<std::string, std::string>;

    Attributes
    attributes_of(const std::string &name)
    {
      static const std::map<std::string, Attributes> known = {
        {"time",
         {{"standard_name", "time"}, {"calendar", "proleptic_gregorian"}, {"axis", "T"}}},
        {"lat",
         {{"standard_name", "latitude"}, {"units", "degrees_north"}, {"axis", "Y"}}},
        {"lon",
         {{"standard_name", "longitude"}, {"units", "degrees_east"}, {"axis", "X"}}},
        {"u", {{"standard_name", "eastward_wind"}, {"units", "m s-1"}}},
        {"v", {{"standard_name", "northward_wind"}, {"units", "m s-1"}}},
        {"vorticity",
         {{"standard_name", "atmosphere_relative_vorticity"}, {"units", "s-1"}}},
        {"stream_function",
         {{"standard_name", "atmosphere_horizontal_streamfunction"},
          {"units", "m2 s-1"}}},
        {"pressure",
         {{"long_name", "deviation of the pressure from its mean"}, {"units", "Pa"}}}};
      return known.count(name) > 0 ?
               known.at(name) :
               Attributes{{"long_name", "passive tracer " + name}, {"units", "1"}};
    }


    /** A Writer holds a NetCDF file open, and throws ExcRunFailed for its errors. */
    class Writer
    {
    public:
      Writer(std::filesystem::path file, const bool is_new)
        : path(std::move(file))
      {
        // The format is a classic one, in which a record that is cut off by a crash
        // leaves the earlier records whole.
        const std::string name =
          std::filesystem::weakly_canonical(std::filesystem::absolute(path));
        check(is_new ? nc_create(name.c_str(), NC_CLOBBER | NC_64BIT_OFFSET, &id) :
                       nc_open(name.c_str(), NC_WRITE, &id));
      }

      Writer(const Writer &) = delete;

      Writer &
      operator=(const Writer &) = delete;

      ~Writer()
      {
        nc_close(id);
      }

      void
      define(const std::size_t              n,
             const std::vector<PointField> &fields,
             const std::string             &reference_date) const
      {
        std::vector<int> axes;
        for (const auto &[name, size] :
             {std::pair<std::string, std::size_t>{"time", NC_UNLIMITED},
              {"lat", n + 1},
              {"lon", 2 * n}})
          {
            check(nc_def_dim(id, name.c_str(), size, &axes.emplace_back()));
            define_variable(name, {axes.back()});
          }
        describe(variable("time"), {{"units", "seconds since " + reference_date}});
        for (const PointField &field : fields)
          define_variable(field.name, axes);
        describe(
          NC_GLOBAL,
          {{"Conventions", "CF-1.8"},
           {"title", "Incompressible flow on a rotating sphere: " + path.stem().string()},
           {"source", "SphereFlow"},
           // The history lacks the usual date, so that a run repeats bit for bit.
           {"history",
            "Written by SphereFlow " SPHEREFLOW_VERSION
            "; parameters.prm beside this file repeats the run."},
           {"comment", "The units hold if the parameters of the run were in SI units."}});
        check(nc_enddef(id));

        std::vector<double> angles;
        for (std::size_t i = 0; i < 2 * n; ++i)
          angles.push_back(180. * double(i) / double(n));
        put("lon", {0}, {2 * n}, angles.data());
        for (double &angle : angles)
          angle -= 90;
        put("lat", {0}, {n + 1}, angles.data());
      }

      void
      put(const std::string              &name,
          const std::vector<std::size_t> &start,
          const std::vector<std::size_t> &count,
          const double                   *values) const
      {
        check(nc_put_vara_double(id, variable(name), start.data(), count.data(), values));
      }

      /**
       * Throw ExcRunFailed unless the file has the grid of resolution @p n. Older
       * checkpoints do not know of a grid that changed while this format was not in use.
       */
      void
      require_grid(const std::size_t n) const
      {
        int         axis = 0;
        std::size_t size = 0;
        check(nc_inq_dimid(id, "lat", &axis));
        check(nc_inq_dimlen(id, axis, &size));
        if (size != n + 1)
          throw ExcRunFailed(path.string() +
                             " has another grid. Move it away to go on in a new file, or "
                             "set 'Output/Grid resolution' to " +
                             std::to_string(size - 1) + ".");
      }

      void
      flush() const
      {
        check(nc_sync(id));
      }

    private:
      void
      check(const int status) const
      {
        if (status != NC_NOERR)
          IO::fail_to_write(path, nc_strerror(status));
      }

      int
      variable(const std::string &name) const
      {
        int found = 0;
        check(nc_inq_varid(id, name.c_str(), &found));
        return found;
      }

      void
      describe(const int owner, const Attributes &attributes) const
      {
        for (const auto &[name, text] : attributes)
          check(nc_put_att_text(id, owner, name.c_str(), text.size(), text.data()));
      }

      void
      define_variable(const std::string &name, const std::vector<int> &axes) const
      {
        int defined = 0;
        check(nc_def_var(
          id, name.c_str(), NC_DOUBLE, int(axes.size()), axes.data(), &defined));
        describe(defined, attributes_of(name));
      }

      const std::unique_lock<std::recursive_mutex> lock = IO::lock_hdf5();
      std::filesystem::path                        path;
      int                                          id = -1;
    };


    // The NetCDF library cannot drop records, so their count is changed in place. The
    // classic formats have that count after the four bytes that start the file.
    constexpr std::streamoff place_of_count = 4;


    bool
    has_records(const std::filesystem::path &path, const std::size_t n_records)
    {
      std::uint32_t count = 0;
      std::ifstream(path, std::ios::binary)
        .seekg(place_of_count)
        .read(reinterpret_cast<char *>(&count), 4);
      return ntohl(count) >= n_records &&
             double(std::filesystem::file_size(path)) >=
               IO::classic_netcdf_length(path, n_records).value_or(HUGE_VAL);
    }


    /**
     * Return the last bytes of the first @p n_records records, by which a run that
     * resumes knows its file again.
     */
    std::string
    end_of_records(const std::filesystem::path &path, const std::size_t n_records)
    {
      std::string  bytes(64, '\0');
      const double length = IO::classic_netcdf_length(path, n_records).value_or(0);
      std::ifstream(path, std::ios::binary)
        .seekg(std::streamoff(length) - std::streamoff(bytes.size()))
        .read(bytes.data(), std::streamsize(bytes.size()));
      return bytes;
    }


    void
    drop_later_records(const std::filesystem::path &path, const std::size_t n_records)
    {
      const std::uint32_t count = htonl(n_records);
      if (!std::fstream(path, std::ios::in | std::ios::out | std::ios::binary)
             .seekp(place_of_count)
             .write(reinterpret_cast<const char *>(&count), 4)
             .flush())
        IO::fail_to_write(path, std::strerror(errno));
      if (const std::optional<double> length = IO::classic_netcdf_length(path))
        std::filesystem::resize_file(path, std::uintmax_t(*length));
    }


    class NetCDF : public Interface
    {
    public:
      NetCDF(const dealii::ParameterHandler & /*prm*/, const Context &context)
        : context(context)
      {}

      Layout
      layout() const override
      {
        return {"", ".nc", Points::grid};
      }

      void
      write(const Frame &frame) override
      {
        std::vector<PointField> fields;
        for (const PointField &field : frame.surface.fields)
          if (field.n_components == 1)
            fields.push_back(field);
          else
            {
              const auto [east, north] = east_and_north(field, frame.surface.points);
              fields.insert(fields.end(), {{"u", 1, east}, {"v", 1, north}});
            }

        const auto   n = std::size_t(std::sqrt(frame.surface.points.size() / 2));
        const Writer writer(frame.series_file, n_records == 0);
        if (n_records == 0)
          writer.define(n, fields, frame.reference_date);
        writer.require_grid(n);
        for (const PointField &field : fields)
          writer.put(
            field.name, {n_records, 0, 0}, {1, n + 1, 2 * n}, field.values.data());
        writer.put("time", {n_records}, {1}, &frame.snapshot.time);
        writer.flush();
        last_bytes = end_of_records(frame.series_file, ++n_records);
      }

      void
      save(Record &record) const override
      {
        record.set_number(key, double(n_records));
        record.set_text(key_of_bytes, last_bytes);
      }

      void
      load(const Record &record) override
      {
        n_records  = std::size_t(record.get_number(key));
        last_bytes = record.has(key_of_bytes) ? record.get_text(key_of_bytes) : "";
      }

      void
      check(const std::filesystem::path &series_file) const override
      {
        if (n_records == 0)
          return;
        if (!std::filesystem::exists(series_file))
          return context.report.warn(
            series_file.string() +
            " is missing, so a new one would have only the times from here on.");
        const std::string remedy =
          ". Copy the right one again, or move it away to go on in a new file.";
        if (!has_records(series_file, n_records))
          throw ExcBadInput(
            series_file.string() +
            " lacks times that the checkpoint has written, or has been converted" +
            remedy);
        if (!last_bytes.empty() && end_of_records(series_file, n_records) != last_bytes)
          throw ExcBadInput(series_file.string() +
                            " has other values than the checkpoint's run has written" +
                            remedy);
      }

      void
      rewind(const std::filesystem::path &series_file) override
      {
        if (!std::filesystem::exists(series_file))
          n_records = 0;
        if (n_records > 0)
          drop_later_records(series_file, n_records);
      }

      std::vector<std::string>
      fixed_parameters(const std::vector<std::string> & /*own*/) const override
      {
        return {"/Output/Grid resolution",
                "/Output/Truncation degree",
                "/Output/Reference date"};
      }

    private:
      static constexpr const char *key          = "output/netcdf records";
      static constexpr const char *key_of_bytes = "output/netcdf last bytes";
      const Context               &context;
      std::size_t                  n_records = 0;
      std::string                  last_bytes;
    };

    const Registration<NetCDF> netcdf("netcdf",
                                      "One CF file with all times, on the "
                                      "latitude-longitude grid and in double precision.");
  } // namespace
} // namespace SphereFlow::Output
