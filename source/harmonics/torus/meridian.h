#ifndef sphereflow_harmonics_torus_meridian_h
#define sphereflow_harmonics_torus_meridian_h

#include <complex>
#include <vector>

namespace SphereFlow::Harmonics
{
  /** Equally spaced northern rings, for expansions up to a degree. */
  struct Meridian
  {
    /** The rings are at the colatitudes `(j + shift) pi / n_intervals`, up to the
     * equator. */
    Meridian(unsigned int degree, unsigned int n_intervals, double shift);

    unsigned int degree;
    unsigned int n_rings;
    /** For each ring, filled up to a whole number of blocks with the last. */
    std::vector<double> mu;
    std::vector<double> cos_latitude;
    /** For each ring, the order above which all harmonics are negligible. */
    std::vector<double> highest_orders;
    /** For each order m, Y_mm at longitude 0 divided by `cos(latitude)^m`. */
    std::vector<double> sectoral_factors;
  };


  /** One order on the rings of a Meridian, and the memory that it takes to find it. */
  struct MeridianSums
  {
    explicit MeridianSums(const Meridian &meridian);

    std::vector<std::complex<double>> north;
    /** On the mirror images of the rings. */
    std::vector<std::complex<double>> south;

    /** A step of the recurrence, and the coefficients of its two degrees. */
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
