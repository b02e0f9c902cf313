#ifndef sphereflow_analysis_linearization_h
#define sphereflow_analysis_linearization_h

#include <sphereflow/equations/navier_stokes.h>

#include <deal.II/lac/full_matrix.h>

// The equations must be on one rank in all of this folder.
namespace SphereFlow::Analysis
{
  using Vector = TimeStepping::Vector;

  /** A flow that is steady in a frame which turns eastwards at this angular speed. */
  struct State
  {
    Coefficients flow;
    double       speed = 0;
  };

  /**
   * `result += factor du/dlongitude`. A frame that turns at speed c adds c times this to
   * du/dt.
   */
  void
  add_turn(unsigned int degree, double factor, const Vector &u, Vector &result);

  Coefficients
  zonal_part(const Coefficients &field);

  /** To rounding, or to what Newton's method leaves. */
  bool
  is_zonal(const Coefficients &field);

  /**
   * The Jacobian about the zonal part of a state, which couples no two orders: a matrix
   * for each, on its unknowns. This replaces the linearisation of the equations.
   */
  std::vector<dealii::FullMatrix<double>>
  zonal_blocks(NavierStokes &equations, const State &state);

  /**
   * Whether the equations keep angular momentum as it is, which makes rigid rotations
   * neutral.
   */
  bool
  conserves_angular_momentum(const Model &model);
} // namespace SphereFlow::Analysis

#endif
