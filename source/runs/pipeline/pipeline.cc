#include "runs/pipeline/pipeline.h"

#include <sphereflow/io/point_table.h>

#include "base/record_parts.h"

namespace SphereFlow
{
  using Postprocess::Kind;
  using Postprocess::Snapshot;

  namespace
  {
    Context
    context_in_folder(const Context &context, const std::string &folder)
    {
      Context inner = context;
      inner.output_directory /= folder;
      inner.output_names.clear();
      inner.output_paths.clear();
      inner.exact_solution = inner.exact_pressure = nullptr;
      return inner;
    }


    Snapshot
    derived_snapshot(const Coefficients &flow,
                     const double        time,
                     const std::size_t   number,
                     const Model        &model)
    {
      Snapshot snapshot;
      snapshot.kind      = Kind::derived;
      snapshot.time      = time;
      snapshot.number    = number;
      snapshot.flow      = flow;
      snapshot.energy    = energy(flow);
      snapshot.enstrophy = enstrophy(flow, model.radius, model.geometry);
      return snapshot;
    }


    void
    write_particles(const Snapshot &snapshot, Context &context)
    {
      const std::vector<dealii::Point<3>> &points = snapshot.passengers.particles;
      const double                         radius = context.model.radius;
      IO::Table                            table(
        Postprocess::numbered_file(context.output_series("particles"), snapshot.number));
      IO::add_point_rows(table,
                         snapshot.time,
                         points,
                         radius,
                         sample_flow(snapshot.velocity(), radius, points));
      table.write();
    }
  } // namespace


