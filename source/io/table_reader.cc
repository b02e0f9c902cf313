#include "io/table_reader.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "io/text_file.h"

#include <algorithm>
#include <cmath>
#include <numeric>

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


    /** A spreadsheet's error value is a bad cell, and not a comment. */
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


    /** Empty cells count only between separators that are not blanks. */
    Cells
    cut(std::string_view line, const std::string_view separators)
    {
      Cells cells;
      while (!line.empty())
        {
          const std::string_view cell = line.substr(0, line.find_first_of(separators));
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
     * For each column of the layout, where the header has it; nothing if it lacks one.
     */
    std::optional<std::vector<std::size_t>>
    find_columns(const Cells &header, const TableLayout &layout)
    {
      std::vector<std::size_t> places;
      for (const std::string &column : layout)
        {
          const std::vector<std::string> names = split(column, '|');
          const auto                     place =
            std::find_if(header.begin(), header.end(), [&](const std::string_view cell) {
              return std::count(names.begin(),
                                names.end(),
                                to_lower(
                                  trim(cell.substr(0, cell.find_first_of("([_ "))))) > 0;
            });
          if (place == header.end())
            return {};
          places.push_back(place - header.begin());
        }
      return places;
    }


    std::string
    describe(const std::vector<TableLayout> &layouts)
    {
      std::vector<std::string> forms;
      for (const TableLayout &layout : layouts)
        {
          std::vector<std::string> names;
          for (const std::string &column : layout)
            names.push_back(column.substr(0, column.find('|')));
          forms.push_back("'" + join(names, " ") + "'");
        }
      return "A row is " + join(forms, " or ") + ", and '#' starts a comment.";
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
    // Fortran drops the letter to make room for a third digit.
    const std::size_t sign = plain.find_first_of("+-", 1);
    if (sign != std::string::npos && sign + 4 == plain.size() && plain.find('.') < sign &&
        plain[sign - 1] != 'e')
      plain.insert(sign, "e");
    return parse_plain_number(plain);
  }


  void
  read_table(const std::string_view                                               text,
             const std::filesystem::path                                         &path,
             const std::vector<TableLayout>                                      &layouts,
             const std::function<void(const std::vector<double> &, std::size_t)> &use)
  {
    std::vector<std::size_t> places;
    std::size_t              n_cells = 0;
    std::vector<double>      row;
    bool                     has_rows = false;

    for_each_line(text, [&](const std::string_view line, const std::size_t number) {
      const auto fail = [&](const std::string &problem) {
        throw ExcBadInput(line_of(path, number) + ": " + problem + " " +
                          describe(layouts));
      };
      const std::string_view content = trim(line.substr(0, find_comment(line)));
      const Cells            cells =
        content.find_first_not_of("\"',; \t") == std::string_view::npos ?
                     Cells() :
                     cells_of(content);
      if (cells.empty())
        {
          // NumPy and others write their header as a comment.
          const Cells names = has_rows || trim(line).substr(0, 1) != "#" ?
                                Cells() :
                                cells_of(trim(trim(line).substr(1)));
          for (const TableLayout &layout : layouts)
            if (const auto found = find_columns(names, layout);
                found && names.size() == layout.size())
              {
                places  = *found;
                n_cells = names.size();
              }
          return;
        }

      if (!has_rows && std::none_of(cells.begin(), cells.end(), parse_number))
        {
          for (const TableLayout &layout : layouts)
            if (const auto found = find_columns(cells, layout))
              {
                places  = *found;
                n_cells = cells.size();
              }
          return;
        }

      if (places.empty() &&
          std::any_of(layouts.begin(), layouts.end(), [&](const TableLayout &layout) {
            return layout.size() == cells.size();
          }))
        {
          places.resize(n_cells = cells.size());
          std::iota(places.begin(), places.end(), 0);
        }
      if (cells.size() != n_cells)
        fail(in_quotes(content) + " has " + std::to_string(cells.size()) + " columns.");

      row.clear();
      for (const std::size_t place : places)
        if (const std::optional<double> value = parse_number(cells[place]))
          row.push_back(*value);
        else
          fail(in_quotes(cells[place]) + " in column " + std::to_string(place + 1) +
               " is not a finite number.");
      has_rows = true;
      use(row, number);
    });

    if (!has_rows)
      throw ExcBadInput(path.string() + " has no rows of numbers. " + describe(layouts));
  }
} // namespace SphereFlow::IO
