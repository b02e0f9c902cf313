#include <sphereflow/exceptions.h>
#include <sphereflow/io/coefficient_file.h>

#include "base/format.h"
#include "base/text.h"
#include "base/threads.h"
#include "io/files/output_file.h"
#include "io/files/text_file.h"
#include "io/tables/table_reader.h"

#include <sstream>

namespace SphereFlow::IO
{
  namespace
  {
    constexpr std::size_t      max_file_size = std::size_t{2} << 30;
    constexpr std::string_view projection_line =
      "# projected from a finite element solution";
    constexpr std::string_view gradient_part_line =
      "# the gradient part of this velocity is in the folder gradient-part";


    struct Row
    {
      unsigned int         l;
      unsigned int         m;
      std::complex<double> value;
      std::size_t          line;
    };

    constexpr std::string_view value_notes =
      "part alpha a alm lm z u f coefficient coeff m s";

    const TableKind coefficient_table{
      {{{"l degree n ell", ""},
        {"m order", ""},
        {"real re", value_notes},
        {"imag im imaginary", value_notes}}},
      "c s clm slm cnm snm blm bnm gnm hnm cos sin cosine sine amplitude amp phase abs "
      "arg magnitude modulus angle psi stream streamfunction vorticity zeta vo km kt "
      "knots",
      "clm slm cnm snm cosine schmidt unnormalized",
      "scale factor exponent",
      "The columns are the real and imaginary parts of the velocity's coefficients; "
      "convert real cosine and sine coefficients as (C - i S) / sqrt(2), as doc/files.md "
      "explains."};


    /**
     * Check whether a file with SphereFlow's own header was cut short.
     * write_coefficients() writes whole degrees in order and ends each line, so a file
     * that ends within a degree or within a line gets a warning, and one that does both
     * is refused.
     */
    void
    check_end(const std::string_view       text,
              const std::filesystem::path &path,
              const std::optional<Row>    &last_in_order,
              const Reporter              &report)
    {
      if (text.substr(0, 9) != "# time = " ||
          text.substr(0, 300).find("\n# l m real imag\n") == std::string_view::npos)
        return;
      const bool is_in_row =
        trim(text.substr(text.rfind('\n'))).find_first_of("0123456789") == 0;
      const bool is_in_degree =
        last_in_order && last_in_order->l > 2 && last_in_order->m < last_in_order->l;
      if (!is_in_row && !is_in_degree)
        return;
      const std::string problem =
        path.string() + " has SphereFlow's own header, but ends " +
        (is_in_degree ? "within degree " + std::to_string(last_in_order->l) +
                          (is_in_row ? " and " : "") :
                        "") +
        (is_in_row ? "without a line end" : "") +
        ", so it may have been cut short. Copy it again or, if it is whole, remove its "
        "first line.";
      if (is_in_row && is_in_degree)
        throw ExcBadInput(problem);
      report.warn(problem);
    }
  } // namespace


  Coefficients
  read_coefficients(const std::filesystem::path &path,
                    const unsigned int           max_degree,
                    const Reporter              &report)
  {
    const std::string  text = read_text(path, max_file_size);
    std::vector<Row>   rows;
    unsigned int       degree        = 1;
    double             largest       = 0;
    std::optional<Row> last_in_order = Row{0, 0, 0, 0};
    read_table(
      text,
      path,
      coefficient_table,
      report,
      [&](const std::vector<double> &row, const std::size_t line) {
        const double               l = row[0];
        const double               m = row[1];
        const std::complex<double> value(row[2], row[3]);
        if (l == 0 && m == 0 && value == 0.) // Tables of scalars start with this row.
          return;
        if (l != std::floor(l) || m != std::floor(m) || l < 1 || m < 0 || m > l)
          throw ExcBadInput(line_of(path, line) + ": there is no coefficient with l = " +
                            format_exact(l) + " and m = " + format_exact(m) +
                            ". Both are whole numbers, with 1 <= l and 0 <= m <= l; "
                            "negative orders follow from the positive ones.");
        if (last_in_order)
          {
            Row &next = *last_in_order;
            next      = next.m < next.l ? Row{next.l, next.m + 1, value, line} :
                                          Row{next.l + 1, 0, value, line};
            if (next.l != l || next.m != m)
              last_in_order.reset();
          }
        largest = std::max(largest, std::abs(value));
        degree =
          std::max(degree, static_cast<unsigned int>(std::min<double>(l, max_degree)));
        if (l <= max_degree)
          rows.push_back(
            {static_cast<unsigned int>(l), static_cast<unsigned int>(m), value, line});
      });

    check_end(text, path, last_in_order, report);
    if (rows.empty() && largest > 0)
      report.warn(path.string() + " has only degrees above " +
                  std::to_string(max_degree) +
                  ", so nothing is left of it. Raise the degree.");

    Coefficients      coefficients(degree);
    std::vector<bool> is_set(std::size_t{degree + 1} * (degree + 1));
    for (const Row &row : rows)
      {
        const std::size_t index = std::size_t{row.l} * (degree + 1) + row.m;
        if (is_set[index])
          {
            const auto first =
              std::find_if(rows.begin(), rows.end(), [&](const Row &other) {
                return other.l == row.l && other.m == row.m;
              });
            throw ExcBadInput(line_of(path, row.line) + ": l = " + std::to_string(row.l) +
                              ", m = " + std::to_string(row.m) + " was given on line " +
                              std::to_string(first->line) +
                              " already. Remove one of the two.");
          }
        if (row.m == 0 && std::abs(row.value.imag()) > 1e-12 * largest)
          throw ExcBadInput(line_of(path, row.line) +
                            ": a coefficient with m = 0 is real in a real flow. Set its "
                            "imaginary part to 0.");
        is_set[index] = true;
        coefficients.set(row.l, row.m, row.value);
      }
    return coefficients;
  }


