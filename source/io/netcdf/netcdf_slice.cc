#include "io/netcdf/netcdf_slice.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "discretization/global_grid.h"
#include "io/netcdf/netcdf_axes.h"
#include "io/netcdf/netcdf_encoding.h"

namespace SphereFlow::IO
{
  Slice
  read_slice(const NetCDFFile::Variable &variable, const NetCDFRequest &request)
  {
    const std::array<HorizontalAxis, 2> axes = find_horizontal_axes(variable);
    const HorizontalAxis               &y    = axes[0];
    const HorizontalAxis               &x    = axes[1];
    const Latitudes  latitudes  = recognize_latitudes(y.degrees, variable.place());
    const Longitudes longitudes = recognize_longitudes(x.degrees, variable.place());
    const Selection  selection  = select(variable, {y.position, x.position}, request);

    std::vector<std::size_t>  count(variable.dimensions.size(), 1);
    const std::size_t         n_y = count[y.position] = y.degrees.size();
    const std::size_t         n_x = count[x.position] = x.degrees.size();
    const bool                has_rings               = y.position < x.position;
    const std::vector<double> stored = variable.read_stored(selection.start, count);
    const Encoding            encoding(variable, stored);

    const auto refuse = [&](const std::size_t index, const std::string &reason) {
      const auto is_missing = [&](const double number) {
        return number == stored[index] || encoding.defect(number) != nullptr;
      };
      if (std::all_of(stored.begin(), stored.end(), is_missing))
        throw ExcBadInput(variable.place() + selection.description +
                          ": the whole slice is empty, with each value missing (" +
                          reason + "). Choose another slice, or check the file.");
      throw ExcBadInput(
        variable.place() + selection.description + ": a value is missing at latitude " +
        format_rounded(y.degrees[has_rings ? index / n_x : index % n_y] + 0., 6) +
        ", longitude " +
        format_rounded(x.degrees[has_rings ? index % n_x : index / n_y] + 0., 6) + " (" +
        reason +
        "). Fill the gaps, as with 'cdo setmisstodis', or choose a level above the "
        "ground.");
    };

    GridField field{latitudes.rings,
                    static_cast<unsigned int>(longitudes.indices.size()),
                    longitudes.first,
                    {}};
    for (const std::size_t j : latitudes.indices)
      for (const std::size_t i : longitudes.indices)
        {
          const std::size_t index = has_rings ? j * n_x + i : i * n_y + j;
          field.values.push_back(encoding.value(stored[index]));
          if (std::isnan(field.values.back()))
            refuse(index, encoding.defect(stored[index]));
        }
    if (const std::optional<std::size_t> gap =
          encoding.find_undeclared_gap(stored, has_rings ? n_x : n_y))
      refuse(*gap,
             "the number " + format_rounded(stored[*gap], 7) +
               " there looks like a fill value, though no attribute says so");
    encoding.warn_of_overflow(stored, has_rings ? n_x : n_y);

    return {field,
            selection,
            in_quotes(variable.name) + " (" + std::to_string(n_y) + " x " +
              std::to_string(n_x) + (latitudes.is_gaussian ? " Gaussian" : " regular") +
              " grid" + selection.description + ")"};
  }
} // namespace SphereFlow::IO
