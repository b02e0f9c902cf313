#ifndef sphereflow_io_table_h
#define sphereflow_io_table_h

#include <sphereflow/record.h>

#include <filesystem>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * A text file of numbers with 16 digits, whose columns are described by lines such as
   * `# 1: Time`, as in ASPECT. It grows by appending, and is rewritten only when a column
   * is new. A value that a row lacks is `nan`.
   */
  class Table
  {
  public:
    explicit Table(std::filesystem::path path);

    /** Start a row. */
    void
    add_row();

    /** Set a column of the last row. */
    void
    set(const std::string &column, double value);

    /** Bring the file up to date. */
    void
    write();

    /** Under a name that comes from that of the file. */
    void
    save(Record &record) const;

    /** Go back to the rows that were saved, if any were, in the file too. */
    void
    load(const Record &record);

  private:
    std::filesystem::path            path;
    std::vector<std::string>         names;
    std::vector<std::vector<double>> columns;
    std::size_t                      n_rows            = 0;
    std::size_t                      n_written_rows    = 0;
    std::size_t                      n_written_columns = 0;
  };
} // namespace SphereFlow::IO

#endif
