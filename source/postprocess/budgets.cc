#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class Budgets : public Interface
    {
    public:
      void
      request(Needs &needs) const override
      {
        needs.budget = true;
      }

      bool
      allows_divergence() const override
      {
        return true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table &statistics) override
      {
        const Rates now{snapshot.energy, snapshot.enstrophy};
        if (snapshot.number == 0)
          initial = now;
        for (const auto &[name, quantity] :
             {std::pair<std::string, double Rates::*>{"Energy", &Rates::energy},
              {"Enstrophy", &Rates::enstrophy}})
          {
            const Budget &total = snapshot.budget_integral;
            statistics.set(name + " input", snapshot.budget.input.*quantity);
            statistics.set(name + " dissipation", snapshot.budget.dissipation.*quantity);
            if (snapshot.kind == Kind::evolution)
              statistics.set(name + " residual",
                             now.*quantity - initial.*quantity - total.input.*quantity +
                               total.dissipation.*quantity);
          }
      }

      void
      save(Record &record) const override
      {
        record.set_number("budgets/initial energy", initial.energy);
        record.set_number("budgets/initial enstrophy", initial.enstrophy);
      }

      void
      load(const Record &record) override
      {
        initial = {record.get_number("budgets/initial energy"),
                   record.get_number("budgets/initial enstrophy")};
      }

    private:
      Rates initial;
    };

    const Registration<Budgets> budgets(
      "budgets",
      "Columns for the rates of input and dissipation of energy and enstrophy, and for "
      "the residual: the change since the start less the time integral of the two.");
  } // namespace
} // namespace SphereFlow::Postprocess
