#include <sphereflow/postprocess/interface.h>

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
        prm.declare_entry("Spin-up time",
                          "0",
                          dealii::Patterns::Double(0),
                          "The mean starts this long after the start time, whatever the "
                          "output interval. The unit is time.");
      }

      TimeMean(const dealii::ParameterHandler &prm, const Context &context)
        : earliest_start(context.start_time + prm.get_double("Spin-up time"))
        , rounding(2e-12 *
                   std::max(std::abs(context.start_time), std::abs(earliest_start)))
      {
        if (context.end_time <= earliest_start + rounding)
          context.report.warn(
            "the run ends within 'Postprocess/Time mean/Spin-up time', so it "
            "writes no time mean. Raise 'End time', now or when it resumes.");
      }

      void
      request(Needs &needs) const override
      {
        needs.flow_integral = true;
      }

      bool
      applies_to(const Kind kind) const override
      {
        return kind == Kind::evolution;
      }

      std::optional<double>
      time_to_observe() const override
      {
        return earliest_start;
      }

      void
      observe(const Snapshot &snapshot) override
      {
        if (!start && snapshot.time >= earliest_start - rounding)
          start = {snapshot.time, snapshot.flow_integral};
      }

      bool
      allows_any_surface() const override
      {
        return true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table & /*statistics*/) override
      {
        observe(snapshot);
        if (!start || snapshot.time == start->time)
          return;
        Coefficients integral = snapshot.flow_integral;
        integral.add(-1, start->integral);
        mean = integral.scaled(
          [&](unsigned int) { return 1 / (snapshot.time - start->time); });
      }

      DerivedFlow
      derived_flow() const override
      {
        return {"time-mean", mean, start ? std::optional(start->time) : std::nullopt};
      }

      std::vector<std::string>
      fixed_parameters(const std::vector<std::string> &own) const override
      {
        return own;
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

      double                      earliest_start;
      double                      rounding;
      std::optional<Start>        start;
      std::optional<Coefficients> mean;
    };

    const Registration<TimeMean>
      time_mean("time mean",
                "The mean flow up to the latest output time, in `time-mean.txt` and in "
                "each of the formats. It is integrated with the flow, not sampled.");
  } // namespace
} // namespace SphereFlow::Postprocess
