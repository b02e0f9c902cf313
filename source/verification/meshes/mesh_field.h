#ifndef sphereflow_verification_meshes_mesh_field_h
#define sphereflow_verification_meshes_mesh_field_h

#include "verification/meshes/element.h"

#include <memory>

namespace SphereFlow::Verification
{
  /** How another program's sphere is moved onto the unit sphere about the z axis. */
  struct Placement
  {
    /** The turn is the smallest that takes the axis to z. */
    Placement(const dealii::Point<3>     &centre,
              const dealii::Tensor<1, 3> &axis,
              double                      radius);

    dealii::Point<3>     centre;
    dealii::Tensor<2, 3> turn;
    double               radius;
  };


  /**
   * One field of another program's solution on the cells that count, placed on the unit
   * sphere. These are the surface cells, or else the volume cells that the sphere cuts,
   * and no ghost cells.
   */
  struct MeshField
  {
    struct Cell
    {
      const Element            *element;
      std::vector<unsigned int> nodes;
    };

    /** A cell's point, and the derivatives of it by the reference coordinates as rows. */
    std::pair<dealii::Point<3>, dealii::Tensor<2, 3>>
    map(const Cell &cell, const Element::Shapes &shapes) const;

    /** A surface cell cut up along all its nodes. */
    std::vector<std::array<unsigned int, 3>>
    triangles_of(const Cell &cell) const;

    double
    diameter_of(const Cell &cell) const;

    /**
     * The directions in which the values are: those of the nodes, or of the cells'
     * centres.
     */
    std::vector<dealii::Point<3>>
    places() const;

    /** Whether the cells cannot be a mere picture of a better solution. */
    bool
    says_its_order() const;

    /** Of the first file, for messages. */
    std::string file_name;

    std::vector<dealii::Point<3>> points;
    std::vector<Cell>             cells;
    PointField                    field;
    bool                          is_on_cells          = false;
    bool                          is_cut               = false;
    bool                          has_single_precision = false;

    /** Those that the cells point to. */
    std::vector<std::shared_ptr<const Element>> elements;
  };


  /**
   * The named field, or the named scalars side by side, from those of the files that have
   * it; nothing if none has. A field with three components is a vector, and is turned
   * with the mesh. Throws ExcBadInput, also if a value is not finite.
   */
  std::optional<MeshField>
  collect_field(const std::vector<IO::MeshFile> &files,
                const std::vector<std::string>  &names,
                const Placement                 &placement);
} // namespace SphereFlow::Verification

#endif
