#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "verification/meshes/file_cells.h"
#include "verification/meshes/mesh_field.h"
#include "verification/meshes/mesh_survey.h"
#include "verification/meshes/precision.h"

#include <map>

namespace SphereFlow::Verification
{
  namespace
  {
    using dealii::Point;
    using IO::MeshFile;


    /**
     * Return the fields with the given @p names, or none if one is missing. The first
     * must be in @p file. The others may be in any of the @p files that has the same
     * points and as many cells, since such files are one mesh.
     */
    std::vector<const PointField *>
    find_components(const std::vector<MeshFile>    &files,
                    const MeshFile                 &file,
                    const bool                      on_cells,
                    const std::vector<std::string> &names)
    {
      const auto fields = on_cells ? &MeshFile::cell_fields : &MeshFile::point_fields;
      std::vector<const PointField *> components;
      for (const std::string &name : names)
        {
          const PointField *field = find_field(file.*fields, name);
          for (const MeshFile &other : files)
            if (field == nullptr && !components.empty() &&
                other.cells.size() == file.cells.size() && other.points == file.points)
              field = find_field(other.*fields, name);
          if (field == nullptr)
            return {};
          components.push_back(field);
        }
      return components;
    }


    /** A FileField is a field of a file. Two are equal if they have the same content. */
    struct FileField
    {
      bool
      operator==(const FileField &other) const
      {
        return file->points == other.file->points && file->cells == other.file->cells &&
               std::equal(components.begin(),
                          components.end(),
                          other.components.begin(),
                          [](const PointField *a, const PointField *b) {
                            return a->values == b->values;
                          }) &&
               ghosts_of(*file) == ghosts_of(*other.file);
      }

      const MeshFile                 *file;
      std::vector<const PointField *> components;
    };


    /** A Collector appends the cells and the values of files to a MeshField. */
    class Collector
    {
    public:
      Collector(const Placement &placement, MeshField &mesh)
        : placement(placement)
        , mesh(mesh)
      {}

      void
      add(const MeshFile &file, const std::vector<const PointField *> &components)
      {
        std::vector<Point<3>> points;
        for (const Point<3> &point : file.points)
          points.emplace_back(placement.turn * (point - placement.centre) /
                              placement.radius);

        std::vector<unsigned int> indices(points.size(),
                                          dealii::numbers::invalid_unsigned_int);
        for (auto &[cell, source] : choose_cells(file, points))
          {
            const Element *element = element_of(file, cell, source);
            for (unsigned int &node : cell.nodes)
              {
                if (indices[node] == dealii::numbers::invalid_unsigned_int)
                  {
                    indices[node] = mesh.points.size();
                    mesh.points.push_back(points[node]);
                    if (!mesh.is_on_cells)
                      add_value(file, components, node);
                  }
                node = indices[node];
              }
            mesh.cells.push_back({element, std::move(cell.nodes)});
            if (mesh.is_on_cells)
              add_value(file, components, source);
          }

        for (const PointField *component : components)
          mesh.rounding = std::fmax(mesh.rounding, rounding_of(component->values));
        // Points with few digits, as of a box, are exact. Others shift the values.
        std::vector<double> coordinates;
        for (const Point<3> &point : file.points)
          coordinates.insert(coordinates.end(), {point[0], point[1], point[2]});
        if (const double rounding = rounding_of(coordinates);
            !mesh.is_cut && rounding > mesh.rounding && rounding < 1e-5)
          mesh.rounding = rounding;
      }

    private:
      std::vector<FileCell>
      choose_cells(const MeshFile &file, const std::vector<Point<3>> &points)
      {
        const auto cells_in = [&](const unsigned int dimension) {
          std::vector<FileCell> cells =
            mesh.is_on_cells ? std::vector<FileCell>() : joined_cells(file, dimension);
          return cells.empty() ? cells_of(file, dimension) : cells;
        };
        std::vector<FileCell> surface = cells_in(2);
        std::vector<FileCell> volume  = cells_in(3);

        std::vector<const MeshFile::Cell *> faces;
        faces.reserve(surface.size());
        for (const auto &[cell, source] : surface)
          faces.push_back(&cell);
        // A volume mesh may come with faces that are not on the sphere.
        const Nodes nodes(points, placement.geometry);
        const bool  is_cut =
          !volume.empty() && (surface.empty() || !nodes.are_near(faces));
        if (!is_cut)
          nodes.require_near(file.name, faces, placement);

        const auto is_clear = [&](const FileCell &source) {
          return !nodes.may_be_cut(source.first);
        };
        volume.erase(std::remove_if(volume.begin(), volume.end(), is_clear),
                     volume.end());
        std::vector<FileCell> &chosen = is_cut ? volume : surface;
        if (!mesh.cells.empty() && !chosen.empty() && is_cut != mesh.is_cut)
          throw ExcBadInput(file.name + " and " + mesh.file_name +
                            " are parts of one solution, but only one of them has volume "
                            "cells. Compare them one by one.");
        if (!chosen.empty())
          mesh.is_cut = is_cut;
        return std::move(chosen);
      }

