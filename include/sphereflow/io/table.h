#ifndef sphereflow_io_table_h
#define sphereflow_io_table_h

#include <sphereflow/record.h>

#include <filesystem>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * A Table collects rows of numbers in named columns, and writes them to a text file
   * with 16 digits. Lines such as `# 1: Time` describe the columns, as in ASPECT's file
   * `statistics`. A value that a row lacks is written as `nan`.
   *
   * The file grows by appending, and is written again only when a column is new. No
   * function communicates, so only one MPI rank may write a table.
   *
   * @code
   * void
   * write_energies(const std::vector<double> &energies)
   * {
   *   IO::Table table("energies");
   *   for (const double energy : energies)
   *     {
   *       table.add_row();
   *       table.set("Energy", energy);
   *     }
   *   table.write();
   * }
   * @endcode
   */
  class Table
  {
  public:
    /**
     * Make an empty table for the file at @p path. The file is not touched until write()
     * or load() is called.
     */
    explicit Table(std::filesystem::path path);

    /** Start a new row, whose values are all missing until set() gives them. */
    void
    add_row();

    /**
     * Set the named @p column of the last row to @p value. A new name adds a column
     * behind the others, with missing values in all earlier rows. Blanks around the name
     * are dropped, and line ends within it become blanks.
     *
     * There must be a row, so call add_row() first. Set all values of a row before
     * write() is called, since a row that is in the file already is not written again for
     * a changed value.
     */
    void
    set(const std::string &column, double value);

    /**
     * Bring the file up to date. The first call replaces any file of that name, and makes
     * any missing directories. Throw ExcRunFailed if the file cannot be written.
     */
    void
    write();

    /**
     * Store the columns and all rows in @p record, for a checkpoint. Their names in the
     * record come from the name of the file without its folder, so tables that share a
     * record need different file names.
     */
    void
    save(Record &record) const;

    /**
     * Go back to the columns and rows that save() has stored in @p record, and write the
     * file again, so that it loses any later rows. Do nothing if the record does not have
     * this table. Throw ExcBadInput if the stored columns are incomplete, and
     * ExcRunFailed if the file cannot be written.
     */
    void
    load(const Record &record);

  private:
    /** The table is written to this file. */
    std::filesystem::path path;

    /** The columns have these names, in the order in which they were first set. */
    std::vector<std::string> names;

    /** The value in column c of row r is `columns[c][r]`. */
    std::vector<std::vector<double>> columns;

    /** The table has this many rows, also if it has no column yet. */
    std::size_t n_rows = 0;

    /** The file has this many of the rows. */
    std::size_t n_written_rows = 0;

    /** The file has this many of the columns. */
    std::size_t n_written_columns = 0;
  };
} // namespace SphereFlow::IO

#endif
