// The ring kernels agree with FFTW.

#include "base/instruction_set.h"
#include "harmonics/aligned_array.h"
#include "harmonics/fft.h"
#include "harmonics/products/legendre_kernels.h"
#include "harmonics/products/ring_kernels.h"
#include "support.h"

#include <random>

namespace SphereFlow::Tests
{
  namespace
  {
    using Harmonics::AlignedArray, Harmonics::FFT, Harmonics::Product,
      Harmonics::RingPlan;

    /** A bundle has random cells, and all its rings have mu = 1/2 and the weight 1. */
    class RandomBundle
    {
    public:
      RandomBundle(const unsigned int highest_order, const unsigned int min_points)
        : highest_order(highest_order)
        , plan(min_points)
        , fft(plan.size())
      {
        std::mt19937 generator(min_points);
        for (AlignedArray &field : fields)
          {
            field = AlignedArray(index(highest_order + 1, 0, 0, 0));
            for (std::size_t i = 0; i < index(highest_order + 1, 0, 0, 0); ++i)
              field.data()[i] = double(generator()) * 0x1p-31 - 1;
            // The order 0 has no imaginary parts.
            for (const unsigned int row : {1, 3})
              std::fill_n(field.data() + index(0, row, 0, 0), 2 * n_lanes, 0.);
          }
      }

      /** Return the largest error in the first and the last lane. */
      double
      error(const Product product)
      {
        AlignedArray mu(n_lanes), weights(2 * n_lanes),
          scratch(Harmonics::RingTask::scratch_size(plan) * n_lanes);
        std::fill_n(mu.data(), n_lanes, 0.5);
        std::fill_n(weights.data(), 2 * n_lanes, 1.);
        const std::size_t offset = 0;
        Harmonics::ring_kernel()(
          product,
          {plan,
           &offset,
           1,
           highest_order,
           mu.data(),
           weights.data(),
           {fields[0].data(), product == Product::square ? nullptr : fields[1].data()},
           {fields[2].data(), product == Product::parts ? fields[3].data() : nullptr},
           scratch.data()});

        double largest = 0;
        for (const unsigned int lane : {0U, n_lanes - 1})
          for (const double side : {0.5, -0.5})
            for (unsigned int k = 0; k < (product == Product::parts ? 2 : 1); ++k)
              {
                Waves       x = values(fields[0], lane, side);
                const Waves y =
                  values(fields[product == Product::square ? 0 : 1], lane, side);
                for (std::size_t p = 0; p < x.size(); ++p)
                  x[p] *= product == Product::conjugate ? std::conj(y[p]) :
                          product != Product::parts     ? y[p] :
                          k == 0                        ? y[p].real() :
                                                          y[p].imag();
                const Waves expected = transformed(x, &FFT::to_spectrum);
                // The odd part of a product has a factor mu, and both hemispheres add to
                // each part.
                const Waves found = spectrum(fields[2 + k], lane, 1 / side);
                for (std::size_t m = 0; m < x.size(); ++m)
                  if (std::min(m, x.size() - m) <= highest_order)
                    largest = std::max(largest, std::abs(found[m] / 2. - expected[m]));
              }
        return largest / fft.size() / (highest_order + 1);
      }

    private:
      using Waves = std::vector<std::complex<double>>;

      std::size_t
      index(const std::size_t m,
            const std::size_t row,
            const std::size_t parity,
            const std::size_t lane) const
      {
        return (m * Harmonics::vectors_per_cell + 2 * row + parity) * n_lanes + lane;
      }

      /** Return the spectrum of `a + i b`, where a and b are the two fields in a lane. */
      Waves
      spectrum(const AlignedArray &field,
               const unsigned int  lane,
               const double        odd_factor) const
      {
        Waves waves(fft.size());
        for (unsigned int m = 0; m <= highest_order; ++m)
          {
            const auto row = [&](const unsigned int r) {
              return field.data()[index(m, r, 0, lane)] +
                     odd_factor * field.data()[index(m, r, 1, lane)];
            };
            const std::complex<double> a(row(0), row(1)), b(row(2), row(3)), i(0, 1);
            waves[m]                             = a + i * b;
            waves[(fft.size() - m) % fft.size()] = std::conj(a) + i * std::conj(b);
          }
        return waves;
      }

      Waves
      transformed(const Waves &given, void (FFT::*way)(double *, double *) const) const
      {
        AlignedArray in(2 * given.size()), out(2 * given.size());
        std::copy(given.begin(),
                  given.end(),
                  reinterpret_cast<std::complex<double> *>(in.data()));
        (fft.*way)(in.data(), out.data());
        const auto *result = reinterpret_cast<const std::complex<double> *>(out.data());
        return {result, result + given.size()};
      }

      Waves
      values(const AlignedArray &field, const unsigned int lane, const double mu) const
      {
        return transformed(spectrum(field, lane, mu), &FFT::to_points);
      }

      const unsigned int          n_lanes = Harmonics::legendre_kernels().n_lanes;
      const unsigned int          highest_order;
      const RingPlan              plan;
      const FFT                   fft;
      std::array<AlignedArray, 4> fields;
    };


    TEST(RingStage, AgreesWithFFTWAtEachLength)
    {
      for (const std::string &name : available_instruction_sets())
        {
          const InstructionSetScope scope;
          select_instruction_set(name);
          for (unsigned int n = 1; n < 3200; n = RingPlan(n).size() + 1)
            // Polar rings have more orders than a third of their points.
            for (const unsigned int highest_order : {(n - 1) / 3, (n - 1) / 2})
              {
                RandomBundle bundle(highest_order, n);
                for (const Product product : {Product::square,
                                              Product::complex,
                                              Product::conjugate,
                                              Product::parts})
                  ASSERT_LT(bundle.error(product), 1e-14)
                    << name << ", " << n << " points, product " << int(product);
              }
        }
    }
  } // namespace
} // namespace SphereFlow::Tests
