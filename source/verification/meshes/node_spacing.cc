#include "verification/meshes/node_spacing.h"

#include <deal.II/lac/vector.h>

#include "verification/meshes/node_families.h"

#include <numeric>

namespace SphereFlow::Verification
{
  namespace
  {
    using dealii::Point;
    using dealii::Tensor;
    using Places = std::vector<Point<3>>;


    /**
     * An AffineCell is the affine image of the reference cell that fits given corners.
     */
    struct AffineCell
    {
      AffineCell(const IO::CellLayout &layout, const Places &nodes)
      {
        const unsigned int n = layout.n_corners();
        for (unsigned int c = 0; c < n; ++c)
          {
            centre += nodes[c] / double(n);
            reference_centre += layout.nodes[c] / double(n);
          }
        Tensor<2, 3> moments;
        moments[2][2] = layout.dimension == 2 ? 1 : 0;
        for (unsigned int c = 0; c < n; ++c)
          {
            const Tensor<1, 3> offset = layout.nodes[c] - reference_centre;
            moments += dealii::outer_product(offset, offset);
            axes += dealii::outer_product(offset, nodes[c] - centre);
          }
        axes = dealii::invert(moments) * axes;
        if (layout.dimension == 2)
          axes[2] = dealii::cross_product_3d(axes[0], axes[1]);
      }

      bool
      is_degenerate() const
      {
        return !(std::abs(dealii::determinant(axes)) >
                 1e-3 * axes[0].norm() * axes[1].norm() * axes[2].norm());
      }

      Point<3> centre;
      Point<3> reference_centre;
      /** The rows are the images of the axes. The last of a surface cell is a normal. */
      Tensor<2, 3> axes;
    };


    /**
     * Return the mean places of the nodes in the affine cells of some cells of
     * @p element, or none if all those cells are degenerate. The nodes of a surface cell
     * get there along its normal, or @p along_rays from the centre of the sphere.
     */
    Places
    mean_places(const MeshField                            &mesh,
                const std::vector<const MeshField::Cell *> &cells,
                const bool                                  along_rays)
    {
      const IO::CellLayout &layout = cells[0]->element->layout;
      Places                means(layout.nodes.size());
      double                count = 0;
      for (std::size_t c = 0; c < cells.size(); c += cells.size() / 500 + 1)
        {
          Places nodes;
          for (const unsigned int node : cells[c]->nodes)
            nodes.push_back(mesh.points[node]);
          if (const AffineCell flat(layout, nodes); along_rays)
            for (Point<3> &node : nodes)
              node *= (flat.centre * flat.axes[2]) / (node * flat.axes[2]);
          const AffineCell flat(layout, nodes);
          if (flat.is_degenerate())
            continue;
          ++count;
          const Tensor<2, 3> inverse = dealii::invert(flat.axes);
          for (std::size_t n = 0; n < nodes.size(); ++n)
            {
              Point<3> place = flat.reference_centre + (nodes[n] - flat.centre) * inverse;
              place[2] *= layout.dimension - 2;
              means[n] += (place - means[n]) / count;
            }
        }
      return count > 0 ? means : Places();
    }


    /**
     * Return how far the @p measured places are from a function of the @p assumed ones
     * that is a polynomial, for each of its degrees from 2 to just below the order.
     */
    std::vector<double>
    misfits_of(const Places &measured, const Places &assumed, const Element &element)
    {
      using Vector = dealii::Vector<double>;
      std::array<Vector, 3> rests;
      for (unsigned int d = 0; d < 3; ++d)
        {
          rests[d].reinit(measured.size());
          for (std::size_t n = 0; n < measured.size(); ++n)
            rests[d][n] = measured[n][d];
        }

      // The monomials are made orthonormal one by one, and taken off the coordinates.
      std::vector<Vector> basis;
      const auto          take_off = [&](const std::array<unsigned int, 3> &powers) {
        Vector monomial(assumed.size());
        for (std::size_t n = 0; n < assumed.size(); ++n)
          monomial[n] = std::pow(2 * assumed[n][0] - 1, powers[0]) *
                        std::pow(2 * assumed[n][1] - 1, powers[1]) *
                        std::pow(2 * assumed[n][2] - 1, powers[2]);
        for (const Vector &earlier : basis)
          monomial.add(-(monomial * earlier), earlier);
        basis.push_back(monomial /= monomial.l2_norm());
        for (Vector &rest : rests)
          rest.add(-(rest * monomial), monomial);
      };

      std::vector<double> misfits;
      for (unsigned int degree = 0; degree < element.order; ++degree)
        {
          for (const Point<3> &node : element.layout.nodes)
            {
              std::array<unsigned int, 3> powers{};
              for (unsigned int d = 0; d < 3; ++d)
                powers[d] = std::lround(element.degrees[d] * node[d]);
              if (degree == (element.layout.is_simplex ?
                               powers[0] + powers[1] + powers[2] :
                               std::max({powers[0], powers[1], powers[2]})))
                take_off(powers);
            }
          if (degree >= 2)
            misfits.push_back(std::max(
              {rests[0].linfty_norm(), rests[1].linfty_norm(), rests[2].linfty_norm()}));
        }
      return misfits;
    }


