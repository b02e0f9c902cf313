#include "io/netcdf/netcdf_encoding.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"

#include <netcdf.h>

#include <algorithm>
#include <map>

namespace SphereFlow::IO
{
  namespace
  {
    struct IntegerType
    {
      int    n_bits;
      bool   is_signed;
      double default_fill;
    };

    const std::map<int, IntegerType> integer_types = {
      {NC_BYTE, {8, true, NC_FILL_BYTE}},
      {NC_UBYTE, {8, false, NC_FILL_UBYTE}},
      {NC_SHORT, {16, true, NC_FILL_SHORT}},
      {NC_USHORT, {16, false, NC_FILL_USHORT}},
      {NC_INT, {32, true, NC_FILL_INT}},
      {NC_UINT, {32, false, NC_FILL_UINT}},
      {NC_INT64, {64, true, double(NC_FILL_INT64)}},
      {NC_UINT64, {64, false, double(NC_FILL_UINT64)}}};

    /**
     * An attribute and its variable may differ in precision, so their numbers count as
     * equal within this relative rounding of a float.
     */
    constexpr double float_rounding = 1.2e-7;


    bool
    is_integer(const int type)
    {
      return integer_types.count(type) > 0;
    }


    /**
     * Return the next index in the row of @p i and that in the next row, or @p i where
     * there is none.
     */
    std::array<std::size_t, 2>
    neighbours_of(const std::size_t i,
                  const std::size_t row_length,
                  const std::size_t size)
    {
      return {{(i + 1) % row_length == 0 ? i : i + 1,
               i + row_length < size ? i + row_length : i}};
    }


    bool
    is_floating(const int type)
    {
      return type == NC_FLOAT || type == NC_DOUBLE;
    }


    /**
     * Return whether @p number looks like a mark that people choose for a gap, such as
     * -999, 99.9, 8888 or 1e15.
     */
    bool
    is_round_mark(const double number)
    {
      std::string digits = format_rounded(std::abs(number), 7);
      digits             = digits.substr(0, digits.find('e'));
      digits.erase(std::remove(digits.begin(), digits.end(), '.'), digits.end());
      digits.erase(digits.find_last_not_of('0') + 1);
      return digits == "1" ?
               std::abs(number) > 5000 :
               std::abs(number) >= 99 && digits.size() > 1 &&
                 digits.find_first_not_of(digits.size() > 2 ? digits[0] : '9') ==
                   std::string::npos;
    }
  } // namespace


  Encoding::Encoding(const NetCDFFile::Variable &variable,
                     const std::vector<double>  &stored)
    : variable(variable)
  {
    read_sign();
    read_packing();
    read_marks();
    read_range(stored);
  }


  void
  Encoding::read_sign()
  {
    const std::string text = to_lower(variable.text("_Unsigned"));
    if (text.empty() || !is_integer(variable.type))
      return;
    if (!is_among(text, "true 1 false 0"))
      throw ExcBadInput(variable.place() +
                        " has the attribute _Unsigned = " + in_quotes(text) +
                        ". Set it to 'true' or 'false', for example with ncatted.");
    const double span = std::ldexp(1, integer_types.at(variable.type).n_bits);
    lowest            = is_among(text, "true 1") ? 0 : -span / 2;
    highest           = lowest + span;
  }


  void
  Encoding::read_packing()
  {
    const auto read = [&](const std::string     &attribute,
                          const std::string_view look_alikes,
                          double                &number) {
      const std::optional<std::vector<double>> found = variable.numbers(attribute);
      if (!found || found->size() > 1 ||
          (found->size() == 1 && (!std::isfinite(found->front()) ||
                                  (&number == &scale && found->front() == 0))))
        throw ExcBadInput(
          variable.place() + " has the attribute " + attribute + " = " +
          in_quotes(variable.text(attribute)) +
          ", which cannot unpack it. Set it to one number, for example with ncatted.");
      if (!found->empty())
        number = found->front();
      for (const std::string &other : split(look_alikes, ' '))
        if (const auto value = variable.numbers(other);
            found->empty() && value && value->size() == 1 && value->front() != number)
          throw ExcBadInput(variable.place() + " has the attribute " +
                            in_quotes(variable.find_attribute(other)) +
                            ", which may mean that it is packed. If so, rename that to " +
                            attribute +
                            " with ncrename; otherwise delete it with ncatted.");
    };
    read("scale_factor", "scale scaling scaling_factor slope multiplier", scale);
    read("add_offset", "offset intercept", offset);
  }


