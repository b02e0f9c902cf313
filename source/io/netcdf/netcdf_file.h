#ifndef sphereflow_io_netcdf_netcdf_file_h
#define sphereflow_io_netcdf_netcdf_file_h

#include <sphereflow/reporter.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /** In lower case, and without underscores, hyphens and blanks. */
  std::string
  plain_attribute_name(const std::string &name);


  /** A NetCDF file that is open for reading. Errors throw ExcBadInput. */
  class NetCDFFile
  {
  public:
    /** Says what a file is instead, and how to convert it. */
    NetCDFFile(std::filesystem::path path, Reporter report);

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
      /**
       * The name under which it has an attribute, with whatever case and underscores;
       * empty if there is none.
       */
      std::string
      find_attribute(const std::string &attribute) const;

      /** NC_NAT if there is no such attribute. */
      int
      attribute_type(const std::string &attribute) const;

      /** An attribute as trimmed text; empty if there is none. */
      std::string
      text(const std::string &attribute) const;

      /**
       * An attribute as numbers, also if it is stored as text. They are empty if there is
       * none, and nothing if it is other text.
       */
      std::optional<std::vector<double>>
      numbers(const std::string &attribute) const;

      /** A box of values as they are stored. */
      std::vector<double>
      read_stored(const std::vector<std::size_t> &start,
                  const std::vector<std::size_t> &count) const;

      bool
      holds_numbers() const;

      /** Whether it lies along one dimension, and has that one's name. */
      bool
      names_its_dimension() const;

      /** The place of a dimension among its own. */
      std::optional<std::size_t>
      position_of(const Dimension &dimension) const;

      /** Say what is unclear about it. */
      void
      warn(const std::string &problem) const;

      /** "FILE, variable NAME" */
      std::string
      place() const;

      const NetCDFFile        *file;
      int                      id;
      int                      type;
      std::string              name;
      std::vector<Dimension>   dimensions;
      std::vector<std::string> attributes;
    };

    const std::filesystem::path path;
    std::vector<Variable>       variables;
    /** Their variables are not listed. */
    bool has_groups = false;

  private:
    void
    list_variables();

    void
    check(int status) const;

    Reporter report;
    int      id = -1;
  };
} // namespace SphereFlow::IO

#endif
