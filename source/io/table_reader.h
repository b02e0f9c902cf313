#ifndef sphereflow_io_table_reader_h
#define sphereflow_io_table_reader_h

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
   * The columns of a table. Each has its usual name first, then others separated by '|'.
   */
  using TableLayout = std::vector<std::string>;

  /**
   * Call `use(row, line_number)` for each row of a table of numbers that has one of the
   * layouts, which must differ in length.
   *
   * `#` starts a comment and empty rows are skipped. Columns are separated by semicolons,
   * commas or blanks. Lines without numbers before the first row are titles or a header;
   * a header that names the columns decides their order.
   */
  void
  read_table(std::string_view                                                     text,
             const std::filesystem::path                                         &path,
             const std::vector<TableLayout>                                      &layouts,
             const std::function<void(const std::vector<double> &, std::size_t)> &use);
} // namespace SphereFlow::IO

#endif