  std::vector<double>
  Encoding::numbers_or_warn(const std::string &attribute, const std::size_t count) const
  {
    const std::optional<std::vector<double>> found = variable.numbers(attribute);
    if (found && (count == 0 || found->empty() || found->size() == count))
      return *found;
    variable.warn("has the attribute " + attribute + " = " +
                  in_quotes(variable.text(attribute)) +
                  ", which is not understood. Check that the field has no gaps, and "
                  "correct or delete that with ncatted.");
    return {};
  }


  void
  Encoding::read_marks()
  {
    const bool is_packed = scale != 1 || offset != 0;
    for (const std::string &attribute : variable.attributes)
      if (is_among(plain_attribute_name(attribute),
                   "fillvalue missingvalue fmissingvalue missing nodata nodatavalue"))
        for (const double mark : numbers_or_warn(attribute))
          {
            declares_marks = true;
            marks.push_back(with_sign(mark));
            if (is_packed && is_floating(variable.attribute_type(attribute)))
              unpacked_marks.push_back(mark);
          }
    // The default fill of floating-point types needs no mark, as defect() finds it huge.
    if (!is_integer(variable.type) ||
        std::count(variable.attributes.begin(), variable.attributes.end(), "_FillValue") >
          0)
      return;
    const IntegerType &type = integer_types.at(variable.type);
    if (is_packed || type.n_bits == 8 ||
        with_sign(type.default_fill) != type.default_fill)
      doubtful_fill = type.default_fill;
    else
      marks.push_back(type.default_fill);
  }


  void
  Encoding::read_range(const std::vector<double> &stored)
  {
    int type = NC_NAT;
    for (const auto &[attribute, first, count] : {std::tuple("valid_min", 0, 1),
                                                  std::tuple("valid_max", 1, 1),
                                                  std::tuple("valid_range", 0, 2)})
      if (const std::vector<double> bounds = numbers_or_warn(attribute, count);
          !bounds.empty())
        {
          type = variable.attribute_type(attribute);
          std::transform(
            bounds.begin(), bounds.end(), range.begin() + first, [&](const double bound) {
              return type == variable.type ? with_sign(bound) : bound;
            });
        }
    if (type == NC_NAT || (scale == 1 && offset == 0) ||
        (is_integer(type) && type == variable.type))
      return;
    // The conventions want the valid range in packed numbers, but older files have it
    // unpacked, in floating point.
    const auto is_outside = [&](const double number) {
      return with_sign(number) < range[0] || with_sign(number) > range[1];
    };
    range_is_unpacked =
      (is_integer(variable.type) && is_floating(type)) ||
      2 * std::size_t(std::count_if(stored.begin(), stored.end(), is_outside)) >
        stored.size();
  }


  double
  Encoding::with_sign(const double stored) const
  {
    return stored < lowest                            ? stored + (highest - lowest) :
           stored >= highest && std::isfinite(stored) ? stored - (highest - lowest) :
                                                        stored;
  }


  double
  Encoding::unpack(const double stored) const
  {
    return with_sign(stored) * scale + offset;
  }


  const char *
  Encoding::defect(const double stored) const
  {
    const double number = with_sign(stored);
    const double value  = unpack(stored);
    if (std::isnan(stored))
      return "it is NaN";
    const double rounding = is_integer(variable.type) ? 0 : float_rounding;
    for (const double mark : marks)
      if (number == mark || std::abs(number - mark) < rounding * std::abs(mark))
        return "it is the fill value or the missing_value";
    for (const double mark : unpacked_marks)
      if (std::abs(value - mark) <= std::abs(scale) / 2 && mark != 0)
        return "it unpacks to the missing_value";

    const double checked = range_is_unpacked ? value : number;
    const double slack   = range_is_unpacked ?
                             std::abs(scale) + float_rounding * std::abs(value) :
                             rounding * std::abs(number);
    if (checked + slack < range[0] || checked - slack > range[1])
      return "it is outside of valid_range, valid_min or valid_max";
    return std::abs(value) > 1e19 || (rounding > 0 && std::abs(stored) > 1e30) ?
             "it is huge, as fill values are" :
             nullptr;
  }


  double
  Encoding::value(const double stored) const
  {
    return defect(stored) == nullptr ? unpack(stored) : std::nan("");
  }


  bool
  Encoding::is_customary_mark(const double stored) const
  {
    // Packed values reach the limits of their integer type, so in an integer variable
    // such a limit counts as a mark only if no attribute declares another.
    const double size = std::abs(with_sign(stored));
    for (const double limit : {0x1p7, 0x1p8, 0x1p15, 0x1p16, 0x1p31, 0x1p32})
      if (size <= limit && size >= limit - 2 && size == std::floor(size) &&
          (!declares_marks || !is_integer(variable.type)))
        return true;
    return stored == doubtful_fill || is_round_mark(with_sign(stored)) ||
           is_round_mark(unpack(stored));
  }


