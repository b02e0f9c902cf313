#include <sphereflow/discretization/norms.h>
#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class InertialManifold : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry("Degree",
                          "0",
                          dealii::Patterns::Integer(0),
                          "The flow is cut off at this degree N1. The value 0 stands for "
                          "three quarters of N, as in the paper.");
      }

      InertialManifold(const dealii::ParameterHandler &prm, Context &context)
        : model(context.model)
        , degree(prm.get_integer("Degree") > 0 ? prm.get_integer("Degree") :
                                                 std::max(3 * context.degree / 4, 1U))
        , coefficient_folder(context.output_series("manifold"))
        , spectrum_folder(context.output_series("manifold-spectra"))
      {
        if (degree > context.degree)
          throw ExcBadParameter("Degree",
                                "it is above the degree of the run. Lower it to " +
                                  std::to_string(context.degree) + " at most.");
        require_regular_manifold(model, degree);
      }

      void
      execute(const Snapshot &snapshot, IO::Table &statistics) override
      {
        const Coefficients truncation = snapshot.flow.truncated(degree);
        const Coefficients manifold =
          SphereFlow::inertial_manifold(model, truncation, snapshot.force);
        statistics.set("Truncation norm", l2_norm(truncation));
        statistics.set("Manifold norm", l2_norm(manifold));
        IO::write_coefficients(numbered_file(coefficient_folder, snapshot.number),
                               manifold,
                               {snapshot.time, model.radius});

        const std::vector<double> low =
          energy_spectrum(truncation.truncated(manifold.degree()));
        const std::vector<double> high = energy_spectrum(manifold);
        IO::Table                 table(numbered_file(spectrum_folder, snapshot.number));
        for (unsigned int l = 1; l <= manifold.degree(); ++l)
          {
            table.add_row();
            table.set("Degree", l);
            table.set("E(L) of the truncation", low[l]);
            table.set("L^4 E(L) of the truncation", std::pow(l, 4) * low[l]);
            table.set("E(L) of the manifold", high[l]);
            table.set("L^4 E(L) of the manifold", std::pow(l, 4) * high[l]);
          }
        table.write();
      }

    private:
      /** The model is held by reference, since a continuation changes it. */
      const Model          &model;
      unsigned int          degree;
      std::filesystem::path coefficient_folder;
      std::filesystem::path spectrum_folder;
    };

    const Registration<InertialManifold> manifold(
      "inertial manifold",
      "The approximate inertial manifold `(nu A + C)^-1 (f - B(u,u))` of the flow's "
      "degrees up to N1, on the degrees from there to 2 N1: columns for the norms of "
      "both, files `manifold/` with its coefficients, and files `manifold-spectra/`.");
  } // namespace
} // namespace SphereFlow::Postprocess
