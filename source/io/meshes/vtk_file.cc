#include <sphereflow/exceptions.h>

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

#include <mutex>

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
      reader->Update();
      return reader->GetOutput();
    }


    vtkSmartPointer<vtkDataSet>
    read_data_set(const std::filesystem::path &path)
    {
      require_file(path);
      const VtkMessages           messages;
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


    bool
    has_floats(vtkFieldData &arrays)
    {
      for (int a = 0; a < arrays.GetNumberOfArrays(); ++a)
        if (vtkDataArray *array = arrays.GetArray(a);
            array != nullptr && array->GetDataType() == VTK_FLOAT)
          return true;
      return false;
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
    mesh.has_single_precision =
      has_floats(*data->GetPointData()) || has_floats(*data->GetCellData());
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
