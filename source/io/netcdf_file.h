#ifndef sphereflow_io_netcdf_file_h
#define sphereflow_io_netcdf_file_h

#include <filesystem>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /** A NetCDF file that is open for reading. Errors throw ExcBadInput. */
  class NetCDFFile
  {
  public:
    explicit NetCDFFile(std::filesystem::path path);

    NetCDFFile(const NetCDFFile &) = delete;

    NetCDFFile &
    operator=(const NetCDFFile &) = delete;

    ~NetCDFFile();

    struct Dimension
    {
      int         id;
      std::string name;
      std::size_t size;
      bool        is_unlimited;
    };

    struct Variable
    {
      /** A text attribute, trimmed; empty if there is none. */
      std::string
      text(const std::string &attribute) const;

      /** A numeric attribute; empty if there is none. */
      std::vector<double>
      numbers(const std::string &attribute) const;

      /** A box of values, unpacked, with NaN for those that are marked as missing. */
      std::vector<double>
      read(const std::vector<std::size_t> &start,
           const std::vector<std::size_t> &count) const;

      /** "FILE, variable NAME" */
      std::string
      place() const;

      const NetCDFFile      *file;
      int                    id;
      int                    type;
      std::string            name;
      std::vector<Dimension> dimensions;
    };

    const std::filesystem::path path;
    std::vector<Variable>       variables;

  private:
    void
    list_variables();

    void
    require_whole() const;

    void
    check(int status) const;

    int id = -1;
  };
} // namespace SphereFlow::IO

#endif
