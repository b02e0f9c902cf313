#ifndef sphereflow_io_netcdf_netcdf_file_h
#define sphereflow_io_netcdf_netcdf_file_h

#include <sphereflow/reporter.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /** Return @p name in lower case, and without underscores, hyphens and blanks. */
  std::string
  plain_attribute_name(const std::string &name);


  /** A NetCDFFile is a file that is open for reading. All errors throw ExcBadInput. */
  class NetCDFFile
  {
  public:
    /**
     * Open the file at @p path, and send all warnings about it to @p report. If the file
     * is in another known format, the exception names that format and how to convert it.
     */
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
       * Return the name under which the variable has @p attribute, whatever its case and
       * underscores, or an empty text if the variable does not have it.
       */
      std::string
      find_attribute(const std::string &attribute) const;

      /** Return the NetCDF type of @p attribute, or NC_NAT if the variable lacks it. */
      int
      attribute_type(const std::string &attribute) const;

      /** Return @p attribute as trimmed text, which is empty if the variable lacks it. */
      std::string
      text(const std::string &attribute) const;

      /**
       * Return the numbers of @p attribute, also if they are stored as text. Return an
       * empty list if the variable lacks the attribute, and nothing if it holds other
       * text.
       */
      std::optional<std::vector<double>>
      numbers(const std::string &attribute) const;

      /**
       * Return the numbers as they are stored, without unpacking, in the box that has the
       * corner @p start and the sides @p count.
       */
      std::vector<double>
      read_stored(const std::vector<std::size_t> &start,
                  const std::vector<std::size_t> &count) const;

      bool
      holds_numbers() const;

      /** Return whether the variable has only one dimension, and is named like it. */
      bool
      names_its_dimension() const;

      /**
       * Return the position of @p dimension among those of the variable, if it is one.
       */
      std::optional<std::size_t>
      position_of(const Dimension &dimension) const;

      /** Warn of a @p problem, whose text continues a sentence that place() starts. */
      void
      warn(const std::string &problem) const;

      /** Return "FILE, variable NAME", with which a message about the variable starts. */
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
    /** This flag is set if the file has groups, whose variables are not listed. */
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
