#include "verification/meshes/mesh_norms.h"

#include "base/threads.h"
#include "verification/meshes/cut_cell.h"

#include "discretization/geometry/conformal_map.h"
#include <map>

namespace SphereFlow::Verification
{
  namespace
  {
    using dealii::Point;
    using dealii::Tensor;


    Tensor<1, 3>
    value_at(const std::vector<double> &values,
             const unsigned int         n_components,
             const std::size_t          index)
    {
      Tensor<1, 3> value;
      std::copy_n(&values[index * n_components], n_components, &value[0]);
      return value;
    }


    /**
     * A Sample is a field at a quadrature point. Each row of the gradient is the gradient
     * of one component.
     */
    struct Sample
    {
      Tensor<1, 3> value;
      Tensor<2, 3> gradient;
    };


    std::vector<Sample>
    samples_of(const SpectralFunction      &function,
               const std::vector<Point<3>> &points,
               const bool                   has_gradients = true)
    {
      const unsigned int              n      = function.n_components;
      const std::vector<double>       values = function.values_at(points);
      const std::vector<Tensor<1, 3>> gradients =
        has_gradients ? function.gradients_at(points) :
                        std::vector<Tensor<1, 3>>(values.size());
      std::vector<Sample> samples(points.size());
      for (std::size_t p = 0; p < points.size(); ++p)
        {
          samples[p].value = value_at(values, n, p);
          std::copy_n(&gradients[p * n], n, &samples[p].gradient[0]);
        }
      return samples;
    }


    void
    add_sample(const double     weight,
               const Locus     &locus,
               const Sample    &difference,
               const Sample    &reference,
               FieldDifference &sums)
    {
      sums.difference.add(weight, difference.value);
      sums.difference.gradient_square += weight * difference.gradient.norm_square();
      sums.reference.add(weight, reference.value);
      sums.reference.gradient_square += weight * reference.gradient.norm_square();

      sums.rotation.add(weight, locus, difference.value);
      const Tensor<1, 3> &outward = locus.outward;
      const double        normal  = difference.value * outward / outward.norm();
      sums.normal_square += weight * normal * normal;
      sums.tangential_square +=
        weight * dealii::cross_product_3d(outward, difference.value).norm_square() /
        outward.norm_square();
      sums.divergence_square +=
        weight * std::pow(dealii::trace(difference.gradient) -
                            locus.curvatures * normal / outward.norm(),
                          2);
    }


    /**
     * A CellSampler collects the quadrature points of some cells and the field there, so
     * that the reference is evaluated for many points at once.
     */
    class CellSampler
    {
    public:
      /** Sample the cells from @p begin up to, but not including, @p end. */
      CellSampler(const MeshField   &mesh,
                  const unsigned int degree,
                  const std::size_t  begin,
                  const std::size_t  end)
        : mesh(mesh)
        , degree(degree)
      {
        for (std::size_t c = begin; c < end; ++c)
          if (mesh.is_cut)
            add_cut_cell(c);
          else
            add_surface_cell(c);
      }

      FieldDifference
      compare_with(const SpectralFunction &reference) const
      {
        std::vector<Sample> all = samples_of(reference, points, !mesh.is_on_cells);
        FieldDifference     sums;
        for (std::size_t q = 0; q < points.size(); ++q)
          {
            Sample &expected = all[q];
            expected.gradient -=
              dealii::outer_product(expected.gradient * normals[q], normals[q]);
            add_sample(weights[q],
                       {mesh.geometry, points[q]},
                       {samples[q].value - expected.value,
                        samples[q].gradient - expected.gradient},
                       expected,
                       sums);
          }
        return sums;
      }

    private:
      /**
       * Return a number of Gauss points in each direction that is enough for the square
       * of an interpolation error, and for the waves of the reference.
       */
      unsigned int
      n_points_for(const MeshField::Cell &cell, const double diameter) const
      {
        return std::max(cell.element->order + (diameter > 0.25 ? 3 : 2),
                        3 + static_cast<unsigned int>(
                              std::min(0.35 * degree * diameter, 40.)));
      }

