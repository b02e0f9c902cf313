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
                          "The mean starts at the first output time that is this long "
                          "after the start. The unit is time.");
      }

      TimeMean(const dealii::ParameterHandler &prm, const Context &context)
        : earliest_start(context.start_time + prm.get_double("Spin-up time"))
      {}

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
        mean = integral.scaled(
          [&](unsigned int) { return 1 / (snapshot.time - start->time); });
      }

      DerivedFlow
      derived_flow() const override
      {
        return {"time-mean", mean};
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
      std::optional<Start>        start;
      std::optional<Coefficients> mean;
    };

    const Registration<TimeMean>
      time_mean("time mean",
                "The mean flow up to the latest output time, in `time-mean.txt` and in "
                "each of the formats. It is integrated with the flow, not sampled.");
  } // namespace
} // namespace SphereFlow::Postprocess
