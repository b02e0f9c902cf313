#ifndef sphereflow_io_meshes_mesh_file_h
#define sphereflow_io_meshes_mesh_file_h


#include <sphereflow/discretization/fields.h>

#include <filesystem>
#include <optional>

namespace SphereFlow::IO
{
  /** Where our own files have Surface::element_order. */
  constexpr const char *element_order_name = "sphereflow_element_order";


  /** VTK's numbers of the kinds of cells that are named here. */
  namespace CellType
  {
    constexpr unsigned int triangle               = 5;
    constexpr unsigned int triangle_strip         = 6;
    constexpr unsigned int polygon                = 7;
    constexpr unsigned int quadrilateral          = 9;
    constexpr unsigned int tetrahedron            = 10;
    constexpr unsigned int hexahedron             = 12;
    constexpr unsigned int triangle_6             = 22;
    constexpr unsigned int quadrilateral_8        = 23;
    constexpr unsigned int tetrahedron_10         = 24;
    constexpr unsigned int hexahedron_20          = 25;
    constexpr unsigned int quadrilateral_9        = 28;
    constexpr unsigned int hexahedron_27          = 29;
    constexpr unsigned int polyhedron             = 42;
    constexpr unsigned int lagrange_triangle      = 69;
    constexpr unsigned int lagrange_quadrilateral = 70;
    constexpr unsigned int lagrange_hexahedron    = 72;
  } // namespace CellType


  /** The nodes, cells and fields of another program's file, all in the file's order. */
  struct MeshFile
  {
    /** In VTK's terms. */
    struct Cell
    {
      /** 1 stands for 0 too. */
      unsigned int
      dimension() const;

      unsigned int              type;
      std::vector<unsigned int> nodes;
      /** Of a Lagrange cell in each direction, if the file says them. */
      std::array<unsigned int, 3> degrees{};
    };

    /** Throws ExcBadInput if a cell refers to a node that is not there. */
    void
    check_cells() const;

    /** For messages. */
    std::string name;
    /** Files of one time with the same part are about the same piece of the sphere. */
    std::string part;

    std::vector<dealii::Point<3>> points;
    std::vector<Cell>             cells;
    std::vector<PointField>       point_fields;
    std::vector<PointField>       cell_fields;
    std::optional<double>         time;
    bool                          has_single_precision = false;
    /** Surface::element_order, in a file of our own. */
    unsigned int element_order = 0;
  };
} // namespace SphereFlow::IO

#endif
