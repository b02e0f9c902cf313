#include "analysis/linearization.h"

#include <sphereflow/discretization/norms.h>

#include "harmonics/numbering.h"

namespace SphereFlow::Analysis
{
  using Harmonics::Numbering;


  void
  add_turn(const unsigned int degree,
           const double       factor,
           const Vector      &u,
           Vector            &result)
  {
    Assert(std::min(u.size(), result.size()) >= DoFHandler(degree).n_dofs(),
           dealii::ExcMessage("A vector is too short for the degree."));

    const Numbering numbering{degree};
    for (unsigned int m = 1; m <= degree; ++m)
      for (std::size_t i = numbering.run_index(m, 0), n = numbering.n_degrees(m);
           i < numbering.run_index(m, 1);
           ++i)
        {
          result[i] -= factor * m * u[i + n];
          result[i + n] += factor * m * u[i];
        }
  }


  Coefficients
  zonal_part(const Coefficients &field)
  {
    Coefficients zonal(field.degree());
    for (unsigned int l = 1; l <= field.degree(); ++l)
      zonal.set(l, 0, field(l, 0));
    return zonal;
  }


  bool
  is_zonal(const Coefficients &field)
  {
    return l2_distance(field, zonal_part(field)) <= 1e-9 * l2_norm(field);
  }


  std::vector<dealii::FullMatrix<double>>
  zonal_blocks(NavierStokes &equations, const State &state)
  {
    const Numbering                         numbering{state.flow.degree()};
    std::vector<dealii::FullMatrix<double>> blocks;
    for (unsigned int m = 0; m <= numbering.degree; ++m)
      blocks.emplace_back((m == 0 ? 1 : 2) * numbering.n_degrees(m));

    // The orders do not couple, so one product gives a column of every block.
    equations.linearize(zonal_part(state.flow).get_vector());
    Vector probe(equations.size());
    Vector image(equations.size());
    for (unsigned int j = 0; j < numbering.degree; ++j)
      {
        probe = 0;
        for (unsigned int m = 0; m + j <= numbering.degree; ++m)
          probe[numbering.first_index(m) + j] = 1;
        equations.jacobian(probe, image);
        add_turn(numbering.degree, state.speed, probe, image);

        for (unsigned int m = 0; m + j <= numbering.degree; ++m)
          for (unsigned int i = 0, n = numbering.n_degrees(m); i < n; ++i)
            {
              blocks[m](i, j) = image[numbering.run_index(m, 0) + i];
              // The block is complex-linear, so a real probe gives the imaginary column
              // too.
              if (m > 0)
                {
                  blocks[m](n + i, j)     = image[numbering.run_index(m, 1) + i];
                  blocks[m](i, n + j)     = -blocks[m](n + i, j);
                  blocks[m](n + i, n + j) = blocks[m](i, j);
                }
            }
      }
    return blocks;
  }
} // namespace SphereFlow::Analysis
