#include "harmonics/torus/torus_layout.h"

#include "harmonics/fft.h"
#include "harmonics/torus/window.h"

#include <algorithm>

namespace SphereFlow::Harmonics
{
  TorusLayout::TorusLayout(const unsigned int degree,
                           const std::size_t  n_fields,
                           const Quantity     quantity)
    : degree(degree)
    , n_fields(n_fields)
    , quantity(quantity)
  {
    // The narrow window makes points cheaper, but needs five nodes in the shortest wave
    // for an error of 1e-12, and so a grid that pays only at moderate degrees. The wide
    // window needs three nodes, and with four it is as exact as short direct sums.
    const unsigned int nodes_per_wave = degree < 64 ? 4 : degree < 128 ? 5 : 3;
    const unsigned int n_nodes        = std::max(nodes_per_wave * (degree + 1), 64U);
    width       = nodes_per_wave == 5 ? Window::narrow : Window::wide;
    n_intervals = 2 * FFT::fast_size((n_nodes + 1) / 2);
  }
} // namespace SphereFlow::Harmonics
