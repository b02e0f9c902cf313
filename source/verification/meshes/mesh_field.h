#ifndef sphereflow_verification_meshes_mesh_field_h
#define sphereflow_verification_meshes_mesh_field_h

#include "verification/meshes/element.h"

#include <memory>

namespace SphereFlow::Verification
{
  /** A Placement moves another program's mesh onto a Geometry, which has the radius 1. */
  struct Placement
  {
    /** Take as the turn the smallest rotation that brings @p axis onto the z axis. */
    Placement(const dealii::Point<3>     &centre,
              const dealii::Tensor<1, 3> &axis,
              double                      radius,
              Geometry                    geometry);

    /** Return "sphere" or "surface". */
    std::string
    noun() const;

    /** Return a text such as "the sphere of radius 2". */
    std::string
    description() const;

    dealii::Point<3>     centre;
    dealii::Tensor<2, 3> turn;
    double               radius;
    Geometry             geometry;
  };


  /**
   * A MeshField is one field of another program's solution, placed on its geometry. It
   * has only the cells that count: the surface cells, or else the volume cells that the
   * surface cuts, and no ghost cells.
   */
  struct MeshField
  {
    struct Cell
    {
      const Element            *element;
      std::vector<unsigned int> nodes;
    };

    /**
     * Return the point of @p cell at which the @p shapes were taken, and a matrix whose
     * rows are the derivatives of that point by the reference coordinates.
     */
    std::pair<dealii::Point<3>, dealii::Tensor<2, 3>>
    map(const Cell &cell, const Element::Shapes &shapes) const;

    /** Return the triangles that divide a surface @p cell along all its nodes. */
    std::vector<std::array<unsigned int, 3>>
    triangles_of(const Cell &cell) const;

    double
    diameter_of(const Cell &cell) const;

    /**
     * Return the feet of the places of the field's values, which are the
     * nodes or the centres of the cells.
     */
    std::vector<dealii::Point<3>>
    places() const;

    /**
     * Return whether the cells are cut, of higher order or said to be the solver's own,
     * and so cannot be a mere picture of a better solution.
     */
    bool
    says_its_order() const;

    /** Messages name the mesh by this name of its first file. */
    std::string file_name;
    Geometry    geometry;

    std::vector<dealii::Point<3>> points;
    std::vector<Cell>             cells;
    PointField                    field;
    bool                          is_on_cells = false;
    bool                          is_cut      = false;
    /** This flag is set if the files say that the cells are the solver's own elements. */
    bool has_own_elements = false;
    /** This is the rounding_of() the numbers in the files, or NaN if they do not tell. */
    double rounding = std::nan("");

    /** This list owns the elements to which the cells point. */
    std::vector<std::shared_ptr<Element>> elements;
  };


  /**
   * Return the field that @p names gives, as one name or as scalars side by side, from
   * all @p files that have it. Return nothing if no file has it. A field with three
   * components is a vector, and is turned with the mesh by the @p placement. Throw
   * ExcBadInput if the files make no mesh of the surface, or if a value is not finite.
   */
  std::optional<MeshField>
  collect_field(const std::vector<IO::MeshFile> &files,
                const std::vector<std::string>  &names,
                const Placement                 &placement);
} // namespace SphereFlow::Verification

#endif
