#include <sphereflow/number_format.h>
#include <sphereflow/parameters/checks.h>
#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class ResolutionCheck : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry("Acceptable tail",
                          "1e-3",
                          positive(),
                          "The top tenth of the degrees may hold this part of `|u|` "
                          "without a warning. It has no unit.");
      }

      ResolutionCheck(const dealii::ParameterHandler &prm, const Context &context)
        : context(context)
        , acceptable_tail(prm.get_double("Acceptable tail"))
        , worst_tail(acceptable_tail)
      {}

      void
      execute(const Snapshot &snapshot, IO::Table &statistics) override
      {
        const Resolution resolution = estimate_resolution(snapshot.flow, acceptable_tail);
        statistics.set("Spectral tail", resolution.tail);
        // A spectrum of a few degrees has no tail to speak of.
        if (resolution.tail <= worst_tail || context.degree < 10)
          return;
        worst_tail = 3 * resolution.tail; // Warn again only if the tail gets much worse.
        context.report.warn(
          "the flow is under-resolved at t = " + format_rounded(snapshot.time, 8) +
          ": the top tenth of the degrees holds " +
          format_rounded(100 * resolution.tail, 2) +
          " % of |u|. Try 'Discretization/Degree' = " +
          std::to_string(resolution.suggested_degree) + ", or more viscosity.");
      }

    private:
      const Context &context;
      double         acceptable_tail;
      double         worst_tail;
    };

    const Registration<ResolutionCheck>
      resolution("resolution",
                 "A column for the tail of the spectrum, and a warning with a better "
                 "degree when the tail is large.");
  } // namespace
} // namespace SphereFlow::Postprocess
