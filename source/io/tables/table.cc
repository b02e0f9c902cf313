#include <sphereflow/exceptions.h>
#include <sphereflow/io/table.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/output_file.h"

namespace SphereFlow::IO
{
  namespace
  {
    constexpr double no_value = std::numeric_limits<double>::quiet_NaN();
  }


  Table::Table(std::filesystem::path path)
    : path(std::move(path))
  {}


  void
  Table::add_row()
  {
    ++n_rows;
    for (std::vector<double> &column : columns)
      column.push_back(no_value);
  }


  void
  Table::set(const std::string &column, const double value)
  {
    AssertThrow(n_rows > 0, dealii::ExcMessage("Call add_row() first."));

    std::string name(trim(column));
    std::replace(name.begin(), name.end(), '\n', ' ');
    const std::size_t index = std::find(names.begin(), names.end(), name) - names.begin();
    if (index == names.size())
      {
        names.push_back(name);
        columns.emplace_back(n_rows, no_value);
      }
    columns[index].at(n_rows - 1) = value;
  }


  void
  Table::write()
  {
    const bool  from_scratch = n_written_columns != names.size() || n_written_rows == 0;
    std::string text;
    for (std::size_t c = 0; from_scratch && c < names.size(); ++c)
      text += "# " + std::to_string(c + 1) + ": " + names[c] + '\n';
    for (std::size_t r = from_scratch ? 0 : n_written_rows; r < n_rows; ++r)
      for (std::size_t c = 0; c < columns.size(); ++c)
        text += format_rounded(columns[c][r], 16) + (c + 1 < columns.size() ? ' ' : '\n');

    if (from_scratch)
      write_file(path, text);
    else
      append_to_file(path, text);
    n_written_rows    = n_rows;
    n_written_columns = names.size();
  }


  void
  Table::save(Record &record) const
  {
    const std::string key = "table/" + path.filename().string();
    record.set_text(key, join(names, "\n"));
    for (std::size_t c = 0; c < columns.size(); ++c)
      record.set_vector(key + "/" + std::to_string(c),
                        dealii::Vector<double>(columns[c].begin(), columns[c].end()));
  }


  void
  Table::load(const Record &record)
  {
    const std::string key = "table/" + path.filename().string();
    if (!record.has(key))
      return;
    names = split(record.get_text(key), '\n');
    columns.clear();
    n_rows = n_written_rows = 0;
    for (std::size_t c = 0; c < names.size(); ++c)
      {
        const dealii::Vector<double> column =
          record.get_vector(key + "/" + std::to_string(c));
        if (c > 0 && column.size() != n_rows)
          throw ExcBadInput("The checkpoint's columns of " + path.string() +
                            " differ in length. Restore another checkpoint.");
        columns.emplace_back(column.begin(), column.end());
        n_rows = column.size();
      }
    if (n_rows > 0 || std::filesystem::exists(path))
      write();
  }
} // namespace SphereFlow::IO
