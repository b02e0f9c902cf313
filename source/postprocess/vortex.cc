#include <sphereflow/discretization/fields.h>
#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class Vortex : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry(
          "Direction",
          "1, 0, 0",
          dealii::Patterns::List(dealii::Patterns::Double(), 3, 3),
          "The vortex is the one nearest to the first point of the surface in "
          "this Cartesian direction from the origin. It has no unit.");
      }

      Vortex(const dealii::ParameterHandler &prm, const Context &context)
        : radius(context.model.radius)
        , geometry(context.model.geometry)
        , origin(parse_direction(prm.get("Direction")))
        , target(origin.normal)
      {
        if (geometry.is_sphere())
          return;
        target = first_point_towards(origin.normal);
        origin = Place(geometry.directions({target})[0]);
      }

      bool
      applies_to(Kind /*kind*/) const override
      {
        return true;
      }

      bool
      allows_divergence() const override
      {
        return true;
      }

      bool
      allows_any_surface() const override
      {
        return true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table &statistics) override
      {
        // A conformal map keeps the zeros and their kinds, so the search stays on the
        // sphere.
        const SpectralFunction velocity = SpectralFunction::velocity(snapshot.velocity());
        const double           spacing =
          dealii::numbers::PI / (2 * std::max(snapshot.flow.degree(), 16U));

        // The search goes outwards ring by ring, until it is beyond the nearest centre.
        Point  nearest(std::nan(""), std::nan(""), std::nan(""));
        double distance = HUGE_VAL;
        for (unsigned int k = 0;
             k * spacing <= dealii::numbers::PI + spacing &&
             (k < 2 || distance_to(ring((k - 2) * spacing, 24)) < distance);
             ++k)
          for (const Point &centre : geometry.images(
                 find_centres(velocity, ring(k * spacing, 1 + 6 * k), 2 * spacing)))
            if (centre.distance(target) < distance)
              {
                nearest  = centre;
                distance = centre.distance(target);
              }
        for (unsigned int axis = 0; axis < 3; ++axis)
          statistics.set(std::string("Vortex ") + "xyz"[axis], radius * nearest[axis]);
        statistics.set("Vortex distance", radius * nearest.distance(target));
      }

    private:
      using Point = dealii::Point<3>;

      static Place
      parse_direction(const std::string &text)
      {
        const std::vector<double> x =
          dealii::Utilities::string_to_double(dealii::Utilities::split_string_list(text));
        if (const Point point(x[0], x[1], x[2]); std::isnormal(point.norm()))
          return Place(point);
        throw ExcBadParameter("Direction", "it has no length. Give one such as 1, 0, 0.");
      }

      /**
       * Return where the ray from the origin in the given @p direction first meets the
       * surface.
       */
      Point
      first_point_towards(const Point &direction) const
      {
        // A step as long as the distance from the surface cannot pass through it.
        Point point;
        for (unsigned int step = 0; step < 2000 && point.norm() < 1e9; ++step)
          {
            const Geometry::Foot foot = geometry.foot(point);
            if (std::abs(foot.height) < 1e-14 * (1 + point.norm()))
              return foot.point;
            point += std::abs(foot.height) * direction;
          }
        throw ExcBadParameter("Direction",
                              "the ray from the origin in this direction misses the "
                              "surface. Give the coordinates of a point of the surface.");
      }

      /** Return the least distance from the target to the images of the @p points. */
      double
      distance_to(const std::vector<Point> &points) const
      {
        double least = HUGE_VAL;
        for (const Point &image : geometry.images(points))
          least = std::min(least, image.distance(target));
        return least;
      }

      /**
       * Return @p n points that are at the given @p angle from the origin of the search.
       */
      std::vector<Point>
      ring(const double angle, const unsigned int n) const
      {
        std::vector<Point> points;
        for (unsigned int k = 0; k < n; ++k)
          {
            const double turn = 2 * dealii::numbers::PI * k / n;
            points.push_back(std::cos(angle) * origin.normal +
                             std::sin(angle) * (std::cos(turn) * origin.east +
                                                std::sin(turn) * origin.north));
          }
        return points;
      }

      /**
       * Return the zeros of @p velocity that Newton's method finds from the @p points, in
       * steps of at most @p reach. The flow must circle them, as it does no saddle or
       * sink.
       */
      static std::vector<Point>
      find_centres(const SpectralFunction &velocity,
                   std::vector<Point>      points,
                   const double            reach)
      {
        std::vector<Point> centres;
        for (unsigned int iteration = 0; iteration < 12 && !points.empty(); ++iteration)
          {
            const std::vector<double>               values = velocity.values_at(points);
            const std::vector<dealii::Tensor<1, 3>> gradients =
              velocity.gradients_at(points);
            std::vector<Point> next;
            for (std::size_t p = 0; p < points.size(); ++p)
              {
                const Place                               place(points[p]);
                const std::array<dealii::Tensor<1, 3>, 2> axes = {
                  {place.east, place.north}};
                dealii::Tensor<1, 2> u;
                dealii::Tensor<2, 2> slope;
                for (unsigned int i = 0; i < 2; ++i)
                  for (unsigned int c = 0; c < 3; ++c)
                    {
                      u[i] += axes[i][c] * values[3 * p + c];
                      for (unsigned int j = 0; j < 2; ++j)
                        slope[i][j] += axes[i][c] * (gradients[3 * p + c] * axes[j]);
                    }
                if (!(4 * dealii::determinant(slope) >
                      std::pow(dealii::trace(slope), 2) + 1e-8 * slope.norm_square()))
                  continue;
                const dealii::Tensor<1, 2> step = dealii::invert(slope) * u;
                const Point moved = place.normal - step[0] * axes[0] - step[1] * axes[1];
                if (step.norm() < reach)
                  (step.norm() < 1e-9 ? centres : next).push_back(moved / moved.norm());
              }
            points = std::move(next);
          }
        return centres;
      }

      const double   radius;
      const Geometry geometry;

      /**
       * The target is a point of the surface, and the origin is its place on the sphere.
       */
      Place origin;
      Point target;
    };

    const Registration<Vortex> vortex(
      "vortex",
      "Columns for the centre of the vortex nearest to a point, which is a zero of the "
      "velocity that the flow circles, and for its straight distance from that point.");
  } // namespace
} // namespace SphereFlow::Postprocess
