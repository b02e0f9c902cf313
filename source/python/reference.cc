#include <sphereflow/exceptions.h>
#include <sphereflow/verification/reference_solution.h>

#include "python/bindings.h"

#include <optional>

namespace SphereFlow::Python
{
  namespace
  {
    using Field = ReferenceSolution::Field;


    /** Numbers hold doubles for `numpy.asarray()`, which takes them without a copy. */
    struct Numbers
    {
      template <typename Value>
      explicit Numbers(std::vector<Value> values)
        : size(py::ssize_t(values.size() * sizeof(Value) / sizeof(double)))
      {
        const auto owner = std::make_shared<std::vector<Value>>(std::move(values));
        data             = {owner, reinterpret_cast<double *>(owner->data())};
      }

      std::shared_ptr<double> data;
      py::ssize_t             size;
    };


    /**
     * Return the points of @p buffer, in a vector that is valid until this thread's next
     * call. New memory for each call would cost a tenth of the time.
     */
    const std::vector<dealii::Point<3>> &
    points_of(const py::buffer_info &buffer, const bool is_sphere)
    {
      thread_local std::vector<dealii::Point<3>> points;
      const auto *first = static_cast<const dealii::Point<3> *>(buffer.ptr);
      points.assign(first, first + buffer.size / 3);
      if (points.capacity() > 2 * points.size() + 1000000)
        points.shrink_to_fit();
      for (std::size_t p = 0; p < points.size(); ++p)
        if (is_sphere ? !std::isnormal(points[p].square()) :
                        !std::isfinite(points[p].square()))
          throw ExcBadInput("Point number " + std::to_string(p) + " is not finite" +
                            (is_sphere ? ", or is the centre of the sphere" : "") +
                            ". Give Cartesian coordinates of points on the surface.");
      return points;
    }


    /**
     * A Reference holds the fields of one run. Each field keeps its last time, and with
     * it the grid on which points are evaluated.
     */
    class Reference
    {
    public:
      Reference(const std::string              &source,
                const std::vector<std::string> &overrides,
                py::function                    screen)
        : screen(std::move(screen))
      {
        run_released([&] {
          fields[Field::velocity] = std::make_unique<ReferenceSolution>(
            source, Field::velocity, overrides, reporter_for(this->screen));
        });
        radius       = fields[Field::velocity]->get_radius();
        is_sphere    = fields[Field::velocity]->get_geometry().is_sphere();
        output_times = fields[Field::velocity]->get_output_times();
      }

      /**
       * Return the values of @p field, or its @p gradients, at @p time. The @p points are
       * one row of contiguous doubles, three for each point.
       */
      Numbers
      evaluate(const Field       field,
               const bool        gradients,
               const py::buffer &points,
               const double      time)
      {
        const py::buffer_info buffer = points.request();
        if (buffer.format != "d" || buffer.ndim != 1 || buffer.size % 3 != 0 ||
            (buffer.size > 0 && buffer.strides[0] != sizeof(double)))
          throw py::type_error("The points must be a row of doubles.");
        std::optional<Numbers> result;
        run_released([&] {
          const SpectralFunction function =
            with_field(field, time, [](const SpectralFunction &now) { return now; });
          // The points are copied only here, since a signal's handler may call evaluate()
          // too while the time is set, and would overwrite them.
          const std::vector<dealii::Point<3>> &list = points_of(buffer, is_sphere);
          result = gradients ? Numbers(function.gradients_at(list)) :
                               Numbers(function.values_at(list));
        });
        return *result;
      }

      /** Return the coefficients as a square of complex numbers, by degree and order. */
      Numbers
      coefficients(const double time)
      {
        std::vector<std::complex<double>> square;
        run_released([&] {
          const Coefficients flow =
            with_field(Field::velocity, time, std::mem_fn(&ReferenceSolution::get_flow));
          for (unsigned int l = 0; l <= flow.degree(); ++l)
            for (unsigned int m = 0; m <= flow.degree(); ++m)
              square.push_back(flow(l, m));
        });
        return Numbers(std::move(square));
      }

      double
      estimated_error(const double time)
      {
        double error = 0;
        run_released([&] {
          error = with_field(Field::velocity,
                             time,
                             std::mem_fn(&ReferenceSolution::get_estimated_error));
        });
        return error;
      }

      double              radius = 0;
      std::vector<double> output_times;

    private:
      template <typename Use>
      std::invoke_result_t<Use, const ReferenceSolution &>
      with_field(const Field field, const double time, const Use &use)
      {
        const std::unique_lock              lock     = lock_unless_cancelled(mutex);
        std::unique_ptr<ReferenceSolution> &solution = fields[field];
        if (!solution)
          solution = std::make_unique<ReferenceSolution>(*fields[Field::velocity], field);
        if (solution->get_time() != time)
          solution->set_time(time);
        return use(*solution);
      }

      const py::function                                  screen;
      bool                                                is_sphere = true;
      std::timed_mutex                                    mutex;
      std::map<Field, std::unique_ptr<ReferenceSolution>> fields;
    };
  } // namespace


  void
  bind_reference(py::module_ &module)
  {
    py::class_<Numbers>(module, "Numbers", py::buffer_protocol())
      .def_buffer([](Numbers &numbers) {
        return py::buffer_info(numbers.data.get(), numbers.size);
      });
    py::enum_<Field>(module, "Field")
      .value("velocity", Field::velocity)
      .value("force", Field::force)
      .value("vorticity", Field::vorticity)
      .value("stream_function", Field::stream_function)
      .value("pressure", Field::pressure)
      .value("force_curl", Field::force_curl)
      .value("whole_force", Field::whole_force)
      .value("time_derivative", Field::time_derivative)
      .value("divergence", Field::divergence);
    py::class_<Reference>(module, "Reference")
      .def(
        py::init<const std::string &, const std::vector<std::string> &, py::function>())
      .def("evaluate", &Reference::evaluate)
      .def("coefficients", &Reference::coefficients)
      .def("estimated_error", &Reference::estimated_error)
      .def_readonly("radius", &Reference::radius)
      .def_readonly("output_times", &Reference::output_times);
  }
} // namespace SphereFlow::Python
