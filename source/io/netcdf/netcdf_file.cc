#include "io/netcdf/netcdf_file.h"

#include <sphereflow/exceptions.h>
#include <sphereflow/io/netcdf_length.h>

#include <deal.II/base/utilities.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/file_name.h"
#include "io/files/text_file.h"
#include "io/tables/table_reader.h"

#include <dlfcn.h>
#include <netcdf.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <fstream>
#include <numeric>

namespace SphereFlow::IO
{
  namespace
  {
    void
    refuse_other_format(const std::filesystem::path &path)
    {
      std::string start(300, '\0');
      std::ifstream(path, std::ios::binary)
        .read(start.data(), std::streamsize(start.size()));
      const std::string name = shell_word(path);
      const auto        refuse_if =
        [&](const bool is_so, const std::string &what, const std::string &remedy) {
          if (is_so)
            throw ExcBadInput(path.string() + " is " + what + ", and not NetCDF. " +
                              remedy);
        };
      const auto starts = [&](const std::string_view mark) {
        return start.compare(0, mark.size(), mark) == 0;
      };
      refuse_if(starts("PK\x03\x04"), "a zip archive", "Unpack it with: unzip " + name);
      refuse_if(start.compare(257, 5, "ustar") == 0,
                "a tar archive",
                "Unpack it with: tar xf " + name);
      refuse_if(starts("\x1F\x8B"),
                "compressed with gzip",
                "Unpack it with: gzip -dc " + name + " > unpacked.nc");
      refuse_if(starts("BZh"),
                "compressed with bzip2",
                "Unpack it with: bzip2 -dc " + name + " > unpacked.nc");
      refuse_if(starts("\xFD"
                       "7zXZ"),
                "compressed with xz",
                "Unpack it with: xz -dc " + name + " > unpacked.nc");
      refuse_if(starts("netcdf "),
                "CDL text",
                "Convert it with: ncgen -o converted.nc " + name);
      refuse_if(starts("version https://git-lfs"),
                "a pointer of Git LFS",
                "Get the file with: git lfs pull");
      refuse_if(trim(start).substr(0, 1) == "<",
                "a web page or XML",
                "Its download has probably failed; read it, and try again.");
      // GRIB's mark need not come first, since a bulletin starts with a heading.
      refuse_if(start.find("GRIB") != std::string::npos && !starts("CDF") &&
                  !starts("\x89HDF"),
                "GRIB",
                "Convert it with: " + cdo_command("-f nc copy", path, "converted.nc"));
    }


    /**
     * Keep HDF5 from printing the errors that NetCDF expects and handles. NetCDF sees to
     * that only in the first thread that uses it.
     */
    void
    silence_hdf5()
    {
      // NetCDF may be linked to another HDF5 than deal.II is, so the function is looked
      // up through it.
      Dl_info netcdf{};
      if (dladdr(reinterpret_cast<void *>(&nc_open), &netcdf) == 0)
        return;
      if (void *library = dlopen(netcdf.dli_fname, RTLD_LAZY | RTLD_NOLOAD))
        {
          if (void *set_printer = dlsym(library, "H5Eset_auto2"))
            reinterpret_cast<int (*)(std::int64_t, void *, void *)>(
              set_printer)(0, nullptr, nullptr);
          dlclose(library);
        }
    }
  } // namespace


  std::string
  plain_attribute_name(const std::string &name)
  {
    std::string plain = to_lower(name);
    for (const char *separator : {"_", " ", "-"})
      plain = dealii::Utilities::replace_in_string(plain, separator, "");
    return plain;
  }


