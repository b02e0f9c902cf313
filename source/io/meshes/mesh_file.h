#ifndef sphereflow_io_meshes_mesh_file_h
#define sphereflow_io_meshes_mesh_file_h

#include <sphereflow/discretization/fields.h>

#include <filesystem>
#include <optional>

namespace SphereFlow::IO
{
  /** SphereFlow's own files store Surface::element_order under this name. */
  constexpr const char *element_order_name = "sphereflow_element_order";


  namespace CellType
  {
    /**
     * The cell types have VTK's numbers. A suffix counts the nodes of a cell of higher
     * order.
     */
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
      wedge                  = 13,
      pyramid                = 14,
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
      lagrange_tetrahedron   = 71,
      lagrange_hexahedron    = 72,
      bezier_line            = 75,
      bezier_triangle        = 76,
      bezier_quadrilateral   = 77
    };
  } // namespace CellType


  /**
   * A MeshFile holds the nodes, cells and fields of another program's file, all in the
   * order of the file.
   */
  struct MeshFile
  {
    /** A Cell has one of VTK's types, and lists its nodes in VTK's order. */
    struct Cell
    {
      /** Return the dimension of the cell, except that points count as 1 like lines. */
      unsigned int
      dimension() const;

      /** Return how many of the first nodes of a surface cell are its corners. */
      std::size_t
      n_corners() const;

      bool
      operator==(const Cell &other) const
      {
        return type == other.type && nodes == other.nodes && degrees == other.degrees;
      }

      unsigned int              type;
      std::vector<unsigned int> nodes;
      /** A Lagrange cell has these degrees by direction, or 0 if the file has none. */
      std::array<unsigned int, 3> degrees{};
    };

    /** Throw ExcBadInput if a cell refers to a node that is not there. */
    void
    check_cells() const;

    /** Messages call the file by this name. */
    std::string name;
    /** Files of one time with the same part cover the same piece of the sphere. */
    std::string part;

    std::vector<dealii::Point<3>> points;
    std::vector<Cell>             cells;
    std::vector<PointField>       point_fields;
    std::vector<PointField>       cell_fields;
    std::optional<double>         time;
    /** This flag is set if the file says that its cells are the solver's own elements. */
    bool has_own_elements = false;
    /** This is the Surface::element_order of a file from SphereFlow, and otherwise 0. */
    unsigned int element_order = 0;
  };
} // namespace SphereFlow::IO

#endif
