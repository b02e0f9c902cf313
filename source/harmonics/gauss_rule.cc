#include "harmonics/gauss_rule.h"

#include <algorithm>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** Return `sqrt(1 - x^2)`, which turns a sine into a cosine and back. */
    DoubleDouble
    complement(const DoubleDouble &x)
    {
      return sqrt((1 - x) * (1 + x));
    }


    /**
     * A LegendrePolynomial holds the value P_n and the slope `(1 - mu^2) P_n'` at one
     * point `mu = 1 - versine`.
     */
    template <typename Number>
    struct LegendrePolynomial
    {
      /**
       * Evaluate P_n at many points together, which keeps the processor busy. The
       * recurrence runs on differences and on the versine, neither of which cancels near
       * the north pole.
       */
      static std::vector<LegendrePolynomial>
      evaluate(const unsigned int n, const std::vector<Number> &versines)
      {
        std::vector<LegendrePolynomial> results(versines.size());
        std::vector<Number>             differences(versines.size());
        for (unsigned int l = 0; l < n; ++l)
          {
            const Number keep = Number(l) / (l + 1);
            const Number pull = Number(2 * l + 1) / (l + 1);
            for (std::size_t j = 0; j < versines.size(); ++j)
              {
                Number &value  = results[j].value;
                differences[j] = keep * differences[j] - pull * (versines[j] * value);
                value          = value + differences[j];
              }
          }
        for (std::size_t j = 0; j < versines.size(); ++j)
          results[j].slope = n * (versines[j] * results[j].value - differences[j]);
        return results;
      }

      /** Return the change of @p versine in one Newton step towards a root of P_n. */
      Number
      correction(const Number &versine) const
      {
        return value * versine * (2 - versine) / slope;
      }

      Number value = 1;
      Number slope = 0;
    };
  } // namespace


  Ring
  Ring::at_fraction(const double numerator, const double denominator)
  {
    // The smaller of sine and cosine fixes the angle best.
    const double to_pole = std::min(numerator, denominator - numerator) / denominator;
    if (to_pole >= 0.25)
      {
        const double mu =
          std::sin(double(pi * (denominator / 2 - numerator) / denominator));
        return {mu, complement(mu), 0};
      }
    const double       cos_latitude = std::sin(double(pi * to_pole));
    const DoubleDouble mu           = complement(cos_latitude);
    return {2 * numerator < denominator ? mu : -mu, cos_latitude, 0};
  }


  std::vector<Ring>
  gauss_rings(const unsigned int n_rings)
  {
    std::vector<double> guesses;
    for (unsigned int j = 0; 2 * j < n_rings; ++j)
      {
        double theta = double(pi) * (j + 0.75) / (n_rings + 0.5);
        theta += 1 / (8 * std::pow(n_rings + 0.5, 2) * std::tan(theta));
        guesses.push_back(2 * std::pow(std::sin(theta / 2), 2));
      }

    // The guesses have three digits, and each of Newton's steps doubles them.
    for (unsigned int round = 0; round < 3; ++round)
      {
        const auto polynomials = LegendrePolynomial<double>::evaluate(n_rings, guesses);
        for (std::size_t j = 0; j < guesses.size(); ++j)
          guesses[j] += polynomials[j].correction(guesses[j]);
      }

    // By Legendre's equation, the last step changes the slope only to the second order.
    const auto polynomials =
      LegendrePolynomial<DoubleDouble>::evaluate(n_rings,
                                                 {guesses.begin(), guesses.end()});
    std::vector<Ring> rings(n_rings);
    for (std::size_t j = 0; j < guesses.size(); ++j)
      {
        const DoubleDouble versine = guesses[j] + polynomials[j].correction(guesses[j]);
        const DoubleDouble mu      = 2 * j + 1 == n_rings ? 0 : 1 - versine;
        const DoubleDouble cos_latitude = sqrt(versine * (2 - versine));
        const DoubleDouble root         = cos_latitude / polynomials[j].slope;
        rings[n_rings - 1 - j]          = {-mu, cos_latitude, 2 * root * root};
        rings[j]                        = {mu, cos_latitude, 2 * root * root};
      }
    return rings;
  }
} // namespace SphereFlow::Harmonics