      void
      add_surface_cell(const std::size_t c)
      {
        const MeshField::Cell        &cell = mesh.cells[c];
        const unsigned int            n    = n_points_for(cell, mesh.diameter_of(cell));
        const SurfaceRule            &rule = get_rule(cell.element->layout.is_simplex, n);
        std::vector<Element::Shapes> &shapes = shapes_by_rule[{cell.element, n}];
        for (std::size_t q = shapes.size(); q < rule.points.size(); ++q)
          shapes.push_back(cell.element->shapes_at(rule.points[q]));

        for (std::size_t q = 0; q < rule.points.size(); ++q)
          {
            auto [point, derivatives] = mesh.map(cell, shapes[q]);
            const Tensor<1, 3> normal =
              dealii::cross_product_3d(derivatives[0], derivatives[1]);
            // A cell may have no area, as at the poles of a latitude-longitude mesh.
            if (const double area = normal.norm(); area > 1e-14)
              {
                derivatives[2] = normal / area;
                add_point(c,
                          shapes[q],
                          point,
                          derivatives,
                          derivatives[2],
                          rule.weights[q] * area);
              }
          }
      }

      void
      add_cut_cell(const std::size_t c)
      {
        const MeshField::Cell &cell        = mesh.cells[c];
        const double           diameter    = mesh.diameter_of(cell);
        const unsigned int     n_divisions = n_divisions_for(diameter);
        const SurfaceRule     &rule =
          get_rule(true, n_points_for(cell, diameter / n_divisions));
        for (const auto &[corners, reference_corners] : cut(mesh, cell, n_divisions))
          for (std::size_t q = 0; q < rule.points.size(); ++q)
            {
              const auto interpolate = [&](const std::array<Point<3>, 3> &x) {
                return x[0] + rule.points[q][0] * (x[1] - x[0]) +
                       rule.points[q][1] * (x[2] - x[0]);
              };
              const Point<3>     flat = interpolate(corners);
              const Locus        locus(mesh.geometry, flat);
              const Point<3>    &point = locus.foot;
              const Tensor<1, 3> normal =
                mesh.geometry.is_sphere() ? point : locus.outward;
              const double area =
                std::abs(dealii::cross_product_3d(corners[1] - corners[0],
                                                  corners[2] - corners[0]) *
                         normal) /
                locus.widening;
              const Element::Shapes shapes =
                locate(mesh, cell, point, interpolate(reference_corners));
              const Tensor<2, 3> derivatives = mesh.map(cell, shapes).second;
              if (area > 0 && dealii::determinant(derivatives) != 0)
                add_point(c, shapes, point, derivatives, normal, rule.weights[q] * area);
            }
      }

      void
      add_point(const std::size_t      c,
                const Element::Shapes &shapes,
                const Point<3>        &point,
                const Tensor<2, 3>    &derivatives,
                const Tensor<1, 3>    &normal,
                const double           weight)
      {
        points.push_back(point);
        normals.push_back(normal);
        weights.push_back(weight);
        Sample           &sample = samples.emplace_back();
        const PointField &field  = mesh.field;
        if (mesh.is_on_cells)
          {
            sample.value = value_at(field.values, field.n_components, c);
            return;
          }

        const std::vector<unsigned int> &nodes = mesh.cells[c].nodes;
        for (std::size_t n = 0; n < nodes.size(); ++n)
          {
            const Tensor<1, 3> value =
              value_at(field.values, field.n_components, nodes[n]);
            sample.value += shapes.values[n] * value;
            sample.gradient += dealii::outer_product(value, shapes.gradients[n]);
          }
        sample.gradient =
          sample.gradient * dealii::transpose(dealii::invert(derivatives));
        sample.gradient -= dealii::outer_product(sample.gradient * normal, normal);
      }

