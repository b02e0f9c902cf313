#include <sphereflow/exceptions.h>

#include "base/text.h"
#include "discretization/sampling.h"
#include "verification/meshes/mesh_norms.h"
#include "verification/meshes/mesh_picture.h"
#include "verification/meshes/mesh_survey.h"
#include "verification/meshes/node_spacing.h"
#include "verification/other_frame.h"

namespace SphereFlow::Verification
{
  namespace
  {
    void
    require_components(const MeshField   &mesh,
                       const unsigned int count,
                       const std::string &quantity,
                       const std::string &need)
    {
      if (mesh.field.n_components != count)
        throw ExcBadInput(mesh.file_name + ": " + in_quotes(mesh.field.name) + " has " +
                          std::to_string(mesh.field.n_components) +
                          " components, and the " + quantity + " needs " + need +
                          ". Name the right field with --" + quantity + ".");
    }


    void
    take_normal_component(MeshField &mesh)
    {
      const std::vector<dealii::Point<3>> normals = mesh.places();
      std::vector<double>                &values  = mesh.field.values;
      for (std::size_t p = 0; p < normals.size(); ++p)
        values[p] = normals[p] *
                    dealii::Point<3>(values[3 * p], values[3 * p + 1], values[3 * p + 2]);
      values.resize(normals.size());
      mesh.field.n_components = 1;
    }


    /**
     * Shift the field so that it agrees with @p reference at one place. A large constant
     * would drown the rest in rounding error when the mean is taken off the integrals.
     */
    void
    remove_constant(MeshField &mesh, const SpectralFunction &reference)
    {
      const double constant = mesh.field.values[0] - reference.value(mesh.places()[0]);
      for (double &value : mesh.field.values)
        value -= constant;
    }


    /**
     * Return the sums of a difference with as little error of interpolation as possible.
     */
    FieldDifference
    least_difference(const MeshField        &mesh,
                     const SpectralFunction &reference,
                     const unsigned int      degree)
    {
      return mesh.is_cut ? integrate_difference(mesh, reference, degree) :
                           sum_difference(mesh, reference);
    }


    class MeshFrame : public OtherFrame
    {
    public:
      MeshFrame(const std::vector<IO::MeshFile> &files,
                const CompareOptions            &options,
                const double                     radius)
        : placement(options.centre, options.axis, radius)
      {
        const auto collect = [&](const std::vector<std::string> &names,
                                 const bool                      is_required,
                                 const std::string              &option) {
          std::optional<MeshField> mesh = collect_field(files, names, placement);
          if (!mesh && is_required)
            fail_on_missing(files, join(names), option);
          if (mesh)
            place_nodes(*mesh);
          return mesh;
        };

        velocity = *collect(options.velocity, true, "--velocity");
        require_components(velocity, 3, "velocity", "three Cartesian ones");
        const Survey found = take_survey(velocity, options);
        mesh_size          = found.mesh_size;
        n_cells            = found.n_cells;
        rounding           = velocity.rounding;
        for (const std::shared_ptr<Element> &element : velocity.elements)
          order = std::max(order, velocity.is_on_cells ? 0 : element->order);

        vorticity = collect({options.vorticity.value_or("vorticity")},
                            options.vorticity.has_value(),
                            "--vorticity");
        if (vorticity)
          {
            if (vorticity->field.n_components == 3)
              take_normal_component(*vorticity);
            require_components(
              *vorticity, 1, "vorticity", "one, or three Cartesian ones");
            take_survey(*vorticity, options);
          }

        try
          {
            pressure = collect({options.pressure.value_or("pressure")},
                               options.pressure.has_value(),
                               "--pressure");
            if (pressure)
              {
                require_components(*pressure, 1, "pressure", "one");
                take_survey(*pressure, options);
              }
          }
        catch (const ExcBadInput &error)
          {
            if (options.pressure)
              throw;
            pressure.reset();
            warnings["pressure"] =
              std::string("The pressure is not compared. ") + error.what();
          }
      }

      Norm
      default_norm() const override
      {
        return velocity.says_its_order() ? Norm::integrated : Norm::points;
      }

      bool
      has_pressure() const override
      {
        return pressure.has_value();
      }

