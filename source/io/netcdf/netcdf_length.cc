#include <sphereflow/io/netcdf_length.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <vector>

namespace SphereFlow::IO
{
  namespace
  {
    double
    padded(const double n_bytes)
    {
      return 4 * std::ceil(n_bytes / 4);
    }


    /**
     * A ClassicHeader reads through the header of a file in the format CDF-1, CDF-2 or
     * CDF-5. Past the end of the file, all numbers read as 0.
     */
    class ClassicHeader
    {
    public:
      explicit ClassicHeader(const std::filesystem::path &path)
        : file(path, std::ios::binary)
        , version(take(3) == 0x434446 ? int(take(1)) : 0)
      {}

      double
      take(const int n_bytes)
      {
        double number = 0;
        for (int i = 0; i < n_bytes; ++i)
          number = 256 * number + std::max(file.get(), 0);
        return number;
      }

      double
      take_count()
      {
        return take(version == 5 ? 8 : 4);
      }

      double
      take_type_size()
      {
        constexpr std::array<double, 12> sizes = {1, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
        return sizes[std::size_t(std::min(take(4), 11.))];
      }

      /** Call @p take_rest after the name of each item of a list. */
      template <typename Function>
      void
      take_list(const Function &take_rest)
      {
        take(4);
        for (auto n = std::size_t(std::min(take_count(), 1e9)); n > 0 && file; --n)
          {
            skip(take_count());
            take_rest();
          }
      }

      void
      skip_attributes()
      {
        take_list([&] {
          const double size = take_type_size();
          skip(size * take_count());
        });
      }

      std::ifstream file;
      const int     version;

    private:
      void
      skip(const double n_bytes)
      {
        file.seekg(std::streamoff(padded(std::min(n_bytes, 1e15))), std::ios::cur);
      }
    };
  } // namespace


  std::optional<double>
  classic_netcdf_length(const std::filesystem::path     &path,
                        const std::optional<std::size_t> n_records)
  {
    ClassicHeader header(path);
    if (header.version != 1 && header.version != 2 && header.version != 5)
      return {};
    // All bits are set in the count of a file that was written as a stream.
    const double claimed = header.take_count();
    const double count   = n_records ? double(*n_records) :
                           claimed == 0xFFFFFFFF || claimed >= 0x1p64 ? 0 :
                                                                        claimed;

    std::vector<double> dimensions;
    header.take_list([&] { dimensions.push_back(header.take_count()); });
    header.skip_attributes();

    double              length           = 0;
    double              first_record_end = 0;
    std::vector<double> record_sizes;
    header.take_list([&] {
      double size        = 1;
      bool   has_records = false;
      for (auto n = std::size_t(std::min(header.take_count(), 1e4)); n > 0; --n)
        if (const double id = header.take_count();
            id < double(dimensions.size()) && dimensions[std::size_t(id)] > 0)
          size *= dimensions[std::size_t(id)];
        else
          has_records = true;
      header.skip_attributes();
      size *= header.take_type_size();
      header.take_count(); // Skip the stated size, which overflows for large variables.
      double &end = has_records ? first_record_end : length;
      end         = std::max(end, header.take(header.version == 1 ? 4 : 8) + size);
      if (has_records)
        record_sizes.push_back(size);
    });
    if (!header.file)
      return HUGE_VAL;

    double record_size = 0;
    for (const double size : record_sizes)
      record_size += record_sizes.size() > 1 ? padded(size) : size;
    return std::max({double(header.file.tellg()),
                     length,
                     count > 0 ? first_record_end + (count - 1) * record_size : 0});
  }
} // namespace SphereFlow::IO
