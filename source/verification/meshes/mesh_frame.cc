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
      std::vector<dealii::Point<3>> normals = mesh.places();
      if (!mesh.geometry.is_sphere())
        for (dealii::Point<3> &normal : normals)
          normal = mesh.geometry.foot(normal).normal;
      std::vector<double> &values = mesh.field.values;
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
                const double                     radius,
                const Geometry                  &geometry)
        : placement(options.centre, options.axis, radius, geometry)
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
      measure(const SpectralState &reference, const Norm norm) const override
      {
        const auto difference_of = [&](const MeshField        &mesh,
                                       const SpectralFunction &expected) {
          return norm == Norm::points && !mesh.is_cut ?
                   sum_difference(mesh, expected) :
                   integrate_difference(mesh, expected, reference.velocity.degree());
        };
        Measurement result;
        set_velocity(result,
                     difference_of(velocity, reference.velocity_function()),
                     placement.radius);
        if (vorticity)
          set_vorticity(result,
                        difference_of(*vorticity,
                                      reference.vorticity_function(placement.radius)));
        if (pressure && reference.pressure)
          {
            const SpectralFunction expected = reference.pressure_function();
            MeshField              shifted  = *pressure;
            remove_constant(shifted, expected);
            set_pressure(result, difference_of(shifted, expected));
          }
        return result;
      }

      double
      misfit(const SpectralState &expected, const FreeRotations &free) const override
      {
        const FieldDifference sums = least_difference(velocity,
                                                      expected.velocity_function(),
                                                      expected.velocity.degree());
        return sums.rotation.norm_of_rest(sums.difference.square, free);
      }

      std::vector<Surface>
      draw(const SpectralState &reference) const override
      {
        std::vector<Surface> pictures;
        const auto           add = [&](const MeshField &mesh, const std::size_t number) {
          const Surface other = picture_of(mesh, placement.radius);
          pictures.push_back(
            with_triple(other,
                        reference.sample(other.points, placement.radius)[number],
                        other.fields[0]));
        };
        add(velocity, 0);
        if (vorticity)
          add(*vorticity, 1);
        if (pressure && reference.pressure)
          {
            const SpectralFunction expected = reference.pressure_function();
            MeshField              shifted  = *pressure;
            const Integrals        offset =
              least_difference(shifted, expected, reference.velocity.degree()).difference;
            for (double &value : shifted.field.values)
              value -= offset.sum / offset.area;
            add(shifted, 2);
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
          throw ExcBadInput(mesh.file_name +
                            " has volume cells, whose points are not on the " +
                            placement.noun() + ". Use --norm integrated.");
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
                  const double                     radius,
                  const Geometry                  &geometry)
  {
    return std::make_unique<MeshFrame>(files, options, radius, geometry);
  }
} // namespace SphereFlow::Verification
