#include <sphereflow/communicator.h>
#include <sphereflow/exceptions.h>
#include <sphereflow/io/hdf5_lock.h>
#include <sphereflow/io/surface_file.h>

#include <boost/container_hash/hash.hpp>

#include "base/deal_ii_versions.h"
#include "base/format.h"
#include "base/parts.h"
#include "io/files/output_file.h"
#include "io/meshes/mesh_file.h"
#include "io/meshes/vtu_array.h"

#include <random>

namespace SphereFlow::IO
{
  namespace
  {
    using Patch = dealii::DataOutBase::Patch<2, 3>;


    Patch
    make_patch(const Surface                   &surface,
               const std::vector<unsigned int> &points,
               const unsigned int               n_values)
    {
      Patch             patch;
      const std::size_t n    = points.size();
      const std::size_t side = n == 3 ? 2 : std::size_t(std::sqrt(n));
      AssertThrow(n == 3 || (side > 1 && side * side == n),
                  dealii::ExcMessage(
                    "A patch is a triangle or a square array of points."));
      patch.reference_cell =
        n == 3 ? dealii::ReferenceCells::Triangle : dealii::ReferenceCells::Quadrilateral;
      patch.n_subdivisions                     = side - 1;
      const std::array<std::size_t, 4> corners = {
        0, side - 1, n == 3 ? 2 : n - side, n - 1};
      for (unsigned int v = 0; v < corners.size(); ++v)
        patch.vertices[v] = surface.points[points[corners[v]]];

      // If a patch has more points than corners, their coordinates follow the values.
      patch.points_are_available = side > 2;
      patch.data.reinit(n_values + (side > 2 ? 3 : 0), n);
      for (std::size_t i = 0; i < n; ++i)
        {
          unsigned int row = 0;
          for (const PointField &field : surface.fields)
            for (unsigned int c = 0; c < field.n_components; ++c)
              patch.data(row++, i) =
                float(field.values[std::size_t{points[i]} * field.n_components + c]);
          for (unsigned int c = 0; side > 2 && c < 3; ++c)
            patch.data(row++, i) = float(surface.points[points[i]][c]);
        }
      return patch;
    }


    /** A SurfaceOut presents a Surface to deal.II's writers. */
    class SurfaceOut : public dealii::DataOutInterface<2, 3>
    {
    public:
      SurfaceOut(const Surface &surface, const double time)
      {
        for (const PointField &field : surface.fields)
          {
            AssertThrow(field.values.size() == field.n_components * surface.points.size(),
                        dealii::ExcMessage(
                          "A field does not fit the points of its surface."));
            if (field.n_components == 3)
              vectors.emplace_back(
                names.size(),
                names.size() + 2,
                field.name,
                dealii::DataComponentInterpretation::component_is_part_of_vector);
            for (unsigned int c = 0; c < field.n_components; ++c)
              names.push_back(field.n_components == 1 ? field.name :
                                                        field.name + "_" + "xyz"[c]);
          }
        for (const std::vector<unsigned int> &points : surface.patches)
          {
            patches.push_back(make_patch(surface, points, names.size()));
            patches.back().patch_index = patches.size() - 1;
          }

        dealii::DataOutBase::VtkFlags flags;
        flags.time                = time;
        flags.print_date_and_time = false;
        flags.compression_level   = DealII::fastest_compression;
        set_flags(flags);
      }

    private:
      using Range =
        std::tuple<unsigned int,
                   unsigned int,
                   std::string,
                   dealii::DataComponentInterpretation::DataComponentInterpretation>;

      const std::vector<Patch> &
      get_patches() const override
      {
        return patches;
      }

      std::vector<std::string>
      get_dataset_names() const override
      {
        return names;
      }

      std::vector<Range>
      get_nonscalar_data_ranges() const override
      {
        return vectors;
      }

      std::vector<Patch>       patches;
      std::vector<std::string> names;
      std::vector<Range>       vectors;
    };


    /**
     * Return the precision for the stream of a file in the given @p format. deal.II
     * writes the time of a VTU file with that precision, so VTU gets all digits.
     */
    int
    precision_of(const std::string &format)
    {
      return format == "vtu" ? 17 : 9;
    }


