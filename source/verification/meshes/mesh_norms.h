#ifndef sphereflow_verification_meshes_mesh_norms_h
#define sphereflow_verification_meshes_mesh_norms_h

#include <sphereflow/discretization/spectral_function.h>

#include "verification/meshes/mesh_field.h"
#include "verification/other_frame.h"
#include "verification/rotation_fit.h"

namespace SphereFlow::Verification
{
  /**
   * Integrals holds the sums from which the norms of a field on a Geometry follow.
   */
  struct Integrals
  {
    /** Add a quadrature point. A scalar is the first component of a vector. */
    void
    add(double weight, const dealii::Tensor<1, 3> &value);

    /** Add the integrals over another part of the surface. */
    void
    add(const Integrals &other);

    /** Return the L2 norm of a scalar with its mean taken off. */
    double
    deviation() const;

    double area            = 0;
    double sum             = 0;
    double square          = 0;
    double gradient_square = 0;
    double maximum         = 0;
  };


  /**
   * A FieldDifference holds the Integrals of `field - reference` and of the reference.

   */
  struct FieldDifference
  {
    Integrals difference;
    Integrals reference;
    /**
     * For a vector difference, `normal_square` integrates the square of its normal part,
     * `tangential_square` that of its tangential part, and `divergence_square` the square
     * of the divergence of its tangential part.
     */
    double normal_square     = 0;
    double tangential_square = 0;
    double divergence_square = 0;
    /** The rotation is fitted to a vector difference. */
    RotationFit rotation;

    /** Data on cells has no gradients. */
    bool has_gradients = true;
  };


  /**
   * Integrate the difference between the interpolant of @p mesh and @p reference over the
   * mesh's own cells, or over the surface inside cut cells. The reference is constant
   * along the normals, and has the given @p degree.
   */
  FieldDifference
  integrate_difference(const MeshField        &mesh,
                       const SpectralFunction &reference,
                       unsigned int            degree);


  /**
   * Integrate the difference between two functions of up to the given @p degree over a @p
   * geometry that is not the sphere.
   */
  FieldDifference
  integrate_difference(const SpectralFunction &field,
                       const SpectralFunction &reference,
                       const Geometry         &geometry,
                       unsigned int            degree);

  /**
   * Sum the difference between @p mesh and @p reference over the places where the field
   * has its values. The mesh must have surface cells. Gradients are those of the
   * piecewise linear interpolant.
   */
  FieldDifference
  sum_difference(const MeshField &mesh, const SpectralFunction &reference);


  /**
   * Set the figures of the velocity from its @p sums, for a surface of the true
   * @p radius.
   */
  void
  set_velocity(Measurement &result, const FieldDifference &sums, double radius);

  void
  set_vorticity(Measurement &result, const FieldDifference &sums);

  void
  set_pressure(Measurement &result, const FieldDifference &sums);
} // namespace SphereFlow::Verification

#endif