      const Element *
      element_of(const MeshFile       &file,
                 const MeshFile::Cell &cell,
                 const std::size_t     number)
      {
        const Element *&element = known[{cell.type, cell.nodes.size(), cell.degrees}];
        if (element != nullptr)
          return element;
        std::optional<IO::CellLayout> layout = IO::layout_of(cell);
        if (!layout)
          throw ExcBadInput(
            file.name + ": cell " + std::to_string(number) + ", of VTK's type " +
            std::to_string(cell.type) + " with " + std::to_string(cell.nodes.size()) +
            " nodes, cannot be compared. Write triangles, quadrilaterals, tetrahedra or "
            "hexahedra, as linear, quadratic or Lagrange cells.");
        return element =
                 mesh.elements.emplace_back(std::make_shared<Element>(std::move(*layout)))
                   .get();
      }

      void
      add_value(const MeshFile                        &file,
                const std::vector<const PointField *> &components,
                const std::size_t                      index)
      {
        std::vector<double> &values = mesh.field.values;
        for (const PointField *component : components)
          for (unsigned int c = 0; c < component->n_components; ++c)
            if (!std::isfinite(values.emplace_back(
                  component->values[index * component->n_components + c])))
              throw ExcBadInput(file.name + ": " + in_quotes(component->name) +
                                " is not finite at " +
                                (mesh.is_on_cells ? "cell " : "point ") +
                                std::to_string(index) + ". Check the run that wrote it.");
        if (mesh.field.n_components == 3)
          {
            double *vector = &values[values.size() - 3];
            (placement.turn * Point<3>(vector[0], vector[1], vector[2]))
              .unroll(vector, vector + 3);
          }
      }

      const Placement &placement;
      MeshField       &mesh;
      std::map<std::tuple<unsigned int, std::size_t, std::array<unsigned int, 3>>,
               const Element *>
        known;
    };
  } // namespace


  std::optional<MeshField>
  collect_field(const std::vector<MeshFile>    &files,
                const std::vector<std::string> &names,
                const Placement                &placement)
  {
    MeshField mesh;
    mesh.geometry = placement.geometry;
    Collector                               collector(placement, mesh);
    std::map<std::string, const MeshFile *> parts;
    std::vector<FileField>                  taken;
    for (const MeshFile &file : files)
      {
        const bool on_cells = find_components(files, file, false, names).empty();
        const std::vector<const PointField *> components =
          find_components(files, file, on_cells, names);
        // A rerun may have listed a file again.
        if (components.empty() ||
            std::count(taken.begin(), taken.end(), FileField{&file, components}) > 0)
          continue;
        taken.push_back({&file, components});
        unsigned int n_components = 0;
        for (const PointField *component : components)
          n_components += component->n_components;

        if (const auto [earlier, is_new] = parts.emplace(file.part, &file); !is_new)
          throw ExcBadInput(earlier->second->name + " and " + file.name +
                            " are two frames of " + in_quotes(join(names)) +
                            " at one time. Give each frame its time, with enough digits, "
                            "or number the parts.");
        if (parts.size() == 1)
          {
            mesh.file_name   = file.name;
            mesh.field       = {join(names), n_components, {}};
            mesh.is_on_cells = on_cells;
          }
        else if (on_cells != mesh.is_on_cells || n_components != mesh.field.n_components)
          throw ExcBadInput(file.name + " and " + mesh.file_name +
                            " are parts of one solution, but have different kinds of " +
                            in_quotes(join(names)) + ". Write them alike.");
        mesh.has_own_elements = file.has_own_elements;
        collector.add(file, components);
      }

    if (parts.empty())
      return {};
    if (mesh.cells.empty())
      throw ExcBadInput(mesh.file_name +
                        " has no triangles or quadrilaterals, and no cells that " +
                        placement.description() + " cuts. Write the cells of that " +
                        placement.noun() + ", which NGSolve does with vb=BND.");
    return mesh;
  }
} // namespace SphereFlow::Verification