    /**
     * Return the @p text of a file with the element @p order put in beside the time,
     * unless the order is 0. The text has to be edited, since deal.II's writers take no
     * data of a whole mesh but the time.
     */
    std::string
    with_element_order(std::string        text,
                       const std::string &format,
                       const unsigned int order)
    {
      const std::string name  = element_order_name;
      const std::string value = std::to_string(order);
      const auto replace = [&](const std::string &old_part, const std::string &new_part) {
        if (const std::size_t place = text.find(old_part);
            order > 0 && place != std::string::npos)
          text.replace(place, old_part.size(), new_part);
      };
      if (format == "vtu")
        replace("</FieldData>",
                R"(<DataArray type="Int32" Name=")" + name +
                  R"(" NumberOfTuples="1" format="ascii">)" + value +
                  "</DataArray>\n</FieldData>");
      else if (format == "vtk")
        replace("FieldData 1\n", "FieldData 2\n" + name + " 1 1 int\n" + value + "\n");
      else if (format == "xdmf")
        replace("<Time ",
                "<Information Name=\"" + name + "\" Value=\"" + value +
                  "\"/>\n        <Time ");
      return text;
    }


    std::string
    text_of(const std::string &format, const Surface &surface, const double time)
    {
      std::ostringstream text;
      text.precision(precision_of(format));
      SurfaceOut(surface, time)
        .write(text, dealii::DataOutBase::parse_output_format(format));
      return with_element_order(text.str(), format, surface.element_order);
    }


    /** Return a hash of everything in @p surface but the values of its fields. */
    std::size_t
    hash_of(const Surface &surface)
    {
      std::size_t hash = surface.element_order;
      const auto  add  = [&](const auto &values) {
        boost::hash_combine(hash,
                            std::hash<std::string_view>()(
                              {reinterpret_cast<const char *>(values.data()),
                               values.size() * sizeof(values[0])}));
      };
      add(surface.points);
      std::for_each(surface.patches.begin(), surface.patches.end(), add);
      for (const PointField &field : surface.fields)
        add(field.name + std::to_string(field.n_components));
      return hash;
    }


    /** Return the pieces of a VTU file around its time and the values of its fields. */
    std::vector<std::string>
    vtu_around_values(const Surface &surface)
    {
      Surface blank{surface.points, surface.patches, {}, surface.element_order};
      for (const PointField &field : surface.fields)
        blank.fields.push_back(
          {field.name, field.n_components, std::vector<double>(field.values.size())});
      const std::string text = text_of("vtu", blank, 0);

      std::size_t              start  = text.find('>', text.find("\"TIME\"")) + 1;
      std::vector<std::string> pieces = {text.substr(0, start)};
      start                           = text.find('<', start);
      for (std::size_t tag = text.find("<PointData");
           (tag = text.find("<DataArray", tag)) != std::string::npos;
           tag = start)
        {
          const std::size_t values = text.find('\n', tag) + 1;
          pieces.push_back(text.substr(start, values - start));
          start = text.find('\n', values);
        }
      pieces.push_back(text.substr(start));
      return pieces;
    }
  } // namespace


  void
  write_surface(const std::filesystem::path &path,
                const std::string           &format,
                const Surface               &surface,
                const double                 time)
  {
    if (surface.element_order > 0)
      return write_file(path, text_of(format, surface, time));
    write_file(path, [&](std::ostream &out) {
      out.precision(precision_of(format));
      SurfaceOut(surface, time)
        .write(out, dealii::DataOutBase::parse_output_format(format));
    });
  }


  void
  VtuSeries::write(const std::filesystem::path &path,
                   const Surface               &surface,
                   const double                 time)
  {
    if (!DealII::writes_binary_vtu || surface.patches.empty() ||
        std::any_of(
          surface.fields.begin(), surface.fields.end(), [](const PointField &field) {
            return field.n_components != 1 && field.n_components != 3;
          }))
      return write_surface(path, "vtu", surface, time);
    if (const std::size_t new_hash = hash_of(surface); pieces.empty() || new_hash != hash)
      {
        pieces = vtu_around_values(surface);
        hash   = new_hash;
      }

    write_file(path, [&](std::ostream &out) {
      auto piece = pieces.begin();
      out << *piece++ << format_rounded(time, precision_of("vtu"));
      // deal.II writes the vectors before the scalars, so the pieces have that order.
      for (const unsigned int n_components : {3, 1})
        for (const PointField &field : surface.fields)
          if (field.n_components == n_components)
            if constexpr (DealII::writes_binary_vtu)
              write_vtu_array(out << *piece++, field, surface);
      out << *piece;
    });
  }


  std::string
  suffix_of(const std::string &format)
  {
    return dealii::DataOutBase::default_suffix(
      dealii::DataOutBase::parse_output_format(format));
  }


  void
  require_hdf5()
  {
    Parts::hdf5.require("the format 'hdf5'");
  }


  std::string
  write_hdf5(const std::filesystem::path &path,
             const std::string           &linked_name,
             const Surface               &surface,
             const double                 time)
  {
    const SurfaceOut                   out(surface, time);
    dealii::DataOutBase::DataOutFilter filter({false, true});
    out.write_filtered_data(filter);
    // The temporary file gets a random name, since Open MPI locks a file by its name,
    // whatever its folder, and a killed run leaves the lock held.
    const std::string unique = "." + std::to_string(std::random_device()());
    replace_file(
      path,
      [&](const std::filesystem::path &temporary) {
        try
          {
            const std::unique_lock lock = lock_hdf5();
            out.write_hdf5_parallel(filter, temporary.string(), MPINames::self());
          }
        catch (const dealii::ExceptionBase &)
          {
            fail_to_write(path, "the HDF5 library failed");
          }
      },
      unique);
    std::string entry = DealII::xdmf_content(
      out.create_xdmf_entry(filter, linked_name, time, MPINames::self()), 3);
    // deal.II rounds the time to six digits, which merges late frames.
    const std::size_t value = entry.find('"', entry.find("<Time ")) + 1;
    entry.replace(value, entry.find('"', value) - value, format_exact(time));
    return with_element_order(entry, "xdmf", surface.element_order);
  }


  std::string
  pvd_entry(const double time, const std::string &linked_name)
  {
    return R"(    <DataSet timestep=")" + format_exact(time) +
           R"(" group="" part="0" file=")" + linked_name + "\"/>\n";
  }


} // namespace SphereFlow::IO
