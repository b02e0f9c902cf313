#include <sphereflow/discretization/fields.h>
#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class ZonalMeans : public Interface
    {
    public:
      ZonalMeans(const dealii::ParameterHandler & /*prm*/, Context &context)
        : folder(context.output_series("zonal-means"))
        , radius(context.model.radius)
      {
        const unsigned int n = default_grid_resolution(context.degree);
        for (unsigned int j = 0; j <= n; ++j)
          {
            latitudes.push_back(180. * j / n - 90);
            meridian.push_back(Place(latitudes.back() * degrees, 0).normal);
          }
      }

      bool
      applies_to(Kind /*kind*/) const override
      {
        return true;
      }

      bool
      allows_divergence() const override
      {
        return true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table & /*statistics*/) override
      {
        Coefficients zonal(snapshot.flow.degree());
        for (unsigned int l = 1; l <= zonal.degree(); ++l)
          zonal.set(l, 0, snapshot.flow(l, 0));
        const std::vector<PointField> fields = sample_flow(zonal, radius, meridian);
        const std::vector<double>     east   = east_and_north(fields[0], meridian)[0];

        IO::Table table(numbered_file(folder, snapshot.number));
        for (std::size_t j = 0; j < meridian.size(); ++j)
          {
            table.add_row();
            table.set("Latitude", latitudes[j]);
            table.set("Eastward velocity", east[j]);
            table.set("Vorticity", fields[1].values[j]);
            table.set("Stream function", fields[2].values[j]);
          }
        table.write();
      }

    private:
      std::filesystem::path         folder;
      double                        radius;
      std::vector<double>           latitudes;
      std::vector<dealii::Point<3>> meridian;
    };

    const Registration<ZonalMeans>
      zonal_means("zonal means",
                  "Files `zonal-means/` with the means around each latitude.");
  } // namespace
} // namespace SphereFlow::Postprocess
