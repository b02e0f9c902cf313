#include "program/mesh_file.h"

#include <sphereflow/exceptions.h>

#include "io/text_file.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataSetReader.h>
#include <vtkGenericCell.h>
#include <vtkLogger.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLPUnstructuredGridReader.h>
#include <vtkXMLUnstructuredGridReader.h>

namespace SphereFlow
{
  namespace
  {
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
        }
      reader->Update();
      return reader->GetOutput();
    }


    vtkSmartPointer<vtkDataSet>
    read_data_set(const std::filesystem::path &path)
    {
      IO::require_file(path);
      // VTK reports errors only as text.
      const vtkNew<vtkStringOutputWindow> messages;
      vtkOutputWindow::SetInstance(messages);
      vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);

      const std::string           suffix = IO::to_lower(path.extension().string());
      vtkSmartPointer<vtkDataSet> data =
        suffix == ".vtk"  ? read_with<vtkDataSetReader>(path) :
        suffix == ".pvtu" ? read_with<vtkXMLPUnstructuredGridReader>(path) :
                            read_with<vtkXMLUnstructuredGridReader>(path);
      const std::string text  = messages->GetOutput();
      const std::size_t error = text.find("ERROR");
      if (error == std::string::npos && data != nullptr)
        return data;
      const std::size_t reason = std::min(text.find("): ", error), text.size());
      const std::string line   = text.substr(reason, text.find('\n', reason) - reason);
      throw ExcBadInput("VTK cannot read " + path.string() +
                        (line.empty() ? "" : line.substr(1, 200)) +
                        ". Check that it is a whole file with an unstructured grid.");
    }


    /** The arrays' tuples with the given indices. */
    std::vector<IO::PointField>
    fields_of(vtkFieldData &arrays, const std::vector<vtkIdType> &indices)
    {
      std::vector<IO::PointField> fields;
      for (int a = 0; a < arrays.GetNumberOfArrays(); ++a)
        if (vtkDataArray *array = arrays.GetArray(a);
            array != nullptr && array->GetName() != nullptr &&
            array->GetNumberOfTuples() > indices.back())
          {
            IO::PointField &field = fields.emplace_back(
              IO::PointField{array->GetName(),
                             static_cast<unsigned int>(array->GetNumberOfComponents()),
                             {}});
            for (const vtkIdType index : indices)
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
    const vtkNew<vtkIdList>           ids;
    const vtkNew<vtkGenericCell>      cell;
    const vtkNew<vtkPoints>           corners;

    // Lines and vertices are left out, and with them the points that only they use.
    MeshFile                  mesh;
    std::vector<vtkIdType>    cell_indices;
    std::vector<unsigned int> new_indices(data->GetNumberOfPoints(), 0);
    for (vtkIdType c = 0; c < data->GetNumberOfCells(); ++c)
      {
        data->GetCellPoints(c, ids);
        if (std::any_of(ids->begin(), ids->end(), [&](const vtkIdType id) {
              return id < 0 || id >= data->GetNumberOfPoints();
            }))
          throw ExcBadInput(
            path.string() + ": cell " + std::to_string(c) +
            " refers to a point that is not there. Write the file again.");
        data->GetCell(c, cell);
        if (cell->GetCellDimension() != 2)
          continue;
        cell_indices.push_back(c);
        for (const unsigned int id : mesh.cells.emplace_back(ids->begin(), ids->end()))
          new_indices[id] = 1;
        cell->Triangulate(0, ids, corners);
        for (vtkIdType i = 0; i + 2 < ids->GetNumberOfIds(); i += 3)
          {
            MeshFile::Triangle &triangle = mesh.triangles.emplace_back();
            std::copy_n(ids->begin() + i, 3, triangle.points.begin());
            triangle.cell = cell_indices.size() - 1;
          }
      }
    if (mesh.triangles.empty())
      throw ExcBadInput(
        path.string() +
        " has no triangles or quadrilaterals. Give a mesh of the sphere's surface.");

    std::vector<vtkIdType> point_indices;
    for (vtkIdType p = 0; p < data->GetNumberOfPoints(); ++p)
      if (std::exchange(new_indices[p], point_indices.size()) != 0)
        {
          point_indices.push_back(p);
          data->GetPoint(p, &mesh.points.emplace_back()[0]);
        }
    for (std::vector<unsigned int> &points : mesh.cells)
      for (unsigned int &point : points)
        point = new_indices[point];
    for (MeshFile::Triangle &triangle : mesh.triangles)
      for (unsigned int &point : triangle.points)
        point = new_indices[point];

    mesh.point_fields = fields_of(*data->GetPointData(), point_indices);
    mesh.cell_fields  = fields_of(*data->GetCellData(), cell_indices);
    for (const IO::PointField &field : fields_of(*data->GetFieldData(), {0}))
      if (const std::string name = IO::to_lower(field.name);
          name == "time" || name == "timevalue")
        mesh.time = field.values[0];
    return mesh;
  }


  bool
  can_read_vtk_files()
  {
    return true;
  }
} // namespace SphereFlow
