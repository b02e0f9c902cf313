#ifndef sphereflow_equations_rigid_rotations_h
#define sphereflow_equations_rigid_rotations_h

#include <sphereflow/equations/navier_stokes.h>

namespace SphereFlow
{
  /** FreeRotations says which rigid rotations nothing damps or turns. */
  struct FreeRotations
  {
    bool
    empty() const
    {
      return axes.empty();
    }

    /** Return whether only the rotation about one axis is free. */
    bool
    is_axial() const
    {
      return axes.size() == 1;
    }

    /** Return those of the rotations that are about the z axis. */
    FreeRotations
    about_z() const;

    /** Return the orthogonal flows of the rotations up to @p degree, at any speeds. */
    std::vector<Coefficients>
    flows(unsigned int degree) const;

    /** Return the part of @p flow that is one of the rotations. */
    Coefficients
    part_of(const Coefficients &flow) const;

    Geometry geometry = {};

    /** There are none, one or three of these unit vectors. */
    std::vector<dealii::Tensor<1, 3>> axes = {};
  };

  /** Return whether @p model has an explicit term other than that of its divergence. */
  bool
  has_further_terms(const Model &model);

  /**
   * Return whether an explicit term of @p model depends on the flow. Without advection,
   * a divergence is no such term, and acts as a force.
   */
  bool
  has_coupling_terms(const Model &model);

  FreeRotations
  free_rotations(const Model &model);

  /**
   * Return the rotations that can be added to the steady @p flow without any change in
   * its tendency. Advection and the terms allow that only where all is symmetric about
   * the axis.
   */
  FreeRotations
  free_rotations(NavierStokes &equations, double time, const Coefficients &flow);
} // namespace SphereFlow

#endif
