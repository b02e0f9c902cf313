#include "io/tables/table_header.h"

#include <sphereflow/exceptions.h>

#include "base/text.h"
#include "io/files/text_file.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace SphereFlow::IO
{
  namespace
  {
    /** Cut @p text at those @p separators that stand outside brackets and quotes. */
    std::vector<std::string_view>
    cut_outside_brackets(const std::string_view text, const std::string_view separators)
    {
      std::vector<std::string_view> pieces;
      std::size_t                   start     = 0;
      int                           depth     = 0;
      bool                          is_quoted = false;
      for (std::size_t i = 0; i < text.size(); ++i)
        if (text[i] == '"')
          is_quoted = !is_quoted;
        else if (text[i] == '(' || text[i] == '[' || text[i] == '{')
          ++depth;
        else if (text[i] == ')' || text[i] == ']' || text[i] == '}')
          depth = std::max(depth - 1, 0);
        else if (depth == 0 && !is_quoted &&
                 separators.find(text[i]) != std::string_view::npos)
          {
            pieces.push_back(text.substr(start, i - start));
            start = i + 1;
          }
      pieces.push_back(text.substr(start));
      return pieces;
    }


    /**
     * Return the words of each heading in the line @p text. A unit in brackets belongs to
     * the name before it.
     */
    std::vector<std::vector<std::string>>
    headings_of(const std::string_view text)
    {
      std::vector<std::string_view> pieces;
      for (const std::string_view separator : {";", ",", "\t"})
        if (pieces.size() < 2)
          pieces = cut_outside_brackets(text, separator);
      const bool has_separator =
        pieces.size() > 1 && text.find_first_of(";,") != std::string_view::npos;
      if (pieces.size() < 2)
        pieces = cut_outside_brackets(text, " ");

      std::vector<std::vector<std::string>> headings;
      for (const std::string_view piece : pieces)
        if (const std::vector<std::string> words = words_of(piece);
            has_separator || (!trim(piece).empty() &&
                              (headings.empty() || piece.find_first_of("([{") != 0)))
          headings.push_back(words);
        else if (!headings.empty())
          headings.back().insert(headings.back().end(), words.begin(), words.end());
      while (!headings.empty() && headings.back().empty() && has_separator)
        headings.pop_back();
      return headings;
    }


    /**
     * Return whether @p heading has one of the names of @p column. A single letter counts
     * only at the start of the heading.
     */
    bool
    has_name_of(const std::vector<std::string> &heading, const TableColumn &column)
    {
      for (std::size_t w = 0; w < heading.size(); ++w)
        if ((w == 0 || heading[w].size() > 1) && is_among(heading[w], column.names))
          return true;
      return false;
    }


    /** Return the words of @p heading that are neither names nor notes of @p column. */
    std::vector<std::string>
    strange_words(const std::vector<std::string> &heading, const TableColumn &column)
    {
      std::vector<std::string> words;
      for (const std::string &word : heading)
        if (!is_among(word, column.names) && !is_among(word, column.notes))
          words.push_back(word);
      return words;
    }


    std::string
    usual_names(const TableLayout &layout, const std::vector<std::size_t> &places)
    {
      std::vector<std::size_t> order(layout.size());
      std::iota(order.begin(), order.end(), 0);
      if (!places.empty())
        std::sort(order.begin(),
                  order.end(),
                  [&](const std::size_t a, const std::size_t b) {
                    return places[a] < places[b];
                  });
      std::vector<std::string> names;
      names.reserve(order.size());
      for (const std::size_t c : order)
        names.emplace_back(layout[c].names.substr(0, layout[c].names.find(' ')));
      return "'" + join(names, " ") + "'";
    }


    /**
     * Return whether the @p words of some prose name all columns of @p layout, and first
     * mention them in another order than that of their @p places.
     */
    bool
    suggests_other_order(const std::vector<std::string> &words,
                         const TableLayout              &layout,
                         const std::vector<std::size_t> &places)
    {
      std::vector<std::pair<std::size_t, std::ptrdiff_t>> mentions;
      for (std::size_t c = 0; c < layout.size(); ++c)
        {
          const auto first =
            std::find_if(words.begin(), words.end(), [&](const std::string &word) {
              return is_among(word, layout[c].names);
            });
          if (first == words.end())
            return false;
          mentions.emplace_back(places[c], first - words.begin());
        }
      std::sort(mentions.begin(), mentions.end());
      return !std::is_sorted(mentions.begin(),
                             mentions.end(),
                             [](const auto &a, const auto &b) {
                               return a.second < b.second;
                             });
    }
  } // namespace


  std::string
  TableKind::description() const
  {
    std::vector<std::string> forms;
    forms.reserve(layouts.size());
    for (const TableLayout &layout : layouts)
      forms.push_back(usual_names(layout, {}));
    return "A row is " + join(forms, " or ") + ", and '#' starts a comment.";
  }


  TableHeader::TableHeader(const TableKind             &kind,
                           const std::filesystem::path &path,
                           const Reporter              &report)
    : kind(kind)
    , path(path)
    , report(report)
  {}


  TableHeader::Line
  TableHeader::take_apart(const std::string_view line, const std::size_t number)
  {
    // Besides '#', the comment marks of MATLAB, Fortran and C++ may start a header.
    const std::size_t start = std::min(line.find_first_not_of("#%!/"), line.size());
    std::string_view  names = trim(line.substr(start));
    names                   = trim(names.substr(0, names.find('#')));
    if (const std::size_t end = names.find_first_of(":=");
        end != std::string_view::npos &&
        is_among(to_lower(trim(names.substr(0, end))),
                 "columns column fields format variables"))
      names = trim(names.substr(end + 1));
    return {line, number, start > 0, headings_of(names)};
  }


  void
  TableHeader::add(const std::string_view line, const std::size_t number)
  {
    constexpr std::size_t max_lines = 100000;
    Line                  taken     = take_apart(line, number);
    if (lines.size() == max_lines)
      refuse(taken,
             "follows " + std::to_string(max_lines) +
               " lines without a row. Check that it is the file you meant.");

    // Lines such as "# 2: Latitude" make one header together.
    const std::string_view text  = trim(line.substr(1));
    const std::size_t      colon = text.find(':');
    const bool             continues =
      !lines.empty() && lines.back().is_comment &&
      text.substr(0, colon) == std::to_string(lines.back().headings.size() + 1);
    if (taken.is_comment && colon != std::string_view::npos && continues)
      return lines.back().headings.push_back(words_of(text.substr(colon)));
    if (taken.is_comment && text.substr(0, 2) == "1:")
      taken.headings = {words_of(text.substr(colon))};
    lines.push_back(std::move(taken));
  }


  std::optional<std::pair<const TableLayout *, TableHeader::Columns>>
  TableHeader::find_columns(const Line &line) const
  {
    for (auto layout = kind.layouts.rbegin(); layout != kind.layouts.rend(); ++layout)
      {
        Columns columns{{}, line.headings.size()};
        for (const TableColumn &column : *layout)
          {
            // A heading that is the name alone, or with its notes, beats one like
            // "lat_error".
            std::array<std::vector<std::size_t>, 2> found;
            for (std::size_t h = 0; h < line.headings.size(); ++h)
              if (const Words &heading = line.headings[h]; has_name_of(heading, column))
                found[strange_words(heading, column).empty() ? 0 : 1].push_back(h);
            if (const std::vector<std::size_t> &best = found[found[0].empty() ? 1 : 0];
                best.size() == 1 &&
                std::count(columns.places.begin(), columns.places.end(), best[0]) == 0)
              columns.places.push_back(best[0]);
          }
        if (columns.places.size() == layout->size())
          return std::pair(&*layout, columns);
      }
    return {};
  }


  TableHeader::Columns
  TableHeader::decide(const std::size_t n_cells) const
  {
    const Line        *header = nullptr;
    const TableLayout *layout = nullptr;
    Columns            columns;
    // The last header counts, but a comment counts only if all headers are comments.
    for (const Line &line : lines)
      if (!line.is_comment ||
          (line.headings.size() == n_cells && (header == nullptr || header->is_comment)))
        if (const auto found = find_columns(line))
          {
            header                    = &line;
            std::tie(layout, columns) = *found;
          }
    if (header != nullptr)
      check_notes(*header, *layout, columns);
    else
      for (const TableLayout &candidate : kind.layouts)
        if (candidate.size() == n_cells)
          {
            layout  = &candidate;
            columns = {std::vector<std::size_t>(n_cells), n_cells};
            std::iota(columns.places.begin(), columns.places.end(), 0);
          }

    if (layout == nullptr || columns.width != n_cells)
      return columns;

    Words prose;
    for (const Line &line : lines)
      if (&line != header)
        {
          check_other_line(line, *layout, columns);
          for (const std::string &word : words_of(line.text))
            prose.push_back(word);
        }
    if (header == nullptr && suggests_other_order(prose, *layout, columns.places))
      report.warn(
        path.string() +
        ": the lines before the first row are not understood as a header, and name "
        "the columns in another order than " +
        usual_names(*layout, {}) +
        ", as which they are read. Put a line with their names alone before the first "
        "row.");
    return columns;
  }


  void
  TableHeader::check_notes(const Line        &line,
                           const TableLayout &layout,
                           const Columns     &columns) const
  {
    for (std::size_t c = 0; c < layout.size(); ++c)
      for (const std::string &word :
           strange_words(line.headings[columns.places[c]], layout[c]))
        {
          const std::string problem =
            "starts a header with " + in_quotes(word) + " for column " +
            std::to_string(columns.places[c] + 1) + ", which is not understood.";
          if (is_among(word, kind.foreign_words))
            refuse(line, problem + " " + std::string(kind.conversion));
          doubt(line, problem + " Check what the column holds, and take the word out.");
        }

    for (std::size_t h = 0; h < line.headings.size(); ++h)
      if (const Words &heading = line.headings[h];
          std::count(columns.places.begin(), columns.places.end(), h) == 0 &&
          has_any(heading, kind.companion_words) &&
          (heading.size() == 1 || is_known(heading)))
        doubt(line,
              "starts a header whose column " + std::to_string(h + 1) +
                " is not read, though it may belong to the others. " +
                std::string(kind.conversion));
  }


  bool
  TableHeader::is_known(const Words &heading) const
  {
    for (const TableLayout &layout : kind.layouts)
      for (const TableColumn &column : layout)
        if (has_name_of(heading, column))
          return true;
    return has_any(heading, kind.foreign_words);
  }


  void
  TableHeader::check_other_line(const Line        &line,
                                const TableLayout &layout,
                                const Columns     &columns) const
  {
    const std::string reading =
      "The columns are read as " + usual_names(layout, columns.places);
    if (line.headings.size() == columns.width)
      {
        // A second header or a row of units agrees with the columns, and is harmless.
        bool agrees = true;
        for (std::size_t c = 0; c < layout.size(); ++c)
          agrees =
            agrees && strange_words(line.headings[columns.places[c]], layout[c]).empty();
        if (agrees && !words_of(line.text).empty())
          return;

        const auto n_known = std::size_t(
          std::count_if(line.headings.begin(),
                        line.headings.end(),
                        [&](const Words &heading) { return is_known(heading); }));
        if (n_known > 0 && !find_columns(line) &&
            (!line.is_comment || n_known == columns.width))
          refuse(line,
                 "is a header that names other columns. " + kind.description() + " " +
                   std::string(kind.conversion));
        if (n_known > 0)
          return doubt(line,
                       "looks like a header, and is not understood as this table's. " +
                         reading + "; if that is right, remove the line.");
      }

    if (has_any(words_of(line.text), kind.alarming_words))
      doubt(line,
            "may speak of other columns. " + reading +
              "; if that is right, reword the line. " + std::string(kind.conversion));
    else if (!line.is_comment && line.text.substr(0, 4) != "sep=")
      doubt(line,
            "is not understood as a header, and is skipped. " + reading +
              "; if that is right, start the line with '#'.");
  }


  void
  TableHeader::check_later_comment(const std::string_view line,
                                   const std::size_t      number,
                                   const Columns         &columns) const
  {
    const Line comment = take_apart(line, number);
    if (comment.headings.size() != columns.width)
      return;
    if (const auto found = find_columns(comment);
        found && found->second.places != columns.places)
      refuse(comment,
             "is a header with another order than that of the rows above it. Give all "
             "rows one order.");
  }


  void
  TableHeader::refuse(const Line &line, const std::string &problem) const
  {
    throw ExcBadInput(line_of(path, line.number) + ": " + in_quotes(line.text) + " " +
                      problem);
  }


  void
  TableHeader::doubt(const Line &line, const std::string &problem) const
  {
    report.warn(line_of(path, line.number) + ": " + in_quotes(line.text) + " " + problem);
  }
} // namespace SphereFlow::IO
