#ifndef sphereflow_verification_meshes_mesh_survey_h
#define sphereflow_verification_meshes_mesh_survey_h

#include "verification/meshes/mesh_field.h"

#include <map>

// How a mesh lies on the unit sphere.
namespace SphereFlow::Verification
{
  /** Whether these of the points are all within 5 % of it. */
  bool
  is_near_sphere(const std::vector<dealii::Point<3>> &points,
                 const std::vector<unsigned int>     &nodes);


  /**
   * Throws ExcBadInput unless they are, with the sphere that they are on if there is one.
   */
  void
  require_near_sphere(const std::string                   &file_name,
                      const std::vector<dealii::Point<3>> &points,
                      const std::vector<unsigned int>     &nodes,
                      const Placement                     &placement);


  /** False only if the sphere surely misses the volume cell with these nodes. */
  bool
  may_be_cut(const std::vector<dealii::Point<3>> &points,
             const std::vector<unsigned int>     &nodes);


  struct Survey
  {
    /** On the other program's sphere. */
    double mesh_size;
    /**
     * Sentences by what they are about, so that a series of frames need not repeat them.
     */
    std::map<std::string, std::string> warnings;
    std::map<std::string, std::string> notes;
  };


  /**
   * Finds a mesh that is partial, doubled or off centre. Throws ExcBadInput if it has no
   * area.
   */
  Survey
  survey(const MeshField &mesh, const Placement &placement);
} // namespace SphereFlow::Verification

#endif