      const SurfaceRule &
      get_rule(const bool is_triangle, const unsigned int n)
      {
        return rules.try_emplace({is_triangle, n}, is_triangle, n).first->second;
      }

      const MeshField                                     &mesh;
      const unsigned int                                   degree;
      std::map<std::pair<bool, unsigned int>, SurfaceRule> rules;
      std::map<std::pair<const Element *, unsigned int>, std::vector<Element::Shapes>>
        shapes_by_rule;

      std::vector<Point<3>>     points;
      std::vector<Tensor<1, 3>> normals;
      std::vector<double>       weights;
      std::vector<Sample>       samples;
    };
  } // namespace


  void
  Integrals::add(const double weight, const Tensor<1, 3> &value)
  {
    add({weight, weight * value[0], weight * value.norm_square(), 0, value.norm()});
  }


  void
  Integrals::add(const Integrals &other)
  {
    area += other.area;
    sum += other.sum;
    square += other.square;
    gradient_square += other.gradient_square;
    maximum = std::max(maximum, other.maximum);
  }


  double
  Integrals::deviation() const
  {
    return std::isfinite(square) ? std::sqrt(std::max(square - sum * (sum / area), 0.)) :
                                   HUGE_VAL;
  }


  FieldDifference
  integrate_difference(const MeshField        &mesh,
                       const SpectralFunction &reference,
                       const unsigned int      degree)
  {
    // The chunks are added up in order, so that the threads change no digit.
    constexpr std::size_t        chunk_size = 256;
    std::vector<FieldDifference> chunks((mesh.cells.size() + chunk_size - 1) /
                                        chunk_size);
    for_each_item(chunks.size(), n_threads(), [&](const std::size_t chunk, unsigned int) {
      const std::size_t begin = chunk * chunk_size;
      const std::size_t end   = std::min(begin + chunk_size, mesh.cells.size());
      chunks[chunk] = CellSampler(mesh, degree, begin, end).compare_with(reference);
    });

    FieldDifference total;
    total.has_gradients = !mesh.is_on_cells;
    for (const FieldDifference &chunk : chunks)
      {
        total.difference.add(chunk.difference);
        total.reference.add(chunk.reference);
        total.rotation.add(chunk.rotation);
        total.normal_square += chunk.normal_square;
        total.tangential_square += chunk.tangential_square;
        total.divergence_square += chunk.divergence_square;
      }
    // Gauss points miss the nodes, where a maximum may well be.
    if (!mesh.is_cut && !mesh.is_on_cells)
      {
        const FieldDifference at_nodes = sum_difference(mesh, reference);
        total.difference.maximum =
          std::max(total.difference.maximum, at_nodes.difference.maximum);
        total.reference.maximum =
          std::max(total.reference.maximum, at_nodes.reference.maximum);
      }
    return total;
  }


  FieldDifference
  integrate_difference(const SpectralFunction &field,
                       const SpectralFunction &reference,
                       const Geometry         &geometry,
                       const unsigned int      degree)
  {
    const Embedding            &embedding = geometry.get_map()->embedding;
    const MappedGrid            mapped(embedding, std::max(degree, embedding.degree()));
    const std::vector<Point<3>> points = geometry.images(mapped.grid.points);
    const std::vector<Sample>   theirs = samples_of(field, points),
                              ours     = samples_of(reference, points);
    FieldDifference sums;
    for (std::size_t p = 0; p < points.size(); ++p)
      add_sample(mapped.area_at(p),
                 {geometry, points[p]},
                 {theirs[p].value - ours[p].value, theirs[p].gradient - ours[p].gradient},
                 ours[p],
                 sums);
    return sums;
  }


