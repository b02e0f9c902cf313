#include <sphereflow/exceptions.h>

#include <boost/property_tree/xml_parser.hpp>

#include "base/text.h"
#include "io/files/text_file.h"
#include "io/meshes/frames.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataSetReader.h>
#include <vtkLogger.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLPPolyDataReader.h>
#include <vtkXMLPUnstructuredGridReader.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <clocale>
#include <locale>
#include <mutex>
#include <set>

namespace SphereFlow::IO
{
  namespace
  {
    /**
     * A VtkMessages object collects the messages of VTK while it lives. VTK reports
     * errors only as text, to a window that the whole process shares, so the object holds
     * a lock and puts the earlier window back at its end.
     */
    class VtkMessages
    {
    public:
      VtkMessages()
      {
        vtkOutputWindow::SetInstance(window);
        vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
      }

      VtkMessages(const VtkMessages &) = delete;
      VtkMessages &
      operator=(const VtkMessages &) = delete;

      ~VtkMessages()
      {
        vtkOutputWindow::SetInstance(earlier_window);
        vtkLogger::SetStderrVerbosity(earlier_verbosity);
      }

      std::string
      text() const
      {
        return window->GetOutput();
      }

    private:
      static inline std::mutex               mutex;
      const std::lock_guard<std::mutex>      lock{mutex};
      const vtkSmartPointer<vtkOutputWindow> earlier_window =
        vtkOutputWindow::GetInstance();
      const vtkLogger::Verbosity earlier_verbosity =
        vtkLogger::GetCurrentVerbosityCutoff();
      const vtkNew<vtkStringOutputWindow> window;
    };


    /**
     * A KeptLocale object puts the locales of C and C++ back at its end, if they have
     * changed. The reader of .vtk files sets both to "C" and restores only that of C++,
     * which would leave a Python host with ASCII as its default encoding.
     */
    class KeptLocale
    {
    public:
      KeptLocale() = default;

      KeptLocale(const KeptLocale &) = delete;
      KeptLocale &
      operator=(const KeptLocale &) = delete;

      ~KeptLocale()
      {
        if (std::locale() != of_cpp)
          std::locale::global(of_cpp);
        if (std::setlocale(LC_ALL, nullptr) != of_c)
          std::setlocale(LC_ALL, of_c.c_str());
      }

    private:
      const std::locale of_cpp;
      const std::string of_c = std::setlocale(LC_ALL, nullptr);
    };


    /**
     * Return the text of a file that lists pieces, without the entries that are known to
     * be wrong, or nothing if it has none. DOLFINx lists each piece once for each field,
     * and DOLFIN declares the arrays that define the cells as if they were fields.
     */
    std::optional<std::string>
    mended_list_of_pieces(const std::filesystem::path &path)
    {
      using Tree           = boost::property_tree::ptree;
      bool       is_mended = false;
      const auto erase_if  = [&](Tree &parent, const auto &is_wrong) {
        for (auto child = parent.begin(); child != parent.end();)
          if (is_wrong(child->second))
            {
              child     = parent.erase(child);
              is_mended = true;
            }
          else
            ++child;
      };
      try
        {
          Tree               tree;
          std::istringstream text(read_bytes(path, std::size_t{1} << 30));
          boost::property_tree::read_xml(text, tree);
          for (auto &[tag, mesh] : tree.get_child("VTKFile"))
            {
              std::set<std::filesystem::path> pieces;
              erase_if(mesh, [&](const Tree &entry) {
                const std::filesystem::path piece = entry.get("<xmlattr>.Source", "");
                return !piece.empty() && !pieces.insert(piece.lexically_normal()).second;
              });
              if (const auto arrays = mesh.get_child_optional("PCellData"))
                erase_if(*arrays, [](const Tree &array) {
                  return is_among(array.get("<xmlattr>.Name", "unnamed"),
                                  "connectivity offsets types");
                });
            }
          std::ostringstream mended;
          boost::property_tree::write_xml(mended, tree);
          return is_mended ? std::optional(mended.str()) : std::nullopt;
        }
      catch (const boost::property_tree::ptree_error &) // VTK says what is wrong.
        {
          return {};
        }
    }


    template <typename Reader>
    vtkSmartPointer<vtkDataSet>
    read_with(const std::filesystem::path &path)
    {
      const vtkNew<Reader> reader;
      reader->SetFileName(path.c_str());
      if constexpr (std::is_same_v<Reader, vtkDataSetReader>)
        {
          reader->ReadAllScalarsOn();
          reader->ReadAllVectorsOn();
          reader->ReadAllFieldsOn();
        }
      if constexpr (std::is_base_of_v<vtkXMLPDataReader, Reader>)
        if (const std::optional<std::string> text = mended_list_of_pieces(path))
          {
            reader->ReadFromInputStringOn();
            reader->SetInputString(*text);
          }
      reader->Update();
      return reader->GetOutput();
    }