      Measurement
      measure(const ReferenceState &reference, const Norm norm) const override
      {
        const auto difference_of = [&](const MeshField        &mesh,
                                       const SpectralFunction &expected) {
          return norm == Norm::points && !mesh.is_cut ?
                   sum_difference(mesh, expected) :
                   integrate_difference(mesh, expected, reference.velocity.degree());
        };
        Measurement result;
        const auto  set = [&](const MeshField       &mesh,
                             const FieldDifference &sums,
                             const std::size_t      first_figure) {
          for (const auto &[errors, integrals] :
               {std::pair{&result.difference, sums.difference},
                {&result.scale, sums.reference}})
            {
              errors->*figures[first_figure].member = std::sqrt(integrals.square);
              errors->*figures[first_figure + 1].member =
                mesh.is_on_cells ?
                   unknown :
                   std::sqrt(integrals.square + integrals.gradient_square);
              errors->*figures[first_figure + 2].member = integrals.maximum;
            }
        };

        const FieldDifference u =
          difference_of(velocity, SpectralFunction::velocity(reference.velocity));
        set(velocity, u, 0);
        result.rotation                          = u.rotation;
        result.difference.normal_velocity_l2     = std::sqrt(u.normal_square);
        result.difference.tangential_velocity_l2 = std::sqrt(u.tangential_square);
        result.scale.normal_velocity_l2          = result.scale.tangential_velocity_l2 =
          result.scale.velocity_l2;
        if (!velocity.is_on_cells)
          {
            // The gradient of a velocity has the norm of its vorticity and divergence
            // together.
            result.difference.divergence_l2 =
              std::sqrt(u.divergence_square) / placement.radius;
            result.scale.divergence_l2 =
              std::sqrt(u.reference.gradient_square) / placement.radius;
          }

        if (vorticity)
          set(*vorticity,
              difference_of(*vorticity,
                            SpectralFunction::scalar(
                              vorticity_of(reference.velocity.flow, placement.radius))),
              3);
        if (pressure && reference.pressure)
          {
            const SpectralFunction expected =
              SpectralFunction::scalar(*reference.pressure);
            MeshField shifted = *pressure;
            remove_constant(shifted, expected);
            const FieldDifference p       = difference_of(shifted, expected);
            result.difference.pressure_l2 = p.difference.deviation();
            result.scale.pressure_l2      = p.reference.deviation();
          }
        return result;
      }

      double
      misfit(const TangentField &expected, const FreeRotations free) const override
      {
        const FieldDifference sums = least_difference(
          velocity, SpectralFunction::velocity(expected), expected.degree());
        return sums.rotation.norm_of_rest(sums.difference.square, free);
      }

      std::vector<Surface>
      draw(const ReferenceState &reference) const override
      {
        const double         radius   = placement.radius;
        const Surface        flow     = picture_of(velocity, radius);
        std::vector<Surface> pictures = {
          with_triple(flow,
                      {"velocity", 3, velocity_at(reference.velocity, flow.points)},
                      flow.fields[0])};
        const auto add =
          [&](const char *name, const MeshField &mesh, const Coefficients &expected) {
            const Surface other = picture_of(mesh, radius);
            pictures.push_back(with_triple(
              other, sample_scalar(name, expected, other.points), other.fields[0]));
          };
        if (vorticity)
          add("vorticity", *vorticity, vorticity_of(reference.velocity.flow, radius));
        if (pressure && reference.pressure)
          {
            const SpectralFunction expected =
              SpectralFunction::scalar(*reference.pressure);
            MeshField       shifted = *pressure;
            const Integrals offset =
              least_difference(shifted, expected, reference.velocity.degree()).difference;
            for (double &value : shifted.field.values)
              value -= offset.sum / offset.area;
            add("pressure", shifted, *reference.pressure);
          }
        return pictures;
      }

    private:
      /** Give the elements of @p mesh the nodes that its cells have, and say so. */
      void
      place_nodes(MeshField &mesh)
      {
        for (const std::shared_ptr<Element> &element : mesh.elements)
          if (const std::optional<NodeSpacing> spacing =
                find_node_spacing(mesh, *element))
            {
              element->move_nodes(spacing->places);
              notes.emplace(
                "spacing " + spacing->name,
                "The nodes of " + in_quotes(mesh.field.name) + " in " + mesh.file_name +
                  (spacing->name.empty() ?
                     " are not where VTK's cells have them, so their places are measured "
                     "from the cells." :
                     " are " + spacing->name + " points, and are taken as such."));
            }
      }

      /** Survey @p mesh, and keep the warnings and the notes. */
      Survey
      take_survey(const MeshField &mesh, const CompareOptions &options)
      {
        if (mesh.is_cut && options.norm == Norm::points)
          throw ExcBadInput(mesh.file_name + " has volume cells, whose points are not on "
                                             "the sphere. Use --norm integrated.");
        Survey found = survey(mesh, placement);
        warnings.merge(found.warnings);
        notes.merge(found.notes);
        return found;
      }

      const Placement          placement;
      MeshField                velocity;
      std::optional<MeshField> vorticity;
      std::optional<MeshField> pressure;
    };
  } // namespace


  void
  fail_on_missing(const std::vector<IO::MeshFile> &files,
                  const std::string               &name,
                  const std::string               &option)
  {
    std::vector<std::string> names;
    std::vector<std::string> shown;
    for (const IO::MeshFile &file : files)
      for (const auto *fields : {&file.point_fields, &file.cell_fields})
        for (const PointField &field : *fields)
          if (std::count(names.begin(), names.end(), field.name) == 0)
            shown.push_back(in_quotes(names.emplace_back(field.name)));
    throw ExcBadInput(
      files[0].name + (files.size() > 1 ? ", with the other files of its time," : "") +
      " has no field " + in_quotes(name) + "; it has " +
      (shown.empty() ? "none" : join(shown)) + "." + suggestion(name, names) +
      " Name the right one with " + option + ".");
  }


  std::unique_ptr<OtherFrame>
  make_mesh_frame(const std::vector<IO::MeshFile> &files,
                  const CompareOptions            &options,
                  const double                     radius)
  {
    return std::make_unique<MeshFrame>(files, options, radius);
  }
} // namespace SphereFlow::Verification
