#ifndef sphereflow_harmonics_torus_window_h
#define sphereflow_harmonics_torus_window_h

#include <array>

namespace SphereFlow::Harmonics
{
  /**
   * A Window is the Kaiser-Bessel window, which spreads a value of a regular grid over
   * `width` of the grid's intervals. A wave that has been divided by the window's
   * transform comes back between the nodes as the sum of its windows, with an error that
   * falls exponentially with the width.
   */
  class Window
  {
  public:
    static constexpr unsigned int narrow = 12;
    static constexpr unsigned int wide   = 16;

    /**
     * The polynomials of the weights have this many even powers, and as many odd ones.
     */
    static constexpr unsigned int n_terms = 6;

    /**
     * A Polynomial gives the weight of one node as `sum_k (even[k] + t odd[k]) t^(2k)`.
     */
    struct Polynomial
    {
      std::array<double, n_terms> even;
      std::array<double, n_terms> odd;
    };

    /** Make a window for waves of up to @p highest_frequency radians per interval. */
    Window(unsigned int width, double highest_frequency);

    /** Return the window's Fourier transform at @p frequency, in radians per interval. */
    double
    transform(double frequency) const;

    unsigned int width;

    /**
     * These polynomials give the weights of the first half of `width` consecutive nodes,
     * for a point at -1 <= t <= 1 in the interval between the middle two nodes. The
     * second half has the same polynomials in reverse order, at -t.
     */
    std::array<Polynomial, wide / 2> weights{};

  private:
    /** Return the window's value at @p distance intervals from its centre. */
    double
    value(double distance) const;

    double beta;
  };
} // namespace SphereFlow::Harmonics

#endif
