#include <sphereflow/discretization/norms.h>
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
        const TangentField velocity   = snapshot.velocity();
        const Resolution   resolution = estimate_resolution(velocity, acceptable_tail);
        statistics.set("Spectral tail", resolution.tail);
        // A spectrum of a few degrees has no tail to speak of, and a flow that passes
        // through zero is noise there.
        const double norm = l2_norm(velocity);
        largest_norm      = std::max(largest_norm, norm);
        if (resolution.tail <= worst_tail || context.degree < 10 ||
            norm < 1e-4 * largest_norm)
          return;
        worst_tail = 3 * resolution.tail; // Warn again only if the tail gets much worse.
        context.report.warn(resolution.warning(snapshot.time));
      }

    private:
      const Context &context;
      double         acceptable_tail;
      double         worst_tail;
      double         largest_norm = 0;
    };

    const Registration<ResolutionCheck>
      resolution("resolution",
                 "A column for the tail of the spectrum, and a warning with a better "
                 "degree when the tail is large.");
  } // namespace
} // namespace SphereFlow::Postprocess
