#include "io/meshes/frames.h"

#include <sphereflow/exceptions.h>

#include <boost/property_tree/xml_parser.hpp>

#include "base/parts.h"
#include "base/text.h"
#include "io/files/text_file.h"
#include "io/tables/table_reader.h"

#include <map>

namespace SphereFlow::IO
{
  namespace
  {
    MeshFile
    read_with_vtk(const std::filesystem::path &path)
    {
      if constexpr (Parts::vtk.is_on())
        return read_vtk_file(path);
      else
        Parts::vtk.refuse("Reading " + path.string());
    }


    struct DataSet
    {
      std::filesystem::path file;
      std::string           part;
    };


    std::map<double, std::vector<DataSet>>
    read_data_sets(const std::filesystem::path &path)
    {
      constexpr std::size_t       max_file_size = std::size_t{64} << 20;
      boost::property_tree::ptree tree;
      try
        {
          std::istringstream text(read_text(path, max_file_size));
          boost::property_tree::read_xml(text, tree);
        }
      catch (const boost::property_tree::xml_parser_error &error)
        {
          throw ExcBadInput(line_of(path, error.line()) + ": this is not valid XML: " +
                            error.message() + ". Check that the file is whole.");
        }

      std::map<double, std::vector<DataSet>> data_sets;
      const boost::property_tree::ptree      nothing;
      for (const auto &[tag, entry] : tree.get_child("VTKFile.Collection", nothing))
        if (tag == "DataSet")
          {
            std::string                 file = entry.get("<xmlattr>.file", "");
            const std::optional<double> time =
              parse_number(trim(entry.get("<xmlattr>.timestep", "")));
            if (!time || file.empty())
              throw ExcBadInput(path.string() + ": the entry for " + in_quotes(file) +
                                " needs both a 'timestep' and a 'file'.");
            std::replace(file.begin(), file.end(), '\\', '/');
            data_sets[*time].push_back({path.parent_path() / file,
                                        entry.get("<xmlattr>.part", "0") + "/" +
                                          entry.get("<xmlattr>.group", "")});
          }
      if (data_sets.empty())
        throw ExcBadInput(path.string() +
                          " lists no data sets. Check that it is a .pvd collection.");
      return data_sets;
    }


    std::vector<LazyFrame>
    read_collection(const std::filesystem::path &path)
    {
      std::vector<LazyFrame> frames;
      for (const auto &[time, data_sets] : read_data_sets(path))
        frames.push_back({time,
                          [data_sets = data_sets] {
                            std::vector<MeshFile> files;
                            for (const DataSet &data_set : data_sets)
                              files.emplace_back(read_with_vtk(data_set.file)).part =
                                data_set.part;
                            return files;
                          },
                          true});
      return frames;
    }
  } // namespace


  bool
  has_frames(const std::filesystem::path &path)
  {
    return is_among(to_lower(path.extension().string()),
                    ".pvd .vtu .pvtu .vtp .pvtp .vtk .xdmf .xmf");
  }


  std::vector<LazyFrame>
  read_frames(const std::filesystem::path &path)
  {
    const std::string suffix = to_lower(path.extension().string());
    if (suffix == ".pvd")
      return read_collection(path);
    if (suffix == ".xdmf" || suffix == ".xmf")
      {
        if constexpr (Parts::xdmf.is_on())
          return read_xdmf_file(path);
        else
          Parts::xdmf.refuse("Reading " + path.string());
      }
    const auto file = std::make_shared<const MeshFile>(read_with_vtk(path));
    if (file->time && !std::isfinite(*file->time))
      throw ExcBadInput(path.string() +
                        ": its time is not finite. Check the run that wrote it.");
    return {{file->time, [file] {
               return std::vector{*file};
             }}};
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
} // namespace SphereFlow::IO
