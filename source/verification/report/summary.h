#ifndef sphereflow_verification_report_summary_h
#define sphereflow_verification_report_summary_h

#include "verification/other_frame.h"

namespace SphereFlow::Verification
{
  /**
   * The charts show only these figures, and the terminal adds those that are required.
   */
  constexpr std::array<Figure, 4> main_figures = {
    {figures[0], figures[1], figures[3], figures[6]}};

  /** Return @p value with three digits, or a dash if it is unknown. */
  std::string
  shown(double value);


  /**
   * A Summary has the words and the tables in which a terminal and the report tell people
   * of a comparison.
   */
  class Summary
  {
  public:
    /** The first row of a table is its head. */
    using Rows = std::vector<std::vector<std::string>>;

    Summary(const Comparison &comparison, const CompareOptions &options);

    /** Return "Passed", "Failed" or "No verdict". */
    std::string
    verdict() const;

    /** Return the sentences that say what was found and what was asked for. */
    std::string
    finding() const;

    /**
     * Return a row for each time of the finest solution, with those of the @p wanted
     * figures that it has.
     */
    Rows
    errors_over_time(const std::vector<Figure> &wanted) const;

    /** Return a row for each solution, and between two such rows their rates. */
    Rows
    rates(const std::vector<Figure> &wanted) const;

    /** Return a sentence such as "The velocity of a.vtu is on 96 cells of order 2." */
    std::string
    cells() const;

    /** Write the main table, aligned for a terminal, with the notes and the diagnosis. */
    void
    write_table(std::ostream &out) const;

    void
    write_verdict(std::ostream &out) const;

  private:
    /**
     * Return @p row, and after it the @p wanted figures of @p errors, or their names if
     * there are no errors.
     */
    std::vector<std::string>
    with_figures(std::vector<std::string>     row,
                 const std::vector<Figure>   &wanted,
                 const std::optional<Errors> &errors = {}) const;

    const Comparison           &comparison;
    const CompareOptions       &options;
    const Comparison::Solution &finest;
  };
} // namespace SphereFlow::Verification

#endif
