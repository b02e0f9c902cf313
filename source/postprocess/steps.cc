#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class Steps : public Interface
    {
    public:
      Steps(const dealii::ParameterHandler & /*prm*/, Context &context)
        : table(context.output_path("steps"))
      {}

      void
      observe_step(const double       time,
                   const double       step_size,
                   const unsigned int order) override
      {
        table.add_row();
        table.set("Time", time);
        table.set("Step size", step_size);
        table.set("Order", order);
      }

      bool
      applies_to(const Kind kind) const override
      {
        return kind == Kind::evolution;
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
      execute(const Snapshot & /*snapshot*/, IO::Table & /*statistics*/) override
      {
        table.write();
      }

      void
      save(Record &record) const override
      {
        table.save(record);
      }

      void
      load(const Record &record) override
      {
        table.load(record);
      }

    private:
      IO::Table table;
    };

    const Registration<Steps>
      steps("steps", "A file `steps` with the end, size and order of every time step.");
  } // namespace
} // namespace SphereFlow::Postprocess
