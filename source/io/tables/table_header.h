#ifndef sphereflow_io_tables_table_header_h
#define sphereflow_io_tables_table_header_h

#include <sphereflow/reporter.h>

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

namespace SphereFlow::IO
{
  /** The lists here and in TableKind are of words in lower case, with blanks between. */
  struct TableColumn
  {
    /** The usual one first. */
    std::string_view names;
    /** What else its heading may say, such as the unit. */
    std::string_view notes;
  };

  using TableLayout = std::vector<TableColumn>;

  /** What the columns of a kind of table mean. */
  struct TableKind
  {
    /** They differ in length, which decides between them where there is no header. */
    std::vector<TableLayout> layouts;
    /** Words by which a heading shows that its column holds something else. */
    std::string_view foreign_words;
    /** Words that put the meaning of the columns in doubt even in a comment's prose. */
    std::string_view alarming_words;
    /**
     * Words by which a further column shows that it belongs to the numbers of the others.
     */
    std::string_view companion_words;
    /** A sentence for whoever has such other columns. */
    std::string_view conversion;

    /** The layouts, as a sentence. */
    std::string
    description() const;
  };


  /** Finds out from the lines before a table's first row which column is where. */
  class TableHeader
  {
  public:
    /** The arguments must outlive it. */
    TableHeader(const TableKind             &kind,
                const std::filesystem::path &path,
                const Reporter              &report);

    /** Take a line that is no row. The text must outlive this. */
    void
    add(std::string_view line, std::size_t number);

    /** For each column of a layout, its place in a row of @p width cells. */
    struct Columns
    {
      std::vector<std::size_t> places;
      std::size_t              width = 0;
    };

    /**
     * For a first row of so many cells; the width is 0 if no layout fits. Throws
     * ExcBadInput for a header that names other columns, and warns of what is unclear.
     */
    Columns
    decide(std::size_t n_cells) const;

    /** Throws ExcBadInput if a comment among the rows is a header with another order. */
    void
    check_later_comment(std::string_view line,
                        std::size_t      number,
                        const Columns   &columns) const;

  private:
    using Words = std::vector<std::string>;

    struct Line
    {
      std::string_view text;
      std::size_t      number;
      bool             is_comment;
      /** If it is a header, the words of each heading. */
      std::vector<Words> headings;
    };

    static Line
    take_apart(std::string_view line, std::size_t number);

    /** Nothing unless the line names each column of a layout once. */
    std::optional<std::pair<const TableLayout *, Columns>>
    find_columns(const Line &line) const;

    void
    check_notes(const Line        &line,
                const TableLayout &layout,
                const Columns     &columns) const;

    void
    check_other_line(const Line        &line,
                     const TableLayout &layout,
                     const Columns     &columns) const;

    bool
    is_known(const Words &heading) const;

    [[noreturn]] void
    refuse(const Line &line, const std::string &problem) const;

    void
    doubt(const Line &line, const std::string &problem) const;

    const TableKind             &kind;
    const std::filesystem::path &path;
    const Reporter              &report;
    std::vector<Line>            lines;
  };
} // namespace SphereFlow::IO

#endif
