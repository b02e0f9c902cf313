#include <sphereflow/io/point_table.h>
#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class Probes : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry(
          "File name",
          "",
          dealii::Patterns::Anything(),
          "This file lists the points, as rows `lat lon` in degrees or `x y z`.");
      }

      Probes(dealii::ParameterHandler &prm, Context &context)
        : radius(context.model.radius)
        , geometry(context.model.geometry)
        , points(IO::read_points(
            context.input_file(prm, "File name"), radius, context.report, geometry))
        , directions(geometry.directions(points))
        , table(context.output_path("probes"))
      {}

      void
      request(Needs &needs) const override
      {
        needs.pressure = true;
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

      bool
      allows_any_surface() const override
      {
        return true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table & /*statistics*/) override
      {
        std::vector<PointField> fields =
          sample_flow(snapshot.velocity(), radius, directions, geometry);
        if (snapshot.kind != Kind::derived)
          fields.push_back(
            sample_scalar("pressure", snapshot.pressure, directions, geometry));
        for (const Tracer &tracer : snapshot.passengers.tracers)
          fields.push_back(
            sample_scalar(tracer.name, tracer.deviation, points, tracer.mean));
        IO::add_point_rows(table, snapshot.time, points, radius, fields, geometry);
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
      double           radius;
      Geometry         geometry;
      Geometry::Points points;
      Geometry::Points directions;
      IO::Table        table;
    };

    const Registration<Probes> probes("probes",
                                      "A file `probes` with all fields at listed points: "
                                      "a row for each output time and point.");
  } // namespace
} // namespace SphereFlow::Postprocess
