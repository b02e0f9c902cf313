#include "discretization/geometry/first_map.h"

#include <deal.II/base/symmetric_tensor.h>

#include "discretization/cholesky.h"
#include "discretization/sampling.h"
#include "harmonics/points/projection.h"

#include <numeric>

namespace SphereFlow
{
  namespace
  {
    using Triangle = TriangleMesh::Triangle;

    /**
     * Return the gradient of the linear function that is 1 at corner @p k of @p triangle.
     */
    dealii::Tensor<1, 3>
    hat_gradient(const TriangleMesh &mesh, const Triangle &triangle, const unsigned int k)
    {
      const dealii::Tensor<1, 3> area = mesh.area_vector(triangle);
      return dealii::cross_product_3d(area,
                                      mesh.points[triangle[(k + 2) % 3]] -
                                        mesh.points[triangle[(k + 1) % 3]]) /
             (2 * area.norm_square());
    }


    /**
     * Return a conformal map of the vertices into the complex plane. Its two parts are
     * the potentials of two dipoles at a right angle, whose place goes to infinity.
     */
    std::vector<std::complex<double>>
    map_to_plane(const TriangleMesh &mesh)
    {
      const std::size_t       n = mesh.points.size();
      dealii::SparsityPattern sparsity(n, n, 16);
      for (const Triangle &triangle : mesh.triangles)
        for (const unsigned int row : triangle)
          for (const unsigned int column : triangle)
            sparsity.add(row, column);
      sparsity.compress();

      dealii::SparseMatrix<double> stiffness(sparsity);
      for (const Triangle &triangle : mesh.triangles)
        {
          const double area = mesh.area_vector(triangle).norm();
          for (unsigned int i = 0; i < 3; ++i)
            for (unsigned int j = 0; j < 3; ++j)
              stiffness.add(triangle[i],
                            triangle[j],
                            area * hat_gradient(mesh, triangle, i) *
                              hat_gradient(mesh, triangle, j));
        }
      Cholesky         laplacian(stiffness);
      Cholesky::Vector pin(n);
      pin[0] = 1;
      laplacian.factorize(pin, 1);

      const Triangle &source = *std::max_element(
        mesh.triangles.begin(), mesh.triangles.end(), [&](const auto &a, const auto &b) {
          return mesh.area_vector(a).norm_square() < mesh.area_vector(b).norm_square();
        });
      const dealii::Tensor<1, 3> normal =
        mesh.area_vector(source) / mesh.area_vector(source).norm();
      const dealii::Tensor<1, 3> axis = mesh.points[source[1]] - mesh.points[source[0]];

      std::vector<std::complex<double>> plane(n);
      for (const auto &[dipole, unit] :
           {std::pair{axis, std::complex(1., 0.)},
            {dealii::cross_product_3d(normal, axis), std::complex(0., 1.)}})
        {
          Cholesky::Vector potential(n);
          for (unsigned int k = 0; k < 3; ++k)
            potential[source[k]] = hat_gradient(mesh, source, k) * dipole;
          laplacian.solve(potential);
          for (std::size_t v = 0; v < n; ++v)
            plane[v] += unit * potential[v];
        }
      return plane;
    }


    template <typename Number>
    double
    median_of(const std::vector<std::complex<double>> &plane, const Number &number)
    {
      std::vector<double> numbers(plane.size());
      std::transform(plane.begin(), plane.end(), numbers.begin(), number);
      const auto middle = numbers.begin() + numbers.size() / 2;
      std::nth_element(numbers.begin(), middle, numbers.end());
      return *middle;
    }


    /**
     * Return the stereographic images of the @p plane, with half of them in the north.
     */
    std::vector<dealii::Point<3>>
    wrap_around_sphere(const std::vector<std::complex<double>> &plane)
    {
      const std::complex centre(median_of(plane, [](const auto z) { return z.real(); }),
                                median_of(plane, [](const auto z) { return z.imag(); }));
      const double       scale =
        median_of(plane, [&](const auto z) { return std::abs(z - centre); });

      std::vector<dealii::Point<3>> points;
      for (std::complex<double> z : plane)
        {
          z = (z - centre) / scale;
          points.push_back(
            dealii::Point<3>(2 * z.real(), 2 * z.imag(), std::norm(z) - 1) /
            (std::norm(z) + 1));
        }
      return points;
    }


