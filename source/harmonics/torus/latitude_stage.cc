#include "harmonics/torus/latitude_stage.h"

namespace SphereFlow::Harmonics
{
  using Complex = std::complex<double>;


  LatitudeStage::LatitudeStage(const TorusLayout &layout, const Window &window)
    : layout(layout)
    , coarse(FFT::fast_size(2 * layout.degree + 2))
    , fine(layout.n_intervals)
    , meridian(layout.degree, coarse.size() / 2, 0.5)
    , sum_on_meridian(meridian_kernel())
    , circle_stride(fine.size() + 20)
  {
    if (layout.quantity == Quantity::value)
      planes_of_field = {make_plane(Part::value, window)};
    else
      planes_of_field = {make_plane(Part::southward, window),
                         make_plane(Part::eastward, window)};
  }


  LatitudeStage::Plane
  LatitudeStage::make_plane(const Part part, const Window &window) const
  {
    Plane     plane{part, {}};
    const int degree = layout.degree;
    for (int k = -degree; k <= degree; ++k)
      {
        const Complex derivative =
          part == Part::value ? 1 : Complex(0, part == Part::eastward ? k : -1);
        // The factor makes up for the first ring lying half an interval from the pole,
        // and for write_rows() doubling the values.
        plane.factors.emplace_back(derivative * window_correction(k, layout, window) *
                                   root_of_unity(-k, 2 * coarse.size()) /
                                   (2. * coarse.size()));
      }
    return plane;
  }


  LatitudeStage::Scratch
  LatitudeStage::make_scratch() const
  {
    return {{MeridianSums(meridian), MeridianSums(meridian)},
            AlignedArray(2 * coarse.size()),
            AlignedArray(2 * coarse.size()),
            AlignedArray(2 * fine.size()),
            AlignedArray(planes_of_field.size() * run_length * circle_stride)};
  }


  void
  LatitudeStage::run(const Expansion   &field,
                     const unsigned int first_order,
                     Scratch           &scratch,
                     double            *planes) const
  {
    const auto fine_circle = [&](const std::size_t plane, const unsigned int i) {
      return scratch.fine_circles.data() + (plane * run_length + i) * circle_stride;
    };
    for (unsigned int i = 0; i < run_length; i += 2)
      {
        sum_order(field, first_order + i, scratch.sums[0]);
        sum_order(field, first_order + i + 1, scratch.sums[1]);
        for (std::size_t p = 0; p < planes_of_field.size(); ++p)
          {
            fill_circle(planes_of_field[p].part, first_order + i, scratch);
            refine_circle(planes_of_field[p], scratch, fine_circle(p, i));
          }
      }
    for (std::size_t p = 0; p < planes_of_field.size(); ++p)
      write_rows(planes_of_field[p].part,
                 complex_view(fine_circle(p, 0)),
                 planes + p * layout.plane_stride() + 2 * first_order);
  }


  void
  LatitudeStage::sum_order(const Expansion   &field,
                           const unsigned int m,
                           MeridianSums      &sums) const
  {
    if (m <= layout.degree)
      sum_on_meridian(meridian, m, &field(m, m), sums);
    else
      {
        std::fill(sums.north.begin(), sums.north.end(), 0);
        std::fill(sums.south.begin(), sums.south.end(), 0);
      }
  }


  void
  LatitudeStage::fill_circle(const Part         part,
                             const unsigned int m,
                             Scratch           &scratch) const
  {
    const auto &[even, odd]  = scratch.sums;
    const std::size_t n      = coarse.size() / 2;
    Complex          *circle = complex_view(scratch.circle.data());
    const bool        divide = part == Part::southward;
    // The divisor sin(theta) is negative beyond the poles.
    const double sign = divide ? -1 : 1;
    for (std::size_t j = 0; j < meridian.n_rings; ++j)
      {
        const double  secant     = divide ? 1 / meridian.cos_latitude[j] : 0;
        const double  a          = divide ? m * secant : 1;
        const double  b          = divide ? a + secant : 1;
        const Complex even_north = a * even.north[j], odd_north = b * odd.north[j];
        const Complex even_south = a * even.south[j], odd_south = b * odd.south[j];
        circle[j]             = even_north + odd_north;
        circle[n - 1 - j]     = even_south + odd_south;
        circle[n + j]         = sign * (even_south - odd_south);
        circle[2 * n - 1 - j] = sign * (even_north - odd_north);
      }
  }


  void
  LatitudeStage::refine_circle(const Plane &plane,
                               Scratch     &scratch,
                               double      *fine_circle) const
  {
    coarse.to_spectrum(scratch.circle.data(), scratch.spectrum.data());
    const std::size_t n    = layout.degree;
    const Complex    *from = complex_view(scratch.spectrum.data());
    Complex          *to   = complex_view(scratch.fine_spectrum.data());
    for (std::size_t k = 0; k <= n; ++k)
      to[k] = plane.factors[n + k](from[k]);
    std::fill(to + n + 1, to + fine.size() - n, 0);
    for (std::size_t k = 1; k <= n; ++k)
      to[fine.size() - k] = plane.factors[n - k](from[coarse.size() - k]);
    fine.to_points(scratch.fine_spectrum.data(), fine_circle);
  }


  void
  LatitudeStage::write_rows(const Part     part,
                            const Complex *fine_circles,
                            double        *first) const
  {
    const double      parity = part == Part::value ? 1 : -1;
    const std::size_t pole   = 2 * layout.margin();
    for (std::size_t i = 0; i < layout.n_rows(); ++i)
      {
        const std::size_t mirror = i <= pole ? pole - i : pole + fine.size() - i;
        Complex          *orders = complex_view(first + i * layout.row_stride());
        // Rows are too far apart for the processor to guess, so they are prefetched.
        for (unsigned int k = 0; i + 8 < layout.n_rows() && k < 2 * run_length; k += 8)
          __builtin_prefetch(first + (i + 8) * layout.row_stride() + k, 1);
        for (unsigned int k = 0; k < run_length; k += 2)
          {
            const Complex *circle = fine_circles + k / 2 * circle_stride;
            const Complex  here   = circle[i];
            const Complex  beyond = parity * circle[mirror];
            orders[k]             = here + beyond;
            orders[k + 1]         = here - beyond;
          }
      }
  }
} // namespace SphereFlow::Harmonics
