#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/postprocess/interface.h>

#include "discretization/lat_lon_grid.h"

namespace SphereFlow::Postprocess
{
  namespace
  {
    class TimeMean : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry(
          "Spin-up time",
          "0",
          dealii::Patterns::Double(0),
          "The mean starts at the first output time that is this long after the start.");
      }

      TimeMean(const dealii::ParameterHandler &prm, Context &context)
        : radius(context.model.radius)
        , earliest_start(context.start_time + prm.get_double("Spin-up time"))
        , coefficient_file(context.output_path("time-mean.txt"))
        , field_file(context.output_path("time-mean.vtu"))
      {}

      void
      request(Needs &needs) const override
      {
        needs.flow_integral = true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table & /*statistics*/) override
      {
        if (!start)
          {
            if (snapshot.time >= earliest_start)
              start = {snapshot.time, snapshot.flow_integral};
            return;
          }
        Coefficients integral = snapshot.flow_integral;
        integral.add(-1, start->integral);
        const Coefficients mean = integral.scaled(
          [&](unsigned int) { return 1 / (snapshot.time - start->time); });
        IO::write_coefficients(coefficient_file, mean, {snapshot.time, radius});

        Surface surface =
          make_lat_lon_surface(default_grid_resolution(mean.degree()), radius);
        surface.fields = sample_flow(mean, radius, surface.points);
        IO::write_surface(field_file, "vtu", surface, snapshot.time);
      }

      void
      save(Record &record) const override
      {
        if (!start)
          return;
        record.set_number("time mean/start", start->time);
        record.set_number("time mean/degree", start->integral.degree());
        record.set_vector("time mean/integral", start->integral.get_vector());
      }

      void
      load(const Record &record) override
      {
        if (record.has("time mean/start"))
          start = {record.get_number("time mean/start"),
                   {DoFHandler(
                      static_cast<unsigned int>(record.get_number("time mean/degree"))),
                    record.get_vector("time mean/integral")}};
      }

    private:
      struct Start
      {
        double       time;
        Coefficients integral;
      };

      double                radius;
      double                earliest_start;
      std::filesystem::path coefficient_file;
      std::filesystem::path field_file;
      std::optional<Start>  start;
    };

    const Registration<TimeMean>
      time_mean("time mean",
                "Files `time-mean.txt` and `time-mean.vtu` with the mean flow up to the "
                "latest output time. It is integrated with the flow, not sampled.");
  } // namespace
} // namespace SphereFlow::Postprocess