    /**
     * Move the @p points by Moebius maps until their centre of @p masses is the origin.
     */
    void
    centre_on_sphere(std::vector<dealii::Point<3>> &points,
                     const std::vector<double>     &masses)
    {
      for (unsigned int iteration = 0; iteration < 50; ++iteration)
        {
          dealii::Tensor<1, 3> centre;
          dealii::Tensor<2, 3> inertia = dealii::unit_symmetric_tensor<3>();
          for (std::size_t v = 0; v < points.size(); ++v)
            {
              centre += masses[v] * points[v];
              inertia -= masses[v] * dealii::outer_product(points[v], points[v]);
            }
          if (!(centre.norm() > 1e-6))
            return;
          dealii::Tensor<1, 3> shift = -0.5 * dealii::invert(inertia) * centre;
          shift *= std::min(1., 0.3 / shift.norm());
          for (dealii::Point<3> &x : points)
            x =
              (1 - shift.norm_square()) / (x + shift).norm_square() * (x + shift) + shift;
        }
    }


    /** Return the rotation R that makes the trace of `R^T matrix` largest. */
    dealii::Tensor<2, 3>
    nearest_rotation(const dealii::Tensor<2, 3> &matrix)
    {
      const auto pairs =
        dealii::eigenvectors(dealii::symmetrize(dealii::transpose(matrix) * matrix),
                             dealii::SymmetricTensorEigenvectorMethod::jacobi);
      std::array<dealii::Tensor<1, 3>, 2> images;
      for (unsigned int k = 0; k < 2; ++k)
        images[k] = matrix * pairs[k].second / std::sqrt(pairs[k].first);
      return dealii::outer_product(images[0], pairs[0].second) +
             dealii::outer_product(images[1], pairs[1].second) +
             dealii::outer_product(dealii::cross_product_3d(images[0], images[1]),
                                   dealii::cross_product_3d(pairs[0].second,
                                                            pairs[1].second));
    }
  } // namespace


  FirstMap::FirstMap(TriangleMesh given_mesh)
    : mesh(std::move(given_mesh))
    , preimage{wrap_around_sphere(map_to_plane(mesh)), mesh.triangles}
  {
    const double        area = 4 * dealii::numbers::PI * std::pow(mesh.radius(), 2);
    std::vector<double> masses(mesh.points.size());
    for (const Triangle &triangle : mesh.triangles)
      for (const unsigned int vertex : triangle)
        masses[vertex] += mesh.area_vector(triangle).norm() / (3 * area);
    centre_on_sphere(preimage.points, masses);

    dealii::Tensor<2, 3> moments;
    for (const Triangle &triangle : mesh.triangles)
      moments += dealii::outer_product(mesh.centre_of(triangle) - mesh.points[0],
                                       preimage.area_vector(triangle));
    const dealii::Tensor<2, 3> rotation = nearest_rotation(moments);
    for (dealii::Point<3> &point : preimage.points)
      point = dealii::Point<3>(rotation * point);
  }


  Embedding
  FirstMap::project(const unsigned int degree) const
  {
    std::vector<dealii::Point<3>> directions;
    std::vector<double>           weights;
    Embedding                     embedding;
    for (const Triangle &triangle : mesh.triangles)
      {
        const dealii::Point<3> &x = directions.emplace_back(preimage.centre_of(triangle));
        weights.push_back(preimage.area_vector(triangle) * x / std::pow(x.norm(), 3));
        embedding.mean += weights.back() * mesh.centre_of(triangle);
      }
    embedding.mean /= std::accumulate(weights.begin(), weights.end(), 0.);

    for (unsigned int c = 0; c < 3; ++c)
      {
        std::vector<double> values = weights;
        for (std::size_t t = 0; t < values.size(); ++t)
          values[t] *= mesh.centre_of(mesh.triangles[t])[c] - embedding.mean[c];
        embedding.components[c] =
          to_coefficients(Harmonics::project(degree, directions_of(directions), values));
      }
    return embedding;
  }


  double
  FirstMap::crowding() const
  {
    // The most crowded hundredth of the triangles counts, since a single one may be off.
    std::vector<double> stretches;
    for (const Triangle &triangle : mesh.triangles)
      stretches.push_back(std::fmin(mesh.area_vector(triangle).norm() /
                                      preimage.area_vector(triangle).norm(),
                                    HUGE_VAL));
    const auto place = stretches.end() - 1 - stretches.size() / 100;
    std::nth_element(stretches.begin(), place, stretches.end());
    return std::sqrt(*place) / mesh.radius();
  }
} // namespace SphereFlow
