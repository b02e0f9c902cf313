#ifndef sphereflow_io_tables_table_header_h
#define sphereflow_io_tables_table_header_h

#include <sphereflow/reporter.h>

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * A TableColumn says how a header may name a column. Both members are lists of words in
   * lower case, with blanks between them.
   */
  struct TableColumn
  {
    /** The column may have any of these names. The usual name comes first. */
    std::string_view names;
    /** The heading may also have these words, such as those of a unit. */
    std::string_view notes;
  };

  using TableLayout = std::vector<TableColumn>;

  /**
   * A TableKind says what the columns of a kind of table mean. Its lists of words are in
   * lower case, with blanks between the words.
   */
  struct TableKind
  {
    /** The layouts differ in length, which decides between them if there is no header. */
    std::vector<TableLayout> layouts;
    /** With one of these words, a heading shows that its column holds something else. */
    std::string_view foreign_words;
    /** These words put the meaning of the columns in doubt even in a comment's prose. */
    std::string_view alarming_words;
    /**
     * With one of these words, the heading of a column that is not read shows that the
     * column may belong to those that are read, as a scale factor does.
     */
    std::string_view companion_words;
    /** Messages add this sentence, which tells how to convert columns of another kind. */
    std::string_view conversion;

    /** Return a sentence for messages that says what a row may look like. */
    std::string
    description() const;
  };


  /**
   * A TableHeader finds out from the lines before a table's first row which column is
   * where.
   */
  class TableHeader
  {
  public:
    /** All three arguments must outlive this object, which keeps references to them. */
    TableHeader(const TableKind             &kind,
                const std::filesystem::path &path,
                const Reporter              &report);

    /** Add a @p line that is no row. Its text must outlive this object. */
    void
    add(std::string_view line, std::size_t number);

    /** Columns gives each column of a layout its place in a row of `width` cells. */
    struct Columns
    {
      std::vector<std::size_t> places;
      std::size_t              width = 0;
    };

    /**
     * Return the places of the columns in a table whose first row has @p n_cells cells.
     * The width of the result is 0 if no layout fits. Throw ExcBadInput for a header that
     * names other columns, and warn of lines that are unclear.
     */
    Columns
    decide(std::size_t n_cells) const;

    /**
     * Throw ExcBadInput if the comment @p line, which stands among the rows, is a header
     * with another order than that of @p columns.
     */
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
      /** These are the words of each heading, if the line is read as a header. */
      std::vector<Words> headings;
    };

    static Line
    take_apart(std::string_view line, std::size_t number);

    /**
     * Return a layout of which @p line names each column once, together with the places
     * of the columns, or nothing if there is no such layout.
     */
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
