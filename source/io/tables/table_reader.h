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
   * A finite number as C, Fortran (`1.5D-3`, `1.5-100`) or a spreadsheet (`1,5`) writes
   * it.
   */
  std::optional<double>
  parse_number(std::string_view text);

  /**
   * Call `use(row, line_number)` for each row of a table of numbers, with the values in
   * the order of one of the layouts.
   *
   * `#` starts a comment and empty rows are skipped. Columns are separated by semicolons,
   * commas or blanks. The lines before the first row go to a TableHeader.
   */
  void
  read_table(std::string_view                                                     text,
             const std::filesystem::path                                         &path,
             const TableKind                                                     &kind,
             const Reporter                                                      &report,
             const std::function<void(const std::vector<double> &, std::size_t)> &use);
} // namespace SphereFlow::IO

#endif
