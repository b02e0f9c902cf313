#ifndef sphereflow_io_meshes_mesh_file_h
#define sphereflow_io_meshes_mesh_file_h


#include <sphereflow/discretization/fields.h>

#include <filesystem>
#include <optional>

namespace SphereFlow::IO
{
  /** Where our own files have Surface::element_order. */
  constexpr const char *element_order_name = "sphereflow_element_order";


  namespace CellType
  {
    /** These are VTK's numbers. A suffix counts the nodes of a cell of higher order. */
    enum Number : unsigned int
    {
      empty                  = 0,
      vertex                 = 1,
      poly_vertex            = 2,
      line                   = 3,
      poly_line              = 4,
      triangle               = 5,
      triangle_strip         = 6,
      polygon                = 7,
      pixel                  = 8,
      quadrilateral          = 9,
      tetrahedron            = 10,
      hexahedron             = 12,
      line_3                 = 21,
      triangle_6             = 22,
      quadrilateral_8        = 23,
      tetrahedron_10         = 24,
      hexahedron_20          = 25,
      quadrilateral_9        = 28,
      hexahedron_27          = 29,
      quadrilateral_6        = 30,
      triangle_7             = 34,
      line_4                 = 35,
      quadratic_polygon      = 36,
      polyhedron             = 42,
      lagrange_line          = 68,
      lagrange_triangle      = 69,
      lagrange_quadrilateral = 70,
      lagrange_hexahedron    = 72,
      bezier_line            = 75,
      bezier_triangle        = 76,
      bezier_quadrilateral   = 77
    };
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