  std::optional<std::size_t>
  Encoding::find_undeclared_gap(const std::vector<double> &stored,
                                const std::size_t          row_length) const
  {
    const auto [low, high] = std::minmax_element(stored.begin(),
                                                 stored.end(),
                                                 [&](const double a, const double b) {
                                                   return with_sign(a) < with_sign(b);
                                                 });
    if (*low == *high)
      return *low == doubtful_fill ||
                 (is_round_mark(unpack(*low)) && std::abs(unpack(*low)) >= 999) ?
               std::optional<std::size_t>(0) :
               std::nullopt;

    // Several marks must not hide each other, so they are peeled off from both ends.
    std::vector<double> customary;
    const auto          is_other_mark = [&](const double number) {
      return std::find(customary.begin(), customary.end(), number) != customary.end();
    };
    for (const double direction : {-1, 1})
      for (bool is_mark = true; is_mark && customary.size() < 8;)
        {
          const double extreme = *std::max_element(
            stored.begin(), stored.end(), [&](const double a, const double b) {
              return std::pair(!is_other_mark(a), direction * with_sign(a)) <
                     std::pair(!is_other_mark(b), direction * with_sign(b));
            });
          is_mark = !is_other_mark(extreme) && is_customary_mark(extreme);
          if (is_mark)
            customary.push_back(extreme);
        }

    for (const double suspect : {*low, *high, doubtful_fill.value_or(*low)})
      {
        // Find the largest step between neighbours that leads to the suspect, and the
        // largest step elsewhere.
        double step_to_it = 0;
        double other_step = 0;
        for (std::size_t i = 0; i < stored.size(); ++i)
          for (const std::size_t j : neighbours_of(i, row_length, stored.size()))
            {
              const double step = std::abs(with_sign(stored[i]) - with_sign(stored[j]));
              if (stored[i] == suspect || stored[j] == suspect)
                step_to_it = std::max(step_to_it, step);
              else if (!is_other_mark(stored[i]) && !is_other_mark(stored[j]))
                other_step = std::max(other_step, step);
            }
        if (is_customary_mark(suspect) ?
              step_to_it > 3 * other_step :
              step_to_it > 100 * other_step && std::abs(unpack(suspect)) > 1000)
          return std::find(stored.begin(), stored.end(), suspect) - stored.begin();
        if (step_to_it > 5 * other_step)
          variable.warn(
            "has the number " + format_rounded(suspect, 7) +
            ", which sticks far out of its neighbours. Check that it is no fill value.");
      }

    if ((*low == doubtful_fill || *high == doubtful_fill) &&
        integer_types.at(variable.type).n_bits > 8)
      variable.warn(
        "has the number " + format_exact(*doubtful_fill) +
        ", which NetCDF leaves where nothing was written. It fits its neighbours, and is "
        "taken as a value; to be sure of that, give the variable a _FillValue.");
    return {};
  }


  void
  Encoding::warn_of_overflow(const std::vector<double> &stored,
                             const std::size_t          row_length) const
  {
    if (!is_integer(variable.type))
      return;
    // An overflow makes a field rough, unless its numbers are taken modulo their range.
    const double span      = std::ldexp(1, integer_types.at(variable.type).n_bits);
    double       roughness = 0, modular_roughness = 0;
    for (std::size_t i = 0; i < stored.size(); ++i)
      for (const unsigned int axis : {0, 1})
        {
          const std::size_t j    = neighbours_of(i, row_length, stored.size())[axis];
          const std::size_t k    = neighbours_of(j, row_length, stored.size())[axis];
          const double      bend = k == j ? 0 :
                                            with_sign(stored[i]) - 2 * with_sign(stored[j]) +
                                         with_sign(stored[k]);
          roughness += std::pow(bend, 2);
          modular_roughness += std::pow(std::remainder(bend, span), 2);
        }
    if (roughness > 3 * modular_roughness)
      variable.warn(
        "jumps by the whole range of its integers, as if they had overflowed. Write it "
        "again unpacked, or with a scale_factor and an add_offset that fit; in xarray, "
        "drop its encoding first.");
  }


  std::vector<double>
  read_values(const NetCDFFile::Variable     &variable,
              const std::vector<std::size_t> &start,
              const std::vector<std::size_t> &count)
  {
    std::vector<double> values = variable.read_stored(start, count);
    const Encoding      encoding(variable, values);
    for (double &number : values)
      number = encoding.value(number);
    return values;
  }
} // namespace SphereFlow::IO
