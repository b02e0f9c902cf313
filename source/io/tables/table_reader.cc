#include "io/tables/table_reader.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/text_file.h"

#include <algorithm>
#include <cmath>

namespace SphereFlow::IO
{
  namespace
  {
    using Cells = std::vector<std::string_view>;


    std::optional<double>
    parse_plain_number(const std::string_view text)
    {
      const std::optional<double> number = parse_exact(text);
      return number && std::isfinite(*number) ? number : std::nullopt;
    }


    /**
     * Return where the comment of @p line starts, or a place beyond the last character if
     * it has none. A spreadsheet's error value such as `#N/A` is a bad cell, and starts
     * no comment.
     */
    std::size_t
    find_comment(const std::string_view line)
    {
      const std::size_t start = line.find('#');
      for (const std::string_view error :
           {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"})
        if (start != std::string_view::npos && line.substr(start, error.size()) == error)
          return line.size();
      return start;
    }


    /**
     * Cut @p line into cells at any of the @p separators. Empty cells are dropped at the
     * end of the line, and everywhere if the separators start with a blank.
     */
    Cells
    cut(std::string_view line, const std::string_view separators)
    {
      Cells cells;
      while (!line.empty())
        {
          // Separators count for nothing within a pair of double quotes.
          const std::size_t opening =
            line.find_first_not_of(separators[0] == ' ' ? "" : " ");
          const std::size_t      closing = opening < line.size() && line[opening] == '"' ?
                                             line.find('"', opening + 1) :
                                             0;
          const std::string_view cell    = line.substr(
            0, line.find_first_of(separators, closing < line.size() ? closing : 0));
          if (!cell.empty() || separators[0] != ' ')
            cells.push_back(trim(unquote(trim(cell))));
          line.remove_prefix(std::min(cell.size() + 1, line.size()));
        }
      while (!cells.empty() && cells.back().empty())
        cells.pop_back();
      return cells;
    }


    Cells
    cells_of(const std::string_view line)
    {
      if (line.find(';') != std::string_view::npos)
        return cut(line, ";");
      Cells by_blanks = cut(line, " \t");
      // Commas inside several numbers that blanks separate are decimal commas.
      if (line.find(',') == std::string_view::npos ||
          (by_blanks.size() > 1 && std::all_of(by_blanks.begin(),
                                               by_blanks.end(),
                                               [](const std::string_view cell) {
                                                 return !cell.empty() &&
                                                        cell.front() != ',' &&
                                                        cell.back() != ',' &&
                                                        parse_number(cell);
                                               })))
        return by_blanks;
      return cut(line, ",");
    }


    /**
     * Return the cells of @p line if tabs, semicolons or commas alone cut it into
     * @p n_cells, and otherwise nothing. This reads a row whose further columns have
     * blanks in them or are empty.
     */
    std::optional<Cells>
    exactly(const std::size_t n_cells, const std::string_view line)
    {
      for (const char *separator : {"\t", ";", ","})
        if (Cells cells = cut(line, separator);
            cells.size() == n_cells ||
            (cells.size() < n_cells &&
             std::size_t(std::count(line.begin(), line.end(), *separator)) + 1 ==
               n_cells))
          {
            cells.resize(n_cells);
            return cells;
          }
      return {};
    }


    /**
     * Return whether the @p cells are meant as numbers, even if they are `45N` or `nan`.
     */
    bool
    looks_like_a_row(const Cells &cells, const std::string_view line)
    {
      // A name with a '#' or a ';' in it hides the numbers from the cells.
      const Cells pieces =
        line.find_first_of("#;") == std::string_view::npos ? Cells() : cut(line, " \t,;");
      if (std::count_if(pieces.begin(), pieces.end(), parse_number) > 1)
        return true;
      const auto is_meant_as_number = [](const std::string_view cell) {
        const std::size_t digit = cell.find_first_of("0123456789");
        if (digit == std::string_view::npos)
          return cell.substr(0, 1) == "#" ||
                 is_among(to_lower(cell), "nan -nan inf -inf infinity na n/a null");
        const std::vector<std::string> before = words_of(cell.substr(0, digit));
        return before.empty() || (before.size() == 1 && is_among(before[0], "n s e w"));
      };
      return std::any_of(cells.begin(), cells.end(), parse_number) ||
             std::all_of(cells.begin(), cells.end(), is_meant_as_number);
    }
  } // namespace


  std::optional<double>
  parse_number(std::string_view text)
  {
    if (const std::optional<double> number = parse_plain_number(text))
      return number;

    if (text.size() > 1 && text[0] == '+' && text[1] != '-')
      text.remove_prefix(1);
    std::string plain = to_lower(text);
    std::replace(plain.begin(), plain.end(), 'd', 'e');
    std::replace(plain.begin(), plain.end(), ',', '.');
    // Fortran drops the letter of an exponent to make room for a third digit.
    const std::size_t sign = plain.find_first_of("+-", 1);
    if (sign != std::string::npos && sign + 4 == plain.size() && plain.find('.') < sign &&
        plain[sign - 1] != 'e')
      plain.insert(sign, "e");
    return parse_plain_number(plain);
  }


  void
  read_table(const std::string_view                                               text,
             const std::filesystem::path                                         &path,
             const TableKind                                                     &kind,
             const Reporter                                                      &report,
             const std::function<void(const std::vector<double> &, std::size_t)> &use)
  {
    TableHeader                         header(kind, path, report);
    std::optional<TableHeader::Columns> columns;
    std::vector<double>                 row;

    for_each_line(text, [&](const std::string_view line, const std::size_t number) {
      const auto fail = [&](const std::string &problem) {
        throw ExcBadInput(line_of(path, number) + ": " + problem + " " +
                          kind.description());
      };
      const std::size_t      comment = std::min(find_comment(line), line.size());
      const std::string_view content = trim(line.substr(0, comment));
      Cells cells = content.find_first_not_of("\"',; \t") == std::string_view::npos ?
                      Cells() :
                      cells_of(content);
      if (cells.empty() && trim(line).substr(0, 1) != "#")
        return;
      if (!columns && (cells.empty() || !looks_like_a_row(cells, line)))
        return header.add(trim(line), number);
      if (!columns && comment < line.size())
        header.add(trim(line.substr(comment)), number);
      if (!columns)
        columns = header.decide(cells.size());
      if (cells.empty())
        return header.check_later_comment(trim(line), number, *columns);

      if (cells.size() != columns->width && columns->width > columns->places.size())
        cells = exactly(columns->width, line.substr(0, comment)).value_or(cells);
      if (cells.size() != columns->width)
        fail(in_quotes(content) + " has " + std::to_string(cells.size()) + " columns" +
             (columns->width == 0 ?
                "." :
                ", and the lines above it have " + std::to_string(columns->width) + "."));
      row.clear();
      for (const std::size_t place : columns->places)
        if (const std::optional<double> value = parse_number(cells[place]))
          row.push_back(*value);
        else
          fail(in_quotes(cells[place]) + " in column " + std::to_string(place + 1) +
               " is not a finite number.");
      use(row, number);
    });

    if (!columns)
      throw ExcBadInput(path.string() + " has no rows of numbers. " + kind.description());
  }
} // namespace SphereFlow::IO
