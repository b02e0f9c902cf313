#include "discretization/geometry/map_family.h"

#include <sphereflow/exceptions.h>
#include <sphereflow/number_format.h>

#include <deal.II/base/symmetric_tensor.h>

#include "discretization/geometry/conformal_map.h"

namespace SphereFlow
{
  namespace
  {
    /** A map with a larger misfit than this is of no use. */
    constexpr double largest_misfit = 0.05;

    /** Return the degree that follows @p degree in the fixed list. */
    unsigned int
    next_rung(const unsigned int degree)
    {
      return degree < MapFamily::least_degree ? 2 * degree : degree * 3 / 2;
    }


    std::vector<dealii::Tensor<1, 3>>
    find_symmetry_axes(const LevelSet &level_set, const TriangleMesh &mesh)
    {
      // A motion `spin cross x + shift` has no normal part if it is a symmetry. The sum
      // of the squares of that part is a quadratic form, from which the shift is
      // eliminated.
      const double         size = mesh.radius();
      dealii::Tensor<2, 3> spins, mixed, shifts;
      for (std::size_t v = 0; v < mesh.points.size(); v += 1 + mesh.points.size() / 2000)
        {
          const dealii::Point<3> x =
            level_set.descend(mesh.points[v], size).value_or(mesh.points[v]);
          const dealii::Tensor<1, 3> n = level_set.normal(x);
          const dealii::Tensor<1, 3> arm =
            dealii::cross_product_3d(x - mesh.points[0], n) / size;
          spins += dealii::outer_product(arm, arm);
          mixed += dealii::outer_product(arm, n);
          shifts += dealii::outer_product(n, n);
        }
      const auto pairs =
        dealii::eigenvectors(dealii::symmetrize(spins - mixed * dealii::invert(shifts) *
                                                          dealii::transpose(mixed)),
                             dealii::SymmetricTensorEigenvectorMethod::jacobi);

      const double rounding = 1e-13 * dealii::trace(shifts);
      const auto   unit     = dealii::Point<3>::unit_vector;
      if (pairs[0].first < rounding)
        return {unit(0), unit(1), unit(2)};
      if (pairs[2].first > rounding)
        return {};
      for (unsigned int d = 0; d < 3; ++d)
        if (dealii::cross_product_3d(pairs[2].second, unit(d)).norm() < 1e-10)
          return {unit(d)};
      return {pairs[2].second};
    }


    [[noreturn]] void
    fail_on_degree(const unsigned int degree, const std::string &evidence)
    {
      throw ExcBadInput(
        "the surface is too long, or too sharply curved, for the degree " +
        std::to_string(degree) + ": " + evidence +
        ". Raise 'Discretization/Degree', or choose a rounder shape.");
    }
  } // namespace


  MapFamily::MapFamily(LevelSet given_level_set, const unsigned int fixed_degree)
    : level_set(std::move(given_level_set))
    , first_map(triangulate(level_set))
    , symmetry_axes(find_symmetry_axes(level_set, first_map.mesh))
    , fixed_degree(fixed_degree)
    , crowding(first_map.crowding())
  {
    // The radius comes from one map, so that all maps of the family share it.
    radius = std::sqrt(fit_for(least_degree).area / (4 * dealii::numbers::PI));
  }


  MapFamily::~MapFamily() = default;


  const MapFit &
  MapFamily::fit_for(const unsigned int degree)
  {
    const double  size = first_map.mesh.radius();
    const MapFit *last = nullptr;
    for (unsigned int rung = 16;; rung = next_rung(rung))
      {
        const unsigned int own =
          rung > least_degree && 5 * rung > 4 * degree ? degree : rung;
        if (fits.count(own) == 0)
          fits[own] = fit_map(level_set,
                              size,
                              last != nullptr ? last->embedding : first_map.project(own),
                              own);
        const MapFit &fit = fits.at(own);

        // Rounding leaves a misfit that grows with the degree.
        if (last != nullptr && last->misfit < 1e-9 && fit.misfit > last->misfit)
          return *last;
        if (own == degree || fit.is_exact())
          return fit;
        last = &fit;
      }
  }


  std::shared_ptr<const ConformalMap>
  MapFamily::map_for(unsigned int degree)
  {
    const std::lock_guard lock(mutex);
    degree = fixed_degree > 0 ? fixed_degree : degree;

    // The ends need several waves, and a sphere's rough map has a crowding of up to 1.5.
    if (!(5 * (crowding - 1.5) < degree))
      fail_on_degree(degree,
                     "its map from the sphere stretches the ends " +
                       format_rounded(crowding, 2) + " times as much as the whole");
    const MapFit &fit = fit_for(std::max(degree, least_degree));
    if (!(fit.misfit <= largest_misfit))
      fail_on_degree(std::max(degree, least_degree),
                     "its map from the sphere has the misfit " +
                       format_rounded(fit.misfit, 2));
    std::unique_ptr<ConformalMap> &map = maps[&fit];
    if (!map)
      map = std::make_unique<ConformalMap>(*this, fit);
    return {shared_from_this(), map.get()};
  }
} // namespace SphereFlow
