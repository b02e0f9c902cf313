#ifndef sphereflow_io_netcdf_netcdf_encoding_h
#define sphereflow_io_netcdf_netcdf_encoding_h

#include "io/netcdf/netcdf_file.h"

#include <array>
#include <cmath>

namespace SphereFlow::IO
{
  /**
   * An Encoding knows what the stored numbers of a variable stand for: whether they have
   * a sign, how they are packed, and which of them mark gaps.
   */
  class Encoding
  {
  public:
    /**
     * Read the encoding from the attributes of @p variable. The @p stored numbers decide
     * whether a valid range is packed, where its type leaves that open. Throw ExcBadInput
     * if the packing is not understood.
     */
    Encoding(const NetCDFFile::Variable &variable, const std::vector<double> &stored);

    /** Return the value that @p stored stands for, or NaN if it is marked as missing. */
    double
    value(double stored) const;

    /**
     * Return why @p stored counts as missing, for a message, or null if it is a value.
     */
    const char *
    defect(double stored) const;

    /**
     * Return the index of a number in @p stored that stands for a gap although no
     * attribute says so, or nothing if there is none. Such a number is a customary mark
     * or absurdly large, and sticks out of its neighbours. The field is stored in rows of
     * @p row_length numbers.
     */
    std::optional<std::size_t>
    find_undeclared_gap(const std::vector<double> &stored, std::size_t row_length) const;

    /** Warn if neighbours in @p stored jump by the whole range of their integer type. */
    void
    warn_of_overflow(const std::vector<double> &stored, std::size_t row_length) const;

  private:
    void
    read_sign();

    void
    read_packing();

    void
    read_marks();

    void
    read_range(const std::vector<double> &stored);

    /**
     * Return the numbers of @p attribute. Warn and return none if the attribute holds
     * other text, or if @p count is not 0 and the attribute has another number of values.
     */
    std::vector<double>
    numbers_or_warn(const std::string &attribute, std::size_t count = 0) const;

    double
    with_sign(double stored) const;

    double
    unpack(double stored) const;

    bool
    is_customary_mark(double stored) const;

    const NetCDFFile::Variable &variable;

    /**
     * The attribute `_Unsigned` sets these bounds. A stored number outside them was read
     * with the wrong sign, and is off by their difference.
     */
    double lowest  = -HUGE_VAL;
    double highest = HUGE_VAL;
    double scale   = 1;
    double offset  = 0;

    std::vector<double> marks;
    std::vector<double> unpacked_marks;
    /**
     * The NetCDF library leaves this number where nothing was written. The member is set
     * only if the number may also be a true value.
     */
    std::optional<double> doubtful_fill;
    bool                  declares_marks = false;

    std::array<double, 2> range             = {-HUGE_VAL, HUGE_VAL};
    bool                  range_is_unpacked = false;
  };


  /**
   * Return the unpacked values of @p variable in the box that has the corner @p start and
   * the sides @p count. Values that are marked as missing become NaN.
   */
  std::vector<double>
  read_values(const NetCDFFile::Variable     &variable,
              const std::vector<std::size_t> &start,
              const std::vector<std::size_t> &count);
} // namespace SphereFlow::IO

#endif
