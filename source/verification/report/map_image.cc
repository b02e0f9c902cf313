#include "verification/report/map_image.h"

#include <deal.II/base/utilities.h>

#include "base/format.h"
#include "base/text.h"
#include "verification/report/html.h"

namespace SphereFlow::Verification
{
  namespace
  {
    constexpr int    map_height  = 240;
    constexpr int    map_width   = 2 * map_height;
    constexpr double pixel_angle = dealii::numbers::PI / map_height;

    /** The palette has this many shades, and then one grey for pixels without a value. */
    constexpr unsigned int n_shades = 255;

    using Colour = std::array<double, 3>;
    using Ramp   = std::array<Colour, 5>;

    const Ramp &
    ramp_of(const ColourScale &scale)
    {
      static constexpr Ramp about_zero = {
        {{16, 52, 112}, {92, 156, 206}, {248, 248, 248}, {232, 126, 96}, {120, 8, 32}}};
      static constexpr Ramp from_zero = {
        {{255, 253, 224}, {178, 222, 176}, {66, 176, 192}, {36, 96, 168}, {12, 28, 88}}};
      return scale.is_signed ? about_zero : from_zero;
    }


    double
    drawn_value(const PointField &field, const std::size_t point)
    {
      const double *values = &field.values[point * field.n_components];
      return field.n_components == 1 ? values[0] :
                                       std::hypot(values[0], values[1], values[2]);
    }


    /**
     * Return the @p shades as a BMP file with a palette. Every browser shows that format,
     * and it needs no library.
     */
    std::vector<unsigned char>
    bitmap(const Ramp &ramp, const std::vector<unsigned char> &shades)
    {
      constexpr std::size_t      start = 14 + 40 + 4 * 256;
      std::vector<unsigned char> bytes = {'B', 'M'};
      // The words give the size of the file and the start of its pixels, then the sizes
      // of the header and of the image, one plane of 8 bits, and defaults for the rest.
      for (const std::size_t word :
           std::initializer_list<std::size_t>{start + shades.size(),
                                              0,
                                              start,
                                              40,
                                              map_width,
                                              map_height,
                                              1 + (8 << 16),
                                              0,
                                              0,
                                              0,
                                              0,
                                              0,
                                              0})
        for (unsigned int shift = 0; shift < 32; shift += 8)
          bytes.push_back(word >> shift & 255);
      for (unsigned int shade = 0; shade < n_shades; ++shade)
        {
          const double      place = double(shade) * (ramp.size() - 1) / (n_shades - 1);
          const std::size_t k     = std::min(std::size_t(place), ramp.size() - 2);
          for (const unsigned int c : {2, 1, 0})
            bytes.push_back(std::lround(ramp[k][c] + (place - double(k)) *
                                                       (ramp[k + 1][c] - ramp[k][c])));
          bytes.push_back(0);
        }
      bytes.insert(bytes.end(), {150, 150, 150, 0});
      bytes.insert(bytes.end(), shades.begin(), shades.end());
      return bytes;
    }


    /**
     * Return an axis with the evenly spaced @p labels, which have commas between them.
     */
    std::string
    axis(const std::string &name_of_class, const std::string &labels)
    {
      std::string markup = "<div class='" + name_of_class + "'>";
      for (const std::string &label : split(labels, ','))
        markup += Html::element("span", label);
      return markup + "</div>\n";
    }


    std::string
    colour_bar(const ColourScale &scale)
    {
      std::string stops;
      for (const auto &[red, green, blue] : ramp_of(scale))
        stops += ",rgb(" +
                 join({format_exact(red), format_exact(green), format_exact(blue)}) + ")";
      std::string markup = "<div class='bar' style='background:linear-gradient(to right" +
                           stops + ")'></div><div class='ticks'>";
      for (const double share :
           scale.is_signed ? std::array{-1., 0., 1.} : std::array{0., 0.5, 1.})
        markup += Html::element("span", format_rounded(share * scale.largest + 0., 3));
      return markup + "</div>\n";
    }
  } // namespace


  ColourScale
  ColourScale::of(const PointField &field)
  {
    ColourScale scale{field.n_components == 1, 0};
    for (std::size_t p = 0; p < field.values.size() / field.n_components; ++p)
      if (const double size = std::abs(drawn_value(field, p)); std::isfinite(size))
        scale.largest = std::max(scale.largest, size);
    return scale;
  }