  CoefficientHeader
  read_coefficient_header(const std::filesystem::path &path)
  {
    CoefficientHeader  header;
    bool               has_time = false;
    std::istringstream file(read_start_of_text(path));
    for (std::string line; file.peek() == '#' && std::getline(file, line);)
      {
        const std::vector<std::string> sides = split(line, '=');
        const std::optional<double>    number =
          sides.size() == 2 ? parse_number(sides[1]) : std::nullopt;
        if (number && sides[0] == "# time")
          {
            header.time = *number;
            has_time    = true;
          }
        else if (number && sides[0] == "# radius")
          header.radius = *number;
        else if (number && sides[0] == "# surface")
          header.surface = number;
        else if (number && sides[0] == "# mean since")
          header.mean_since = number;
        else if (trim(line) == projection_line)
          header.is_projection = true;
        else if (trim(line) == gradient_part_line)
          header.has_gradient_part = true;
      }
    if (!has_time)
      throw ExcBadInput(
        path.string() +
        " does not say when it is from. Start it with a line such as '# time = 2'.");
    return header;
  }


  Coefficients
  read_coefficients(const std::filesystem::path &path,
                    const unsigned int           max_degree,
                    const Reporter              &report,
                    const Geometry              &geometry)
  {
    Coefficients flow = read_coefficients(path, max_degree, report);
    try
      {
        if (!geometry.has_mark(read_coefficient_header(path).surface))
          report.warn(
            path.string() +
            " is from another surface than this run's, so its coefficients give another "
            "flow here. Set the 'Geometry/Level set' of its run or, if that is meant, "
            "remove the lines that start with '#' from the file.");
      }
    catch (const ExcBadInput &) // A file needs no header.
      {}
    return flow;
  }


  void
  write_coefficients(const std::filesystem::path &path,
                     const Coefficients          &coefficients,
                     const CoefficientHeader     &header)
  {
    std::vector<std::string> lines(coefficients.degree() + 1);
    for_each_item(
      coefficients.degree(), n_threads(), [&](const std::size_t item, unsigned int) {
        const unsigned int l = coefficients.degree() - item;
        std::string        text;
        for (unsigned int m = 0; m <= l; ++m)
          {
            // Adding zero turns -0 into 0, so that equal values are written alike.
            const std::complex<double> value = coefficients(l, m) + std::complex(0., 0.);
            for (const std::string &word : {std::to_string(l),
                                            std::to_string(m),
                                            format_rounded(value.real(), 17),
                                            format_rounded(value.imag(), 17)})
              (text += word) += ' ';
            text.back() = '\n';
          }
        lines[l] = std::move(text);
      });
    write_file(path, [&](std::ostream &out) {
      out << "# time = " << format_exact(header.time)
          << "\n# radius = " << format_exact(header.radius) << '\n';
      if (header.mean_since)
        out << "# mean since = " << format_exact(*header.mean_since) << '\n';
      if (header.is_projection)
        out << projection_line << '\n';
      if (header.has_gradient_part)
        out << gradient_part_line << '\n';
      if (header.surface)
        out << "# surface = " << format_rounded(*header.surface, 11) << '\n';
      out << "# l m real imag\n";
      for (const std::string &text : lines)
        out << text;
    });
  }
} // namespace SphereFlow::IO