  FieldDifference
  sum_difference(const MeshField &mesh, const SpectralFunction &reference)
  {
    const unsigned int          n      = reference.n_components;
    const std::vector<Point<3>> places = mesh.places();
    const std::vector<double>   values = reference.values_at(places);
    std::vector<Locus>          loci;
    loci.reserve(places.size());
    for (const Point<3> &place : places)
      loci.emplace_back(mesh.geometry, place);

    FieldDifference sums;
    sums.has_gradients = !mesh.is_on_cells;
    for (std::size_t c = 0; c < mesh.cells.size(); ++c)
      for (const std::array<unsigned int, 3> &nodes : mesh.triangles_of(mesh.cells[c]))
        {
          std::array<Tensor<1, 3>, 3> corners, differences, expected;
          for (unsigned int v = 0; v < 3; ++v)
            {
              const std::size_t place = mesh.is_on_cells ? c : nodes[v];
              corners[v]              = mesh.is_on_cells ?
                                          mesh.geometry.foot(mesh.points[nodes[v]]).point :
                                          places[place];
              expected[v]             = value_at(values, n, place);
              differences[v] = value_at(mesh.field.values, n, place) - expected[v];
            }
          const Tensor<1, 3> normal =
            dealii::cross_product_3d(corners[1] - corners[0], corners[2] - corners[0]);
          const double area = normal.norm() / 2;
          if (area < 1e-14)
            continue;

          Tensor<2, 3> difference_gradient, expected_gradient;
          for (unsigned int v = 0; v < 3; ++v)
            {
              const Tensor<1, 3> slope =
                dealii::cross_product_3d(normal,
                                         corners[(v + 2) % 3] - corners[(v + 1) % 3]) /
                normal.norm_square();
              difference_gradient += dealii::outer_product(differences[v], slope);
              expected_gradient += dealii::outer_product(expected[v], slope);
            }
          for (unsigned int v = 0; v < 3; ++v)
            add_sample(area / 3,
                       loci[mesh.is_on_cells ? c : nodes[v]],
                       {differences[v], difference_gradient},
                       {expected[v], expected_gradient},
                       sums);
        }
    return sums;
  }


  namespace
  {
    /**
     * Set the L2 norm, the H1 norm and the maximum, which are the figures from @p first
     * on.
     */
    void
    set_norms(Measurement &result, const FieldDifference &sums, const std::size_t first)
    {
      for (const auto &[errors, integrals] :
           {std::pair{&result.difference, sums.difference},
            {&result.scale, sums.reference}})
        {
          errors->*figures[first].member = std::sqrt(integrals.square);
          errors->*figures[first + 1].member =
            sums.has_gradients ? std::sqrt(integrals.square + integrals.gradient_square) :
                                 unknown;
          errors->*figures[first + 2].member = integrals.maximum;
        }
    }
  } // namespace


  void
  set_velocity(Measurement &result, const FieldDifference &sums, const double radius)
  {
    set_norms(result, sums, 0);
    result.rotation                          = sums.rotation;
    result.difference.normal_velocity_l2     = std::sqrt(sums.normal_square);
    result.difference.tangential_velocity_l2 = std::sqrt(sums.tangential_square);
    result.scale.normal_velocity_l2          = result.scale.tangential_velocity_l2 =
      result.scale.velocity_l2;
    if (!sums.has_gradients)
      return;
    // On the sphere, the gradient of a velocity has the norm of its vorticity and
    // divergence together.
    result.difference.divergence_l2 = std::sqrt(sums.divergence_square) / radius;
    result.scale.divergence_l2      = std::sqrt(sums.reference.gradient_square) / radius;
  }


  void
  set_vorticity(Measurement &result, const FieldDifference &sums)
  {
    set_norms(result, sums, 3);
  }


  void
  set_pressure(Measurement &result, const FieldDifference &sums)
  {
    result.difference.pressure_l2 = sums.difference.deviation();
    result.scale.pressure_l2      = sums.reference.deviation();
  }
} // namespace SphereFlow::Verification