    vtkSmartPointer<vtkDataSet>
    read_data_set(const std::filesystem::path &path)
    {
      require_file(path);
      const VtkMessages           messages;
      const KeptLocale            locale;
      const std::string           suffix = to_lower(path.extension().string());
      vtkSmartPointer<vtkDataSet> data =
        suffix == ".vtk"  ? read_with<vtkDataSetReader>(path) :
        suffix == ".vtp"  ? read_with<vtkXMLPolyDataReader>(path) :
        suffix == ".pvtp" ? read_with<vtkXMLPPolyDataReader>(path) :
        suffix == ".pvtu" ? read_with<vtkXMLPUnstructuredGridReader>(path) :
                            read_with<vtkXMLUnstructuredGridReader>(path);

      // The reader of .vtk files only warns of a file that is cut short, so the text of
      // that warning counts as an error too.
      const std::string text  = messages.text();
      const std::size_t error = std::min(text.find("ERROR"), text.find("Error reading"));
      if (error == std::string::npos && data != nullptr)
        return data;
      const std::size_t reason = std::min(text.find("): ", error), text.size());
      const std::string line   = text.substr(reason, text.find('\n', reason) - reason);
      throw ExcBadInput(
        "VTK cannot read " + path.string() + (line.empty() ? "" : line.substr(1, 200)) +
        ". Check that it is a whole file, of the kind that its name says.");
    }


    /**
     * Return the first @p n_tuples tuples of each named array of numbers that has at
     * least so many.
     */
    std::vector<PointField>
    fields_of(vtkFieldData &arrays, const vtkIdType n_tuples)
    {
      std::vector<PointField> fields;
      for (int a = 0; a < arrays.GetNumberOfArrays(); ++a)
        if (vtkDataArray *array = arrays.GetArray(a);
            array != nullptr && array->GetName() != nullptr &&
            array->GetNumberOfTuples() >= n_tuples)
          {
            PointField &field = fields.emplace_back(
              PointField{array->GetName(),
                         static_cast<unsigned int>(array->GetNumberOfComponents()),
                         {}});
            for (vtkIdType index = 0; index < n_tuples; ++index)
              for (int c = 0; c < array->GetNumberOfComponents(); ++c)
                field.values.push_back(array->GetComponent(index, c));
          }
      return fields;
    }
  } // namespace


  MeshFile
  read_vtk_file(const std::filesystem::path &path)
  {
    const vtkSmartPointer<vtkDataSet> data = read_data_set(path);
    MeshFile                          mesh;
    mesh.name = path.string();
    mesh.points.resize(data->GetNumberOfPoints());
    for (vtkIdType p = 0; p < data->GetNumberOfPoints(); ++p)
      data->GetPoint(p, &mesh.points[p][0]);

    const vtkNew<vtkIdList> ids;
    vtkDataArray           *degrees = data->GetCellData()->GetHigherOrderDegrees();
    for (vtkIdType c = 0; c < data->GetNumberOfCells(); ++c)
      {
        data->GetCellPoints(c, ids);
        MeshFile::Cell &cell = mesh.cells.emplace_back();
        cell.type            = data->GetCellType(c);
        for (const vtkIdType id : *ids)
          cell.nodes.push_back(id < 0 ? mesh.points.size() :
                                        std::min<std::size_t>(id, mesh.points.size()));
        for (int d = 0; degrees != nullptr && c < degrees->GetNumberOfTuples() &&
                        d < std::min(degrees->GetNumberOfComponents(), 3);
             ++d)
          if (const double degree = degrees->GetComponent(c, d);
              degree >= 1 && degree <= 1000)
            cell.degrees[d] = static_cast<unsigned int>(degree);
      }
    mesh.check_cells();

    mesh.point_fields = fields_of(*data->GetPointData(), data->GetNumberOfPoints());
    mesh.cell_fields  = fields_of(*data->GetCellData(), data->GetNumberOfCells());
    for (const PointField &field : fields_of(*data->GetFieldData(), 1))
      if (const std::string name = to_lower(field.name);
          name == "time" || name == "timevalue")
        mesh.time = field.values[0];
      else if (name == element_order_name && field.values[0] >= 1 &&
               field.values[0] <= 100)
        mesh.element_order = static_cast<unsigned int>(field.values[0]);
    return mesh;
  }
} // namespace SphereFlow::IO
