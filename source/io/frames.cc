#include "program/frames.h"

#include <sphereflow/exceptions.h>

#include <boost/property_tree/xml_parser.hpp>

#include "format.h"
#include "io/table_reader.h"
#include "io/text_file.h"

#include <set>

namespace SphereFlow
{
  namespace
  {
    void
    append_fields(std::vector<IO::PointField>       &fields,
                  const std::vector<IO::PointField> &more)
    {
      std::vector<IO::PointField> common;
      for (IO::PointField &field : fields)
        for (const IO::PointField &other : more)
          if (other.name == field.name && other.n_components == field.n_components)
            {
              field.values.insert(field.values.end(),
                                  other.values.begin(),
                                  other.values.end());
              common.push_back(std::move(field));
              break;
            }
      fields = std::move(common);
    }
  } // namespace


  std::map<double, std::vector<std::filesystem::path>>
  read_collection(const std::filesystem::path &path)
  {
    constexpr std::size_t       max_file_size = std::size_t{64} << 20;
    boost::property_tree::ptree tree;
    try
      {
        std::istringstream text(IO::read_text(path, max_file_size));
        boost::property_tree::read_xml(text, tree);
      }
    catch (const boost::property_tree::xml_parser_error &error)
      {
        throw ExcBadInput(IO::line_of(path, error.line()) + ": this is not valid XML: " +
                          error.message() + ". Check that the file is whole.");
      }

    std::map<double, std::vector<std::filesystem::path>> frames;
    std::set<std::pair<double, std::string>>             parts;
    const boost::property_tree::ptree                    nothing;
    for (const auto &[tag, entry] : tree.get_child("VTKFile.Collection", nothing))
      if (tag == "DataSet")
        {
          std::string                 file      = entry.get("<xmlattr>.file", "");
          const std::string           time_text = entry.get("<xmlattr>.timestep", "");
          const std::optional<double> time      = IO::parse_number(IO::trim(time_text));
          if (!time || file.empty())
            throw ExcBadInput(path.string() + ": the entry for " + IO::in_quotes(file) +
                              " needs both a 'timestep' and a 'file'.");
          if (!parts
                 .emplace(*time,
                          entry.get("<xmlattr>.part", "0") + "/" +
                            entry.get("<xmlattr>.group", ""))
                 .second)
            throw ExcBadInput(path.string() +
                              " has two frames at t = " + format_exact(*time) +
                              ". Write its times with more digits.");
          std::replace(file.begin(), file.end(), '\\', '/');
          frames[*time].push_back(path.parent_path() / file);
        }
    if (frames.empty())
      throw ExcBadInput(path.string() +
                        " lists no data sets. Check that it is a .pvd collection.");
    return frames;
  }


  MeshFile
  read_parts(const std::vector<std::filesystem::path> &paths)
  {
    MeshFile mesh = read_vtk_file(paths[0]);
    for (std::size_t i = 1; i < paths.size(); ++i)
      {
        MeshFile part = read_vtk_file(paths[i]);
        for (MeshFile::Triangle &triangle : part.triangles)
          {
            for (unsigned int &point : triangle.points)
              point += mesh.points.size();
            triangle.cell += mesh.cells.size();
            mesh.triangles.push_back(triangle);
          }
        for (const std::vector<unsigned int> &cell : part.cells)
          for (unsigned int &point : mesh.cells.emplace_back(cell))
            point += mesh.points.size();
        mesh.points.insert(mesh.points.end(), part.points.begin(), part.points.end());
        append_fields(mesh.point_fields, part.point_fields);
        append_fields(mesh.cell_fields, part.cell_fields);
      }
    return mesh;
  }


  std::optional<double>
  match_time(const std::vector<double> &times, const double time)
  {
    std::vector<double> nearest(std::min<std::size_t>(times.size(), 2));
    std::partial_sort_copy(times.begin(),
                           times.end(),
                           nearest.begin(),
                           nearest.end(),
                           [&](const double a, const double b) {
                             return std::abs(a - time) < std::abs(b - time);
                           });
    const double spacing =
      nearest.size() == 2 ? std::abs(nearest[1] - nearest[0]) : std::abs(time);
    const double rounding = std::max(6e-6 * std::abs(time), 1e-9 * spacing);
    return std::abs(nearest[0] - time) <= std::min(rounding, 1e-2 * spacing) ?
             std::optional(nearest[0]) :
             std::nullopt;
  }
} // namespace SphereFlow
