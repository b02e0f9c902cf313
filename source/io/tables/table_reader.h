#ifndef sphereflow_io_tables_table_reader_h
#define sphereflow_io_tables_table_reader_h

#include "io/tables/table_header.h"

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * Return the finite number that @p text spells as C, Fortran (`1.5D-3`, `1.5-100`) or a
   * spreadsheet (`1,5`) writes it, or nothing for any other text.
   */
  std::optional<double>
  parse_number(std::string_view text);

  /**
   * Call `use(row, line_number)` for each row of the table of numbers in @p text, with
   * the values in the order of one of the layouts of @p kind. The @p path only serves for
   * messages. Throw ExcBadInput for a bad row or header, or if there is no row.
   *
   * A `#` starts a comment, and empty rows are skipped. Columns are separated by
   * semicolons, commas or blanks. The lines before the first row go to a TableHeader,
   * which warns through @p report.
   */
  void
  read_table(std::string_view                                                     text,
             const std::filesystem::path                                         &path,
             const TableKind                                                     &kind,
             const Reporter                                                      &report,
             const std::function<void(const std::vector<double> &, std::size_t)> &use);
} // namespace SphereFlow::IO

#endif
