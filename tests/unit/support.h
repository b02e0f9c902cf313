#ifndef sphereflow_tests_support_h
#define sphereflow_tests_support_h

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/exceptions.h>
#include <sphereflow/time_stepping/integrator.h>

#include <deal.II/base/function.h>
#include <deal.II/base/multithread_info.h>

#include <gtest/gtest.h>

#include <filesystem>

namespace SphereFlow::Tests
{
  using Vector        = dealii::Vector<double>;
  using Point         = dealii::Point<3>;
  constexpr double pi = dealii::numbers::PI;

  /** Return the path of a file in tests/data. */
  std::filesystem::path
  data_file(const std::string &name);

  Coefficients
  reference(const std::string &name);

  /** Return random coefficients of about the size `l^-decay`. */
  Coefficients
  random_field(unsigned int degree, double decay = 0, unsigned int seed = 1);

  /** Return both poles, and then random points of the unit sphere. */
  std::vector<Point>
  random_points(std::size_t n_points);

  double
  relative_distance(const Coefficients &value, const Coefficients &expected);

  /** This scalar or vector field depends on the point alone. */
  class ClosedForm : public dealii::Function<3>
  {
  public:
    ClosedForm(const unsigned int                                 n_components,
               std::function<double(const Point &, unsigned int)> formula)
      : dealii::Function<3>(n_components)
      , formula(std::move(formula))
    {}

    double
    value(const Point &point, const unsigned int component) const override
    {
      return formula(point, component);
    }

  private:
    std::function<double(const Point &, unsigned int)> formula;
  };

  class ConstantForce : public Force
  {
  public:
    explicit ConstantForce(Coefficients force)
      : force(std::move(force))
    {}

    const Coefficients &
    value(double /*time*/) override
    {
      return force;
    }

  private:
    Coefficients force;
  };

  /** deal.II has only one thread while such an object lives. */
  struct OneThread
  {
    OneThread()
    {
      dealii::MultithreadInfo::set_thread_limit(1);
    }

    ~OneThread()
    {
      dealii::MultithreadInfo::set_thread_limit();
    }
  };

  struct Outcome
  {
    Coefficients                       flow;
    TimeStepping::Integrator::Progress progress;
  };

  Outcome
  integrate(NavierStokes        &equations,
            const Coefficients  &start,
            double               end_time,
            TimeStepping::Scheme scheme,
            double               tolerance);
} // namespace SphereFlow::Tests

#endif