  void
  Pipeline::declare_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    in_subsection(prm, "Output", [&] {
      prm.declare_entry("Interval",
                        "0",
                        Double(0),
                        "Output is written at this interval. The start and the end are "
                        "always written, and 0 means only those. The unit is time.");
      FieldOutput::declare_parameters(prm);
      prm.declare_entry("Show timings",
                        "true",
                        Bool(),
                        "If false, the screen shows nothing that depends on the "
                        "machine's speed, so a test can compare it.");
    });
    in_subsection(prm, "Postprocess", [&] {
      Postprocess::Interface::registry().declare_parameters(
        prm,
        "List of postprocessors",
        "flow statistics, resolution",
        true,
        "These postprocessors compute more from each output.");
    });
  }


  Pipeline::Pipeline(dealii::ParameterHandler &prm,
                     const Problem            &problem,
                     const Kind                kind,
                     Context                  &context)
    : prm(prm)
    , problem(problem)
    , context(context)
    , fields(prm, problem, {kind}, context, context)
    , statistics(context.output_path("statistics"))
  {
    if (!problem.passengers.particles.empty())
      context.output_series("particles");
    fields.request(needs);
    for (auto &[name, postprocessor] : in_subsection(prm, "Postprocess", [&] {
           return create_plugins<Postprocess::Interface>(prm,
                                                         "List of postprocessors",
                                                         context);
         }))
      {
        if (context.model.divergence && !postprocessor->allows_divergence())
          throw ExcBadParameter("Postprocess/List of postprocessors",
                                "'" + name +
                                  "' does not support a velocity with a divergence. Take "
                                  "it out of the list.");
        Postprocess::Needs with_it = needs;
        postprocessor->request(with_it);
        if (postprocessor->applies_to(kind) &&
            (kind == Kind::evolution || !with_it.flow_integral))
          {
            needs = with_it;
            postprocessors.emplace_back(name, std::move(postprocessor));
          }
        else
          context.report.warn(
            "the postprocessor '" + name + "' has no effect in " +
            (kind == Kind::evolution ? "a time evolution" : "an analysis") +
            ". Take it out of 'Postprocess/List of postprocessors'.");
      }

    for (const auto &[name, postprocessor] : postprocessors)
      if (const std::string series = postprocessor->derived_flow().name;
          !series.empty() && !branches.emplace(series, branch(series, false)).second)
        throw ExcBadParameter("Postprocess/List of postprocessors",
                              "two of them make a flow called '" + series +
                                "'. Leave out '" + name + "'.");
  }


  Pipeline::Pipeline(Pipeline &trunk, const FrameSeries &series)
    : prm(trunk.prm)
    , problem(trunk.problem)
    , own_context(context_in_folder(trunk.context, series.name))
    , context(*own_context)
    , fields(prm, problem, series, trunk.context, context)
    , statistics(context.output_directory / "statistics")
  {
    in_subsection(prm, "Postprocess", [&] {
      for (const auto &[name, postprocessor] : trunk.postprocessors)
        if (postprocessor->applies_to(Kind::derived))
          postprocessors.emplace_back(
            name,
            Postprocess::Interface::registry().create<Postprocess::Interface>(
              name, prm, context));
    });
    if (!postprocessors.empty())
      context.output_path("statistics");
    for (const std::filesystem::path &claim : context.output_paths)
      trunk.context.output_path(series.name / claim);
  }


  std::unique_ptr<Pipeline>
  Pipeline::branch(const std::string &name, const bool is_numbered)
  {
    return std::unique_ptr<Pipeline>(
      new Pipeline(*this, {Kind::derived, name, is_numbered}));
  }


  std::vector<ChosenPlugin>
  Pipeline::chosen_plugins() const
  {
    std::vector<ChosenPlugin> plugins;
    for (const auto &[name, format] : fields.get_formats())
      plugins.push_back({Families::formats, name, format.get()});
    for (const auto &[name, postprocessor] : postprocessors)
      plugins.push_back({Families::postprocessors, name, postprocessor.get()});
    return plugins;
  }


  void
  Pipeline::write(const Snapshot   &snapshot,
                  const Columns    &first,
                  const Columns    &last,
                  const MeshSource &mesh)
  {
    fields.write(snapshot, mesh);
    if (!snapshot.passengers.particles.empty())
      write_particles(snapshot, context);
    if (snapshot.kind == Kind::derived && postprocessors.empty())
      return;

    statistics.add_row();
    for (const auto &[column, value] : first)
      statistics.set(column, value);
    for (const auto &[name, postprocessor] : postprocessors)
      {
        postprocessor->execute(snapshot, statistics);
        if (const auto [series, flow, mean_since] = postprocessor->derived_flow();
            flow && branches.count(series) > 0)
          branches.at(series)->write(*flow, snapshot.time, snapshot.number, mean_since);
      }
    for (const auto &[column, value] : last)
      statistics.set(column, value);
    statistics.write();
  }


  void
  Pipeline::write(const Coefficients         &flow,
                  const double                time,
                  const std::size_t           number,
                  const std::optional<double> mean_since)
  {
    Snapshot &snapshot =
      last_derived.emplace(derived_snapshot(flow, time, number, context.model));
    snapshot.mean_since = mean_since;
    write(
      snapshot,
      {{"Time", time}, {"Energy", snapshot.energy}, {"Enstrophy", snapshot.enstrophy}});
  }


  std::set<double>
  Pipeline::times_to_observe() const
  {
    std::set<double> times;
    for (const auto &[name, postprocessor] : postprocessors)
      if (const std::optional<double> time = postprocessor->time_to_observe())
        times.insert(*time);
    return times;
  }


  void
  Pipeline::observe(const Snapshot &snapshot)
  {
    for (const auto &[name, postprocessor] : postprocessors)
      if (postprocessor->time_to_observe() == snapshot.time)
        postprocessor->observe(snapshot);
  }


  void
  Pipeline::observe_step(const double       time,
                         const double       step_size,
                         const unsigned int order)
  {
    for (const auto &[name, postprocessor] : postprocessors)
      postprocessor->observe_step(time, step_size, order);
  }


  void
  Pipeline::save(Record &record) const
  {
    fields.save(record);
    statistics.save(record);
    for (const auto &[name, postprocessor] : postprocessors)
      postprocessor->save(record);
    for (const auto &[series, pipeline] : branches)
      {
        Record part;
        pipeline->save(part);
        add_part(record, "derived/" + series + "/", part);
      }
    for (const auto &[name, bytes] : earlier_tables.entries)
      record.entries.emplace("table/" + name, bytes);
    if (last_derived)
      {
        record.set_number("last/time", last_derived->time);
        record.set_number("last/number", double(last_derived->number));
        record.set_number("last/degree", last_derived->flow.degree());
        record.set_vector("last/flow", last_derived->flow.get_vector());
        if (last_derived->mean_since)
          record.set_number("last/mean since", *last_derived->mean_since);
      }
  }


  void
  Pipeline::check(const Record &record, FileRegister &run)
  {
    fields.check(record, run);
    for (const auto &[series, pipeline] : branches)
      if (const Record part = part_of(record, "derived/" + series + "/");
          !part.entries.empty())
        pipeline->check(part, run);
  }


  void
  Pipeline::load(const Record &record)
  {
    fields.load(record);
    statistics.load(record);
    earlier_tables = part_of(record, "table/");
    for (const auto &[name, postprocessor] : postprocessors)
      postprocessor->load(record);
    for (const auto &[series, pipeline] : branches)
      if (const Record part = part_of(record, "derived/" + series + "/");
          !part.entries.empty())
        pipeline->load(part);
    if (record.has("last/flow"))
      {
        const DoFHandler dof_handler(
          static_cast<unsigned int>(record.get_number("last/degree")));
        last_derived = derived_snapshot({dof_handler, record.get_vector("last/flow")},
                                        record.get_number("last/time"),
                                        std::size_t(record.get_number("last/number")),
                                        context.model);
        if (record.has("last/mean since"))
          last_derived->mean_since = record.get_number("last/mean since");
        fields.write(*last_derived, {});
      }
  }
} // namespace SphereFlow
