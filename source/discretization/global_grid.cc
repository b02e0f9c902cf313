#include "discretization/global_grid.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "discretization/sampling.h"

#include <numeric>

namespace SphereFlow
{
  namespace
  {
    /**
     * Rounding may have moved a coordinate by this many grid spacings. Different kinds of
     * grid are 0.24 spacings or more apart, so the slack does not confuse them.
     */
    constexpr double slack = 0.1;


    [[noreturn]] void
    refuse(const std::vector<double> &coordinates,
           const std::string         &axis,
           const bool                 is_regional,
           const std::string         &place)
    {
      const auto [low, high] =
        std::minmax_element(coordinates.begin(), coordinates.end());
      throw ExcBadInput(
        place + ": the " + std::to_string(coordinates.size()) + " " + axis + " from " +
        format_rounded(*low, 6) + " to " + format_rounded(*high, 6) + " degrees " +
        (is_regional ? "cover only a part of the sphere. A regional grid cannot be used; "
                       "give a global field." :
                       "are not those of a Gaussian or regular grid. Interpolate to one, "
                       "for example with 'cdo remapbil,r360x181'."));
    }


    void
    require_usable(const std::vector<double> &coordinates,
                   const std::string         &axis,
                   const std::string         &place)
    {
      if (coordinates.size() < 3)
        throw ExcBadInput(place + " has only " + std::to_string(coordinates.size()) +
                          " " + axis + ". Give a global field.");
      for (std::size_t i = 0; i < coordinates.size(); ++i)
        if (!std::isfinite(coordinates[i]))
          throw ExcBadInput(place + ": the " + axis + " have a missing value at index " +
                            std::to_string(i) + ". Repair the coordinates.");
    }


    /**
     * Return @p n equally spaced rings from north to south. The gaps to the poles are
     * given in units of the spacing.
     */
    std::vector<Harmonics::Ring>
    regular_rings(const std::size_t n, const double north_gap, const double south_gap)
    {
      std::vector<Harmonics::Ring> rings;
      const double                 n_spacings = double(n - 1) + north_gap + south_gap;
      for (std::size_t j = 0; j < n; ++j)
        rings.push_back(Harmonics::Ring::at_fraction(double(j) + north_gap, n_spacings));
      return rings;
    }
  } // namespace


  Latitudes
  recognize_latitudes(const std::vector<double> &coordinates, const std::string &place)
  {
    require_usable(coordinates, "latitudes", place);
    const std::size_t        n = coordinates.size();
    std::vector<std::size_t> indices(n);
    std::iota(indices.begin(), indices.end(), 0);
    std::sort(indices.begin(),
              indices.end(),
              [&](const std::size_t a, const std::size_t b) {
                return coordinates[a] > coordinates[b];
              });

    std::vector<std::vector<Harmonics::Ring>> grids = {Harmonics::gauss_rings(n)};
    for (const double north_gap : {0., 0.5, 1.})
      for (const double south_gap : {0., 0.5, 1.})
        grids.push_back(regular_rings(n, north_gap, south_gap));
    const double spacing = 180. / double(n);
    for (const std::vector<Harmonics::Ring> &rings : grids)
      if (std::equal(rings.begin(),
                     rings.end(),
                     indices.begin(),
                     [&](const Harmonics::Ring &ring, const std::size_t index) {
                       return std::abs(
                                std::atan2(double(ring.mu), double(ring.cos_latitude)) /
                                  degrees -
                                coordinates[index]) <= slack * spacing;
                     }))
        return {rings, indices, &rings == grids.data()};

    const double span = coordinates[indices.front()] - coordinates[indices.back()];
    refuse(coordinates, "latitudes", span < 180 - 2 * span / double(n - 1), place);
  }


  Longitudes
  recognize_longitudes(const std::vector<double> &coordinates, const std::string &place)
  {
    require_usable(coordinates, "longitudes", place);
    std::size_t n = coordinates.size();
    if (std::abs(std::remainder(coordinates.back() - coordinates.front(), 360.)) <=
        slack * 360 / double(n))
      --n; // The first column is repeated at the end.
    const double spacing = 360. / double(n);

    // Find the place of each column, in spacings east of the first column, and how far
    // the column is from that place.
    std::vector<std::size_t> indices(n, n);
    double                   mean_error    = 0;
    double                   largest_error = 0;
    for (std::size_t i = 0; i < n; ++i)
      {
        const double position =
          std::fmod(std::fmod(coordinates[i] - coordinates[0], 360.) + 360, 360.) /
          spacing;
        indices[std::size_t(std::round(position)) % n] = i;
        mean_error += (position - std::round(position)) / double(n);
        largest_error =
          std::max(largest_error, std::abs(position - std::round(position)));
      }
    if (largest_error > 2 * slack || std::count(indices.begin(), indices.end(), n) > 0)
      refuse(coordinates,
             "longitudes",
             std::abs(std::remainder(coordinates[1] - coordinates[0], 360.)) * double(n) <
               360 - spacing / 2,
             place);

    // A grid is taken to start on a multiple of half a spacing, unless its start is
    // further from one than rounding explains.
    const double first   = coordinates[0] / spacing + mean_error;
    const double nearest = std::round(2 * first) / 2;
    return {(std::abs(first - nearest) <= largest_error + 1e-5 / spacing ? nearest :
                                                                           first) *
              spacing * degrees,
            indices};
  }
} // namespace SphereFlow
