#ifndef sphereflow_analysis_linearization_h
#define sphereflow_analysis_linearization_h

#include <sphereflow/equations/navier_stokes.h>

#include <deal.II/lac/full_matrix.h>

#include "equations/rigid_rotations.h"

// Everything in this folder needs the equations to be on one rank.
namespace SphereFlow::Analysis
{
  using Vector = TimeStepping::Vector;

  /**
   * A State is a flow that is steady in a frame which turns eastwards at the angular
   * speed `speed`.
   */
  struct State
  {
    Coefficients flow;
    double       speed = 0;
  };

  /**
   * Add `factor du/dlongitude` to @p result. A frame that turns at the speed c adds
   * `c du/dlongitude` to du/dt.
   */
  void
  add_turn(unsigned int degree, double factor, const Vector &u, Vector &result);

  Coefficients
  zonal_part(const Coefficients &field);

  /**
   * Return whether @p field is zonal, up to rounding or to the error that Newton's method
   * leaves.
   */
  bool
  is_zonal(const Coefficients &field);

  /**
   * Return the Jacobian about the zonal part of @p state. That Jacobian couples no two
   * orders, so the result has one matrix for each order, on the order's unknowns. The
   * call leaves @p equations linearised about the zonal part.
   */
  std::vector<dealii::FullMatrix<double>>
  zonal_blocks(NavierStokes &equations, const State &state);
} // namespace SphereFlow::Analysis

#endif
