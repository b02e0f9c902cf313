#include "io/netcdf_file.h"

#include <sphereflow/exceptions.h>

#include "io/text_file.h"

#include <netcdf.h>

#include <array>
#include <cmath>
#include <numeric>

namespace SphereFlow::IO
{
  namespace
  {
    /** What the library leaves where nothing was written. */
    std::vector<double>
    default_fill(const nc_type type)
    {
      switch (type)
        {
          case NC_SHORT:
            return {NC_FILL_SHORT};
          case NC_INT:
            return {NC_FILL_INT};
          default:
            return {}; // Those of floating-point types count as huge.
        }
    }
  } // namespace


  NetCDFFile::NetCDFFile(std::filesystem::path file)
    : path(std::move(file))
  {
    require_file(path);
    // A canonical path is never taken for a URL.
    check(nc_open(std::filesystem::canonical(path).c_str(), NC_NOWRITE, &id));
    try
      {
        list_variables();
        require_whole();
      }
    catch (...)
      {
        nc_close(id);
        throw;
      }
  }


  NetCDFFile::~NetCDFFile()
  {
    nc_close(id);
  }


  void
  NetCDFFile::check(const int status) const
  {
    if (status != NC_NOERR)
      throw ExcBadInput("Cannot read " + path.string() + " as NetCDF: " +
                        nc_strerror(status) + ". Check it with 'ncdump -h'.");
  }


  void
  NetCDFFile::list_variables()
  {
    int n_variables = 0;
    int unlimited   = -1;
    check(nc_inq(id, nullptr, &n_variables, nullptr, &unlimited));
    std::array<char, NC_MAX_NAME + 1> name{};
    for (int v = 0; v < n_variables; ++v)
      {
        nc_type type         = NC_NAT;
        int     n_dimensions = 0;
        check(nc_inq_var(id, v, name.data(), &type, &n_dimensions, nullptr, nullptr));
        Variable         variable{this, v, type, name.data(), {}};
        std::vector<int> dimensions(n_dimensions);
        check(nc_inq_vardimid(id, v, dimensions.data()));
        for (const int dimension : dimensions)
          {
            std::size_t size = 0;
            check(nc_inq_dim(id, dimension, name.data(), &size));
            variable.dimensions.push_back(
              {dimension, name.data(), size, dimension == unlimited});
          }
        variables.push_back(variable);
      }
  }


  void
  NetCDFFile::require_whole() const
  {
    // In the classic formats, the library reads zeros beyond the end of a file.
    int format = 0;
    check(nc_inq_format(id, &format));
    if (format == NC_FORMAT_NETCDF4 || format == NC_FORMAT_NETCDF4_CLASSIC)
      return;
    double n_bytes = 0;
    for (const Variable &variable : variables)
      {
        std::size_t type_size = 0;
        check(nc_inq_type(id, variable.type, nullptr, &type_size));
        n_bytes += std::accumulate(variable.dimensions.begin(),
                                   variable.dimensions.end(),
                                   double(type_size),
                                   [](const double product, const Dimension &dimension) {
                                     return product * double(dimension.size);
                                   });
      }
    if (double(std::filesystem::file_size(path)) < n_bytes)
      throw ExcBadInput(path.string() +
                        " is shorter than its header says. Download or copy it again.");
  }


  std::string
  NetCDFFile::Variable::place() const
  {
    return file->path.string() + ", variable " + in_quotes(name);
  }


  std::string
  NetCDFFile::Variable::text(const std::string &attribute) const
  {
    nc_type     kind   = NC_NAT;
    std::size_t length = 0;
    nc_inq_att(file->id, id, attribute.c_str(), &kind, &length);
    std::string value;
    if (kind == NC_CHAR)
      {
        value.resize(length);
        file->check(nc_get_att_text(file->id, id, attribute.c_str(), value.data()));
      }
    else if (kind == NC_STRING && length == 1)
      {
        char *string = nullptr;
        file->check(nc_get_att_string(file->id, id, attribute.c_str(), &string));
        value = string == nullptr ? "" : string;
        nc_free_string(1, &string);
      }
    return std::string(trim(value.substr(0, value.find('\0'))));
  }


  std::vector<double>
  NetCDFFile::Variable::numbers(const std::string &attribute) const
  {
    std::size_t length = 0;
    nc_inq_attlen(file->id, id, attribute.c_str(), &length);
    std::vector<double> values(length);
    if (length == 0 ||
        nc_get_att_double(file->id, id, attribute.c_str(), values.data()) != NC_NOERR)
      values.clear();
    return values;
  }


  std::vector<double>
  NetCDFFile::Variable::read(const std::vector<std::size_t> &start,
                             const std::vector<std::size_t> &count) const
  {
    std::vector<double> values(
      std::accumulate(count.begin(), count.end(), std::size_t{1}, std::multiplies<>()));
    file->check(
      nc_get_vara_double(file->id, id, start.data(), count.data(), values.data()));

    const auto first_or = [&](const std::string &attribute, const double otherwise) {
      const std::vector<double> found = numbers(attribute);
      return found.empty() ? otherwise : found[0];
    };
    const double scale     = first_or("scale_factor", 1);
    const double offset    = first_or("add_offset", 0);
    const bool   is_packed = scale != 1 || offset != 0;

    std::vector<double> marks = numbers("missing_value");
    // Packing often uses the whole range of the type, the default fill value too.
    for (const double fill : numbers("_FillValue").empty() && !is_packed ?
                               default_fill(type) :
                               numbers("_FillValue"))
      marks.push_back(fill);
    if (type == NC_FLOAT)
      for (double &mark : marks)
        mark = float(mark);

    // Packed files disagree on whether the valid range is packed too.
    std::vector<double> range = numbers("valid_range");
    if (range.size() != 2)
      range = {first_or("valid_min", -1e19), first_or("valid_max", 1e19)};
    if (is_packed)
      range = {-1e19, 1e19};

    const double wrap = to_lower(text("_Unsigned")) != "true" ? 0 :
                        type == NC_BYTE                       ? 0x1p8 :
                        type == NC_SHORT                      ? 0x1p16 :
                                                                0x1p32;
    for (double &value : values)
      if (!(value >= range[0] && value <= range[1]) ||
          std::count(marks.begin(), marks.end(), value) > 0)
        value = std::nan("");
      else
        value = (value < 0 ? value + wrap : value) * scale + offset;
    return values;
  }
} // namespace SphereFlow::IO
