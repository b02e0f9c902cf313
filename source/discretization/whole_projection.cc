#include "discretization/whole_projection.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>

#include "base/cancellation.h"
#include "discretization/sampling.h"

#include <numeric>

namespace SphereFlow
{
  namespace
  {
    /** The first try has this low degree, which is enough for most formulas. */
    constexpr unsigned int lowest_degree = 24;

    /** The degree does not double beyond this one, where a projection takes a second. */
    constexpr unsigned int highest_degree = 800;


    /** A Projection holds a function up to some degree, and the norm of the rest. */
    struct Projection
    {
      /** Return the L2 norm of the degrees above @p degree, with their gradient part. */
      double
      norm_above(const unsigned int degree) const
      {
        return std::hypot(l2_distance(field, field.truncated(degree)),
                          l2_distance(gradient, gradient.truncated(degree)));
      }

      Coefficients field;
      /** The gradient part of a vector has these coefficients in an orthonormal basis. */
      Coefficients gradient  = Coefficients();
      double       remainder = 0;
    };


    /** CheckedFunction holds a function's values at the points of the check. */
    class CheckedFunction
    {
    public:
      CheckedFunction(const dealii::Function<3> &function,
                      const double               radius,
                      const unsigned int         n_points)
        : function(function)
        , radius(radius)
        , points(evenly_spread_points(n_points))
      {
        for (dealii::Point<3> &point : points)
          point *= radius;
        values = values_at(function, points);
        size   = norm_of(values);
      }

      Projection
      project(const unsigned int degree) const
      {
        const DoFHandler         dof_handler(degree);
        const GaussRectangleRule rule(degree);
        Projection result{VectorTools::project(dof_handler, rule, function, radius)};
        std::vector<double> rest = function.n_components == 1 ?
                                     scalar_at(result.field, points) :
                                     velocity_at(result.field, points);
        std::transform(
          values.begin(), values.end(), rest.begin(), rest.begin(), std::minus<>());
        if (function.n_components == 1)
          {
            const double mean =
              std::accumulate(rest.begin(), rest.end(), 0.) / double(points.size());
            for (double &value : rest)
              value -= mean;
          }
        else
          {
            const Coefficients potential =
              VectorTools::project_potential(dof_handler, rule, function, radius);
            result.gradient = flow_with_stream_function(potential, radius);
            const std::vector<dealii::Tensor<1, 3>> slopes =
              SpectralFunction::scalar(potential).gradients_at(points);
            for (std::size_t p = 0; p < points.size(); ++p)
              {
                double                    *vector = &rest[3 * p];
                const dealii::Tensor<1, 3> left =
                  dealii::Point<3>(vector[0], vector[1], vector[2]) - slopes[p];
                dealii::cross_product_3d(points[p] / radius, left)
                  .unroll(vector, vector + 3);
              }
          }
        result.remainder = norm_of(rest) > 1e-12 * size ? norm_of(rest) : 0;
        return result;
      }

      /** This is the L2 norm of the function. */
      double size;

    private:
      double
      norm_of(const std::vector<double> &samples) const
      {
        return std::sqrt(
          4 * dealii::numbers::PI / double(points.size()) *
          std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.));
      }

      const dealii::Function<3>    &function;
      const double                  radius;
      std::vector<dealii::Point<3>> points;
      std::vector<double>           values;
    };
  } // namespace


  Coefficients
  project_whole(const dealii::Function<3> &function,
                const unsigned int         degree,
                const double               radius)
  {
    // The points of the check are about 0.015 radians apart.
    const CheckedFunction checked(function, radius, 50000);
    Projection            projection = checked.project(lowest_degree);
    unsigned int          last       = lowest_degree;
    // A remainder that is large beside the last octave is not the end of a falling
    // spectrum, and may lie at any degree.
    while (
      projection.remainder > 0 &&
      (last < degree || (2 * last <= highest_degree &&
                         (projection.remainder > projection.norm_above(degree / 2) / 2 ||
                          projection.remainder > 1.6 * projection.norm_above(last / 2)))))
      {
        throw_if_cancelled();
        last       = last < degree ? degree : 2 * last;
        projection = checked.project(last);
      }

    // The remainder is taken to be as solenoidal as the last octave.
    const double octave = projection.norm_above(last / 2);
    const double share =
      octave > projection.remainder / 10 ?
        l2_distance(projection.field, projection.field.truncated(last / 2)) / octave :
        1;
    Coefficients whole = projection.field.truncated(last + 1);
    whole.set(last + 1, 0, share * projection.remainder);
    return whole;
  }


  Fit
  fit_degree(const dealii::Function<3> &function,
             const unsigned int         limit,
             const double               radius)
  {
    const CheckedFunction checked(function, radius, 5000);
    Projection            projection = checked.project(lowest_degree / 2);
    while (projection.remainder > 0 && projection.field.degree() < limit)
      {
        throw_if_cancelled();
        projection = checked.project(std::min(2 * projection.field.degree(), limit));
      }
    unsigned int degree = projection.field.degree();
    while (degree > 1 && projection.remainder == 0 &&
           projection.norm_above(degree - 1) <= 3e-14 * checked.size)
      --degree;
    return {degree, checked.size, projection.remainder};
  }


  double
  tail_norm(const TangentField &field)
  {
    return l2_distance(field, field.truncated(std::max(field.degree(), 3U) - 2));
  }


  void
  add_whole(Coefficients &sum, const double factor, const Coefficients &term)
  {
    if (term.degree() > sum.degree())
      sum = sum.truncated(term.degree());
    sum.add(factor, term);
  }
} // namespace SphereFlow
