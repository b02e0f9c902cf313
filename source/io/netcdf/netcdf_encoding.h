#ifndef sphereflow_io_netcdf_netcdf_encoding_h
#define sphereflow_io_netcdf_netcdf_encoding_h

#include "io/netcdf/netcdf_file.h"

#include <array>
#include <cmath>

namespace SphereFlow::IO
{
  /**
   * What the stored numbers of a variable stand for: their sign, their packing, and gaps.
   */
  class Encoding
  {
  public:
    /**
     * The stored numbers decide what a valid range means where its type leaves that open.
     * Throws ExcBadInput if the packing is not understood.
     */
    Encoding(const NetCDFFile::Variable &variable, const std::vector<double> &stored);

    /** NaN if it is marked as missing. */
    double
    value(double stored) const;

    /** Why value() is NaN, for a message; otherwise null. */
    const char *
    defect(double stored) const;

    /**
     * The index of a number that stands for a gap although no attribute says so: it is
     * one that people use for that, or absurdly large, and it sticks out of the field,
     * which is stored in rows.
     */
    std::optional<std::size_t>
    find_undeclared_gap(const std::vector<double> &stored, std::size_t row_length) const;

  private:
    void
    read_sign();

    void
    read_packing();

    void
    read_marks();

    void
    read_range(const std::vector<double> &stored);

    /** Empty, with a warning, if it has other text or another number of values. */
    std::vector<double>
    numbers_or_warn(const std::string &attribute, std::size_t count = 0) const;

    double
    with_sign(double stored) const;

    double
    unpack(double stored) const;

    bool
    is_customary_mark(double stored) const;

    const NetCDFFile::Variable &variable;

    /** Stored numbers outside of these bounds are off by their difference. */
    double lowest  = -HUGE_VAL;
    double highest = HUGE_VAL;
    double scale   = 1;
    double offset  = 0;

    std::vector<double> marks;
    std::vector<double> unpacked_marks;
    /** What the library leaves where nothing was written, if it may also be a value. */
    std::optional<double> doubtful_fill;
    bool                  declares_marks = false;

    std::array<double, 2> range             = {-HUGE_VAL, HUGE_VAL};
    bool                  range_is_unpacked = false;
  };


  /** A box of values, unpacked, with NaN for those that are marked as missing. */
  std::vector<double>
  read_values(const NetCDFFile::Variable     &variable,
              const std::vector<std::size_t> &start,
              const std::vector<std::size_t> &count);
} // namespace SphereFlow::IO

#endif
