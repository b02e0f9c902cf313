#ifndef sphereflow_harmonics_torus_meridian_h
#define sphereflow_harmonics_torus_meridian_h

#include <complex>
#include <vector>

namespace SphereFlow::Harmonics
{
  /** A Meridian holds equally spaced northern rings, for expansions up to a degree. */
  struct Meridian
  {
    /**
     * Place the rings at the colatitudes `(j + shift) pi / n_intervals`, up to the
     * equator.
     */
    Meridian(unsigned int degree, unsigned int n_intervals, double shift);

    unsigned int degree;
    unsigned int n_rings;
    /**
     * The lists mu and cos_latitude have an entry for each ring, and repeat the last ring
     * up to a whole number of blocks.
     */
    std::vector<double> mu;
    std::vector<double> cos_latitude;
    /** On each ring, all harmonics above the ring's highest order are negligible. */
    std::vector<double> highest_orders;
    /** The sectoral factor of order m is Y_mm at longitude 0 over `cos(latitude)^m`. */
    std::vector<double> sectoral_factors;
  };


  /**
   * MeridianSums holds the sums of one order on the rings of a Meridian, and the scratch
   * memory that it takes to find them.
   */
  struct MeridianSums
  {
    explicit MeridianSums(const Meridian &meridian);

    std::vector<std::complex<double>> north;
    /** The southern sums belong to the mirror images of the rings. */
    std::vector<std::complex<double>> south;

    /**
     * A Step holds one step of the recurrence, and the coefficients of its two degrees.
     */
    struct Step
    {
      double               slope;
      double               offset;
      double               polar_offset;
      std::complex<double> even;
      std::complex<double> odd;
    };
    std::vector<Step>   steps;
    std::vector<double> couplings;
  };
} // namespace SphereFlow::Harmonics

#endif
