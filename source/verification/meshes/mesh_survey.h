#ifndef sphereflow_verification_meshes_mesh_survey_h
#define sphereflow_verification_meshes_mesh_survey_h

#include "verification/meshes/mesh_field.h"

#include <map>

// These functions find out how a mesh lies on its Geometry.
namespace SphereFlow::Verification
{
  /** Nodes holds the placed points of a file, with their heights over the surface. */
  class Nodes
  {
  public:
    using Cells = std::vector<const IO::MeshFile::Cell *>;

    /** Find the heights of the @p points, which must outlive this object. */
    Nodes(const std::vector<dealii::Point<3>> &points, const Geometry &geometry);

    /** Return whether point number @p node is within 5 % of the radius of the surface. */
    bool
    is_near(unsigned int node) const;

    /**
     * Return whether the surface @p cells lie on the surface. Their corners must be near
     * it, and their other points may lie as far off as on a flat cell.
     */
    bool
    are_near(const Cells &cells) const
    {
      return !find_stray(cells);
    }

    /**
     * Throw ExcBadInput unless are_near() holds. For the sphere, the message says whether
     * the mesh is a shifted sphere, one of another radius, or none.
     */
    void
    require_near(const std::string &file_name,
                 const Cells       &cells,
                 const Placement   &placement) const;

    /** Return false only if the surface surely misses the volume @p cell. */
    bool
    may_be_cut(const IO::MeshFile::Cell &cell) const;

  private:
    /** Return the first node of the @p cells that are_near() does not allow. */
    std::optional<unsigned int>
    find_stray(const Cells &cells) const;

    const std::vector<dealii::Point<3>> &points;
    const Geometry                       geometry;
    std::vector<double>                  heights;
  };


  struct Survey
  {
    /**
     * The mesh size is measured in the other program's units.
     */
    double      mesh_size;
    std::size_t n_cells;
    /**
     * The warnings and the notes are keyed by their subjects, so that a series of frames
     * need not repeat them.
     */
    std::map<std::string, std::string> warnings;
    std::map<std::string, std::string> notes;
  };


  /**
   * Return the size of @p mesh, with warnings if the mesh is partial, doubled or off
   * centre. Throw ExcBadInput if the mesh covers no area.
   */
  Survey
  survey(const MeshField &mesh, const Placement &placement);
} // namespace SphereFlow::Verification

#endif
