#include "harmonics/torus/window.h"

#include <cmath>

namespace SphereFlow::Harmonics
{
  namespace
  {
    constexpr unsigned int n_nodes = 2 * Window::n_terms;
    using Numbers                  = std::array<double, n_nodes>;

    /**
     * Return the coefficients, by rising power, of the polynomial through @p values at
     * @p nodes.
     */
    Numbers
    interpolate(const Numbers &nodes, Numbers values)
    {
      // Compute Newton's divided differences, and then multiply out the Newton form.
      for (unsigned int k = 1; k < n_nodes; ++k)
        for (unsigned int i = n_nodes - 1; i >= k; --i)
          values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - k]);
      for (unsigned int k = n_nodes - 1; k-- > 0;)
        for (unsigned int i = k; i + 1 < n_nodes; ++i)
          values[i] -= nodes[k] * values[i + 1];
      return values;
    }
  } // namespace


  // The parameter beta makes the main lobe of the window's transform end just before the
  // first alias of the highest frequency.
  Window::Window(const unsigned int width, const double highest_frequency)
    : width(width)
    , beta(0.993 * width * (M_PI - highest_frequency / 2))
  {
    Numbers nodes;
    for (unsigned int i = 0; i < n_nodes; ++i)
      nodes[i] = std::cos(M_PI * (i + 0.5) / n_nodes);

    for (unsigned int j = 0; 2 * j < width; ++j)
      {
        Numbers values;
        for (unsigned int i = 0; i < n_nodes; ++i)
          values[i] = value((width - 1. - 2 * j + nodes[i]) / 2);
        const Numbers coefficients = interpolate(nodes, values);
        for (unsigned int k = 0; k < n_terms; ++k)
          {
            weights[j].even[k] = coefficients[2 * k];
            weights[j].odd[k]  = coefficients[2 * k + 1];
          }
      }
  }


  double
  Window::value(const double distance) const
  {
    // Sum the power series of exp(-beta) I_0(beta sqrt(1 - z^2)), whose terms are
    // positive and so do not cancel.
    const double z        = 2 * distance / width;
    const double argument = beta * beta / 4 * (1 - z * z);
    double       sum      = 1;
    double       term     = 1;
    for (double k = 1; term > 1e-17 * sum; ++k)
      {
        term *= argument / (k * k);
        sum += term;
      }
    return std::exp(-beta) * sum;
  }


  double
  Window::transform(const double frequency) const
  {
    // The transform is width exp(-beta) sinh(root) / root, written here without
    // cancellation in the exponent.
    const double omega = frequency * width / 2;
    const double root  = std::sqrt(beta * beta - omega * omega);
    return width * std::exp(-omega * omega / (beta + root)) / (2 * root);
  }
} // namespace SphereFlow::Harmonics
