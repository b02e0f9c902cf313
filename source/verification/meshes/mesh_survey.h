#ifndef sphereflow_verification_meshes_mesh_survey_h
#define sphereflow_verification_meshes_mesh_survey_h

#include "verification/meshes/mesh_field.h"

#include <map>

// These functions find out how a mesh lies on the unit sphere.
namespace SphereFlow::Verification
{
  /**
   * Return whether the surface @p cells lie on the unit sphere. Their corners must be
   * within 5 % of it, and their other @p points may lie as deep as on a flat cell.
   */
  bool
  is_near_sphere(const std::vector<dealii::Point<3>>           &points,
                 const std::vector<const IO::MeshFile::Cell *> &cells);


  /**
   * Throw ExcBadInput unless is_near_sphere() holds. The message says whether the mesh is
   * a shifted sphere, one of another radius, or none.
   */
  void
  require_near_sphere(const std::string                             &file_name,
                      const std::vector<dealii::Point<3>>           &points,
                      const std::vector<const IO::MeshFile::Cell *> &cells,
                      const Placement                               &placement);


  /** Return false only if the unit sphere surely misses the volume cell with @p nodes. */
  bool
  may_be_cut(const std::vector<dealii::Point<3>> &points,
             const std::vector<unsigned int>     &nodes);


  struct Survey
  {
    /**
     * The mesh size is measured on the other program's sphere, not on the unit sphere.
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