  MapImage::MapImage(const Surface &surface)
    : pixels(std::size_t{map_width} * map_height)
  {
    for (int row = 0; row < map_height; ++row)
      for (int column = 0; column < map_width; ++column)
        directions.push_back(
          Place((row + 0.5) * pixel_angle - 90 * degrees, (column + 0.5) * pixel_angle)
            .normal);

    for (const std::vector<unsigned int> &patch : surface.patches)
      {
        if (patch.size() == 3)
          add_triangle(surface, {patch[0], patch[1], patch[2]});
        const auto side = std::size_t(std::sqrt(patch.size()));
        for (std::size_t i = 0; i + side + 1 < side * side; ++i)
          if ((i + 1) % side != 0)
            for (const std::size_t third : {i + 1, i + side})
              add_triangle(surface, {patch[i], patch[i + side + 1], patch[third]});
      }
  }


  void
  MapImage::add_triangle(const Surface                     &surface,
                         const std::array<unsigned int, 3> &corners)
  {
    std::array<dealii::Tensor<1, 3>, 3> points, normals;
    for (unsigned int v = 0; v < 3; ++v)
      points[v] = surface.points[corners[v]] / surface.points[corners[v]].norm();
    for (unsigned int v = 0; v < 3; ++v)
      normals[v] = dealii::cross_product_3d(points[(v + 1) % 3], points[(v + 2) % 3]);
    const double volume = normals[0] * points[0];
    if (!(std::abs(volume) > 1e-14))
      return;

    // Only the pixels in a cap around the triangle are tried.
    const Place centre{dealii::Point<3>(points[0] + points[1] + points[2])};
    double      chord = 0;
    for (const dealii::Tensor<1, 3> &point : points)
      chord = std::max(chord, (point - centre.normal).norm());
    const double reach = 2 * std::asin(std::min(chord / 2, 1.));
    const double span  = std::abs(centre.latitude) + reach < 90 * degrees ?
                           std::asin(std::sin(reach) / std::cos(centre.latitude)) :
                           180 * degrees;
    const auto   index = [](const double angle) {
      return int(std::floor(angle / pixel_angle));
    };

    const double from_south = centre.latitude + 90 * degrees;
    for (int row = std::max(index(from_south - reach), 0);
         row <= std::min(index(from_south + reach), map_height - 1);
         ++row)
      for (int column = index(centre.longitude - span);
           column <= index(centre.longitude + span);
           ++column)
        {
          const std::size_t p = row * map_width + (column + map_width) % map_width;
          Pixel             pixel{corners, {}};
          for (unsigned int v = 0; v < 3; ++v)
            pixel.weights[v] = normals[v] * directions[p] / volume;
          if (*std::min_element(pixel.weights.begin(), pixel.weights.end()) > -1e-6)
            pixels[p] = pixel;
        }
  }


  std::string
  MapImage::figure(const PointField  &field,
                   const ColourScale &scale,
                   const std::string &caption) const
  {
    std::vector<unsigned char> shades;
    for (const auto &[corners, weights] : pixels)
      {
        double value = 0;
        for (unsigned int v = 0; v < 3; ++v)
          value += weights[v] * drawn_value(field, corners[v]);
        value /= (weights[0] + weights[1] + weights[2]) *
                 (scale.largest > 0 ? scale.largest : 1);
        const double share = scale.is_signed ? (value + 1) / 2 : value;
        shades.push_back(std::isnan(share) ?
                           n_shades :
                           std::lround(std::clamp(share, 0., 1.) * (n_shades - 1)));
      }
    return "<figure>" + Html::element("figcaption", caption) + "<div class='map'>" +
           axis("latitudes", "90 N,0,90 S") + "<img alt='" + Html::escaped(caption) +
           "' src='data:image/bmp;base64," +
           dealii::Utilities::encode_base64(bitmap(ramp_of(scale), shades)) + "'>\n" +
           axis("longitudes", "0,90 E,180,90 W,0") + colour_bar(scale) +
           "</div></figure>\n";
  }
} // namespace SphereFlow::Verification
