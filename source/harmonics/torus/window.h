#ifndef sphereflow_harmonics_torus_window_h
#define sphereflow_harmonics_torus_window_h

#include <array>

namespace SphereFlow::Harmonics
{
  /**
   * The Kaiser-Bessel window, which spreads a value of a regular grid over `width` of its
   * intervals. A wave that has been divided by the window's transform comes back between
   * the nodes as the sum of its windows, with an error that falls exponentially with the
   * width.
   */
  class Window
  {
  public:
    static constexpr unsigned int narrow = 12;
    static constexpr unsigned int wide   = 16;

    /** Polynomials have this many even powers, and as many odd ones. */
    static constexpr unsigned int n_terms = 6;

    /** The weight of one node is `sum_k (even[k] + t odd[k]) t^(2k)`. */
    struct Polynomial
    {
      std::array<double, n_terms> even;
      std::array<double, n_terms> odd;
    };

    /** For waves of up to @p highest_frequency radians in an interval. */
    Window(unsigned int width, double highest_frequency);

    /** The Fourier transform, at a frequency in radians in an interval. */
    double
    transform(double frequency) const;

    unsigned int width;

    /**
     * The weights of the first half of `width` consecutive nodes, for a point at
     * -1 <= t <= 1 in the interval between the middle two. The second half has them in
     * reverse order, at -t.
     */
    std::array<Polynomial, wide / 2> weights{};

  private:
    /** At a distance from the centre, in intervals. */
    double
    value(double distance) const;

    double beta;
  };
} // namespace SphereFlow::Harmonics

#endif
