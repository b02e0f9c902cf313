#include "discretization/geometry/embedding.h"

namespace SphereFlow
{
  MappedGrid::MappedGrid(const Embedding &embedding, const unsigned int degree)
    : products(degree, 0, {}, true)
    , grid(products)
    , charts(grid.size())
  {
    set(embedding);
  }


  void
  MappedGrid::set(const Embedding &embedding)
  {
    for (unsigned int c = 0; c < 3; ++c)
      {
        const Coefficients    &component = embedding.components[c];
        const RingGrid::Values values    = grid.scalars(component);
        const RingGrid::Values gradients =
          grid.vectors({Coefficients(), flow_with_stream_function(component, 1)});
        for (std::size_t p = 0; p < charts.size(); ++p)
          {
            charts[p].position[c] = embedding.mean[c] + values[p].real();
            charts[p].east[c]     = gradients[p].real();
            charts[p].north[c]    = gradients[p].imag();
          }
      }
  }


  Embedding
  MappedGrid::project(const std::vector<dealii::Tensor<1, 3>> &vectors)
  {
    Embedding        result;
    RingGrid::Values values(grid.size());
    for (unsigned int c = 0; c < 3; c += 2)
      {
        const unsigned int next = std::min(c + 1, 2U);
        for (std::size_t p = 0; p < values.size(); ++p)
          values[p] = {vectors[p][c], vectors[p][next]};

        // A large mean would leave its rounding error in all coefficients.
        const std::complex<double> means = grid.means(values);
        for (std::complex<double> &value : values)
          value -= means;
        result.mean[c]          = means.real();
        result.mean[next]       = means.imag();
        auto [first, second]    = grid.project_scalars(values);
        result.components[c]    = std::move(first);
        result.components[next] = std::move(second);
      }
    return result;
  }
} // namespace SphereFlow