  NetCDFFile::NetCDFFile(std::filesystem::path file, Reporter report)
    : path(std::move(file))
    , report(std::move(report))
  {
    require_file(path);
    if (double(std::filesystem::file_size(path)) <
        classic_netcdf_length(path).value_or(0))
      throw ExcBadInput(path.string() +
                        " is shorter than its header says. Download or copy it again.");
    silence_hdf5();
    // The path is made canonical, so that the NetCDF library never takes it for a URL.
    const int status = nc_open(std::filesystem::canonical(path).c_str(), NC_NOWRITE, &id);
    if (status != NC_NOERR)
      refuse_other_format(path);
    if (status == NC_EHDFERR &&
        std::filesystem::canonical(path).string().find('\\') != std::string::npos)
      throw ExcBadInput("The NetCDF library cannot open " + path.string() +
                        ", whose path has a backslash. Rename or move it.");
    check(status);
    try
      {
        list_variables();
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
      throw ExcBadInput(
        "Cannot read " + path.string() + " as NetCDF: " + nc_strerror(status) +
        (status == NC_EHDFERR ?
           ". It may be damaged or cut short; download or copy it again." :
           ". Check it with 'ncdump -h'."));
  }


  void
  NetCDFFile::list_variables()
  {
    int n_variables = 0;
    int n_groups    = 0;
    int n_unlimited = 0;
    check(nc_inq_nvars(id, &n_variables));
    check(nc_inq_grps(id, &n_groups, nullptr));
    has_groups = n_groups > 0;
    check(nc_inq_unlimdims(id, &n_unlimited, nullptr));
    std::vector<int> unlimited(n_unlimited);
    check(nc_inq_unlimdims(id, &n_unlimited, unlimited.data()));

    std::array<char, NC_MAX_NAME + 1> name{};
    for (int v = 0; v < n_variables; ++v)
      {
        nc_type type         = NC_NAT;
        int     n_dimensions = 0;
        int     n_attributes = 0;
        check(
          nc_inq_var(id, v, name.data(), &type, &n_dimensions, nullptr, &n_attributes));
        Variable         variable{this, v, type, name.data(), {}, {}};
        std::vector<int> dimensions(n_dimensions);
        check(nc_inq_vardimid(id, v, dimensions.data()));
        for (const int dimension : dimensions)
          {
            std::size_t size = 0;
            check(nc_inq_dim(id, dimension, name.data(), &size));
            variable.dimensions.push_back(
              {dimension,
               name.data(),
               size,
               std::count(unlimited.begin(), unlimited.end(), dimension) > 0});
          }
        for (int a = 0; a < n_attributes; ++a)
          {
            check(nc_inq_attname(id, v, a, name.data()));
            variable.attributes.emplace_back(name.data());
          }
        variables.push_back(variable);
      }
  }


  std::string
  NetCDFFile::Variable::place() const
  {
    return file->path.string() + ", variable " + in_quotes(name);
  }


  void
  NetCDFFile::Variable::warn(const std::string &problem) const
  {
    file->report.warn(place() + " " + problem);
  }


  bool
  NetCDFFile::Variable::holds_numbers() const
  {
    return type != NC_CHAR && type < NC_STRING;
  }


  bool
  NetCDFFile::Variable::names_its_dimension() const
  {
    return dimensions.size() == 1 && name == dimensions[0].name;
  }


  std::optional<std::size_t>
  NetCDFFile::Variable::position_of(const Dimension &dimension) const
  {
    for (std::size_t position = 0; position < dimensions.size(); ++position)
      if (dimensions[position].id == dimension.id)
        return position;
    return {};
  }


  std::string
  NetCDFFile::Variable::find_attribute(const std::string &attribute) const
  {
    if (std::count(attributes.begin(), attributes.end(), attribute) > 0)
      return attribute;
    for (const std::string &candidate : attributes)
      if (plain_attribute_name(candidate) == plain_attribute_name(attribute))
        return candidate;
    return attribute == "units" ? find_attribute("unit") : "";
  }


  int
  NetCDFFile::Variable::attribute_type(const std::string &attribute) const
  {
    nc_type kind = NC_NAT;
    if (const std::string found = find_attribute(attribute); !found.empty())
      file->check(nc_inq_atttype(file->id, id, found.c_str(), &kind));
    return kind;
  }


  std::string
  NetCDFFile::Variable::text(const std::string &attribute) const
  {
    const std::string found = find_attribute(attribute);
    if (found.empty())
      return "";
    nc_type     kind   = NC_NAT;
    std::size_t length = 0;
    file->check(nc_inq_att(file->id, id, found.c_str(), &kind, &length));
    std::vector<std::string> pieces;
    if (kind == NC_CHAR)
      {
        std::string letters(length, '\0');
        file->check(nc_get_att_text(file->id, id, found.c_str(), letters.data()));
        pieces.push_back(letters.substr(0, letters.find('\0')));
      }
    else if (kind == NC_STRING)
      {
        std::vector<char *> strings(length);
        file->check(nc_get_att_string(file->id, id, found.c_str(), strings.data()));
        for (const char *string : strings)
          pieces.emplace_back(string == nullptr ? "" : string);
        nc_free_string(length, strings.data());
      }
    else
      for (const double number : numbers(found).value_or(std::vector<double>()))
        pieces.push_back(format_exact(number));
    std::string value = join(pieces, " ");
    make_plain(value);
    return std::string(trim(value));
  }


  std::optional<std::vector<double>>
  NetCDFFile::Variable::numbers(const std::string &attribute) const
  {
    const std::string   found = find_attribute(attribute);
    const int           kind  = attribute_type(found);
    std::vector<double> values;
    if (found.empty())
      return values;
    if (kind != NC_CHAR && kind != NC_STRING)
      {
        std::size_t length = 0;
        file->check(nc_inq_attlen(file->id, id, found.c_str(), &length));
        values.resize(length);
        if (length == 0 ||
            nc_get_att_double(file->id, id, found.c_str(), values.data()) != NC_NOERR)
          return {};
        return values;
      }

    std::string list = to_lower(text(found));
    std::replace_if(
      list.begin(),
      list.end(),
      [](const char c) { return std::strchr(",;[]()", c) != nullptr; },
      ' ');
    // CDL marks floats with a final 'f'.
    for (const std::string &word : split(list, ' '))
      if (is_among(word, "nan nanf"))
        values.push_back(std::nan(""));
      else if (const auto number =
                 parse_number(word.substr(0, word.find_last_not_of('f') + 1)))
        values.push_back(*number);
      else if (!word.empty())
        return {};
    return values.empty() ? std::nullopt : std::optional(values);
  }


  std::vector<double>
  NetCDFFile::Variable::read_stored(const std::vector<std::size_t> &start,
                                    const std::vector<std::size_t> &count) const
  {
    if (!holds_numbers())
      throw ExcBadInput(place() +
                        " does not hold numbers. Check that it is the one you meant.");
    std::vector<double> values(
      std::accumulate(count.begin(), count.end(), std::size_t{1}, std::multiplies<>()));
    file->check(
      nc_get_vara_double(file->id, id, start.data(), count.data(), values.data()));
    return values;
  }
} // namespace SphereFlow::IO
