#include <sphereflow/discretization/norms.h>
#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class Spectra : public Interface
    {
    public:
      Spectra(const dealii::ParameterHandler & /*prm*/, Context &context)
        : folder(context.output_series("spectra"))
        , radius(context.model.radius)
      {}

      void
      request(Needs &needs) const override
      {
        needs.advection = true;
      }

      bool
      applies_to(Kind /*kind*/) const override
      {
        return true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table & /*statistics*/) override
      {
        const std::vector<double> spectrum = energy_spectrum(snapshot.flow);
        const std::vector<Rates>  transfer =
          rates_by_degree(snapshot.flow, snapshot.advection, radius);
        IO::Table table(numbered_file(folder, snapshot.number));
        Rates     flux;
        for (unsigned int l = 1; l < spectrum.size(); ++l)
          {
            table.add_row();
            table.set("Degree", l);
            table.set("E(L)", spectrum[l]);
            table.set("L^4 E(L)", std::pow(l, 4) * spectrum[l]);
            if (snapshot.kind == Kind::derived)
              continue;
            table.set("Energy flux", flux.energy -= transfer[l].energy);
            table.set("Enstrophy flux", flux.enstrophy -= transfer[l].enstrophy);
          }
        table.write();
      }

    private:
      std::filesystem::path folder;
      double                radius;
    };

    const Registration<Spectra>
      spectra("spectra",
              "Files `spectra/` with E(L), L^4 E(L), and the fluxes of energy and "
              "enstrophy from the degrees up to L to those above.");
  } // namespace
} // namespace SphereFlow::Postprocess
