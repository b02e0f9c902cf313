#ifndef sphereflow_verification_meshes_mesh_norms_h
#define sphereflow_verification_meshes_mesh_norms_h

#include <sphereflow/discretization/spectral_function.h>

#include "verification/meshes/mesh_field.h"

namespace SphereFlow::Verification
{
  /** What the norms of a field on the unit sphere are made of. */
  struct Integrals
  {
    /** Add a quadrature point. A scalar is the first component of a vector. */
    void
    add(double weight, const dealii::Tensor<1, 3> &value);

    /** Add those over another part. */
    void
    add(const Integrals &other);

    /** The L2 norm of a scalar with its mean taken off. */
    double
    deviation() const;

    double area            = 0;
    double sum             = 0;
    double square          = 0;
    double gradient_square = 0;
    double maximum         = 0;
  };


  /**
   * Those of `field - reference` and of the reference. Data on cells has no gradients.
   */
  struct FieldDifference
  {
    Integrals difference;
    Integrals reference;
    /** Of a vector difference: its normal part, and the divergence of the rest. */
    double normal_square     = 0;
    double divergence_square = 0;
  };


  /**
   * Integrate the field's interpolant over its own cells, or over the sphere inside cut
   * ones, with the reference constant along rays. @p degree is that of the reference.
   */
  FieldDifference
  integrate_difference(const MeshField        &mesh,
                       const SpectralFunction &reference,
                       unsigned int            degree);


  /**
   * Take the difference only where the field has its values, which must be on surface
   * cells. Gradients are those of the piecewise linear interpolant.
   */
  FieldDifference
  sum_difference(const MeshField &mesh, const SpectralFunction &reference);
} // namespace SphereFlow::Verification

#endif