    /**
     * Return the mean square of the bend of the @p cells. That is how far a node between
     * two corners is off their straight line at most, relative to their distance.
     */
    double
    mean_square_bend(const MeshField                            &mesh,
                     const std::vector<const MeshField::Cell *> &cells)
    {
      const auto offset = [](const Point<3> &a, const Point<3> &b, const Point<3> &node) {
        return dealii::cross_product_3d(node - a, b - a).norm() / (b - a).norm_square();
      };
      const IO::CellLayout &layout = cells[0]->element->layout;
      std::vector<double>   bends(cells.size());
      for (unsigned int a = 0; a < layout.n_corners(); ++a)
        for (unsigned int b = 0; b < a; ++b)
          for (std::size_t n = layout.n_corners(); n < layout.nodes.size(); ++n)
            if (offset(layout.nodes[a], layout.nodes[b], layout.nodes[n]) < 1e-6)
              for (std::size_t c = 0; c < cells.size(); ++c)
                {
                  const std::vector<unsigned int> &nodes = cells[c]->nodes;
                  bends[c]                               = std::fmax(bends[c],
                                       std::min(offset(mesh.points[nodes[a]],
                                                       mesh.points[nodes[b]],
                                                       mesh.points[nodes[n]]),
                                                1.));
                }
      return std::inner_product(bends.begin(), bends.end(), bends.begin(), 0.) /
             double(bends.size());
    }


    double
    largest_distance(const Places &a, const Places &b)
    {
      double largest = 0;
      for (std::size_t n = 0; n < a.size(); ++n)
        largest = std::max(largest, a[n].distance(b[n]));
      return largest;
    }


    bool
    are_apart(const Places &places, const double least)
    {
      for (std::size_t a = 0; a < places.size(); ++a)
        for (std::size_t b = 0; b < a; ++b)
          if (!(places[a].distance(places[b]) > least))
            return false;
      return true;
    }
  } // namespace


  std::optional<NodeSpacing>
  find_node_spacing(const MeshField &mesh, const Element &element)
  {
    std::vector<const MeshField::Cell *> cells;
    for (const MeshField::Cell &cell : mesh.cells)
      if (cell.element == &element)
        cells.push_back(&cell);
    if (element.order < 2 || cells.empty())
      return {};

    // The product of the misfits compares the spacings without a scale for any degree.
    // A later spacing must fit twice as well, so that rounding breaks no tie.
    const std::vector<NodeSpacing> spacings = known_spacings(element);
    const NodeSpacing             *best     = spacings.data();
    Places                         measured;
    double                         least = HUGE_VAL, quadratic_misfit = 0;
    for (const NodeSpacing &spacing : spacings)
      for (const bool along_rays : {false, true})
        {
          Places means =
            along_rays && mesh.is_cut ? Places() : mean_places(mesh, cells, along_rays);
          if (means.empty())
            continue;
          const std::vector<double> misfits = misfits_of(means, spacing.places, element);
          double                    product = 1;
          for (const double misfit : misfits)
            product *= misfit + 1e-10;
          if (product < least / 2)
            {
              least            = product;
              best             = &spacing;
              measured         = std::move(means);
              quadratic_misfit = misfits.empty() ? 0 : misfits[0];
            }
        }

    // Curvature explains a misfit in proportion to the square of the bend. Nodes that
    // are far from their places are listed in another order.
    if (!measured.empty() &&
        (quadratic_misfit > 0.002 + 1.3 * mean_square_bend(mesh, cells) ||
         largest_distance(measured, best->places) > 0.3) &&
        are_apart(measured, 0.1 / (element.order * element.order)))
      return NodeSpacing{"", measured};
    return best == spacings.data() ? std::nullopt : std::optional(*best);
  }
} // namespace SphereFlow::Verification
