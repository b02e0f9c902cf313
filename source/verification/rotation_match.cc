#include "verification/rotation_match.h"

#include <sphereflow/discretization/norms.h>

#include "discretization/whole_projection.h"

namespace SphereFlow::Verification
{
  RotationMatch::RotationMatch(ReferenceRun &reference)
    : reference(reference)
    , free(reference.get_free_rotations())
  {}


  Measurement
  RotationMatch::measure(const OtherFrame    &frame,
                         const SpectralState &state,
                         const Norm           norm) const
  {
    if (free.empty())
      return frame.measure(state, norm);
    const Measurement bare   = measure_bare(frame, state, norm);
    Measurement       result = frame.measure(with_rotation(state, bare.rotation), norm);
    result.scale             = bare.scale;
    return result;
  }


  SpectralState
  RotationMatch::matched(const OtherFrame &frame, const SpectralState &state) const
  {
    if (free.empty())
      return state;
    return with_rotation(state,
                         measure_bare(frame, state, frame.default_norm()).rotation);
  }


  Measurement
  RotationMatch::measure_bare(const OtherFrame &frame,
                              SpectralState     state,
                              const Norm        norm) const
  {
    const double size = l2_norm(state.velocity);
    state.velocity.flow.add(-1, free.part_of(state.velocity.flow));
    // Of a rigid rotation, only noise is left, to which no error can be relative.
    if (l2_norm(state.velocity) <= std::max(1e-12, 10 * free.geometry.misfit()) * size)
      state.velocity = {};
    return frame.measure(state, norm);
  }


  SpectralState
  RotationMatch::with_rotation(SpectralState state, const RotationFit &fit) const
  {
    const double  time = reference.get_output_times().front();
    Coefficients &flow = state.velocity.flow;
    Coefficients  change =
      state.pressure ? reference.pressure_of(time, flow) : Coefficients();
    flow.add(-1, free.part_of(flow));
    add_whole(flow, 1, free.geometry.rigid_rotation(fit.angular_velocity(free)).flow);
    if (state.pressure)
      {
        change.add(-1, reference.pressure_of(time, flow));
        add_whole(*state.pressure, -1, change);
      }
    return state;
  }


  std::string
  RotationMatch::note() const
  {
    if (!free.empty())
      return std::string("Nothing damps a rigid rotation") +
             (free.is_axial() ? " about the axis" : "") +
             ", so the steady state is unique only up to one, and it is taken off both "
             "solutions.";
    if (reference.has_undamped_rotations() &&
        !free_rotations(reference.get_problem().context.model).empty())
      return "Nothing damps a rigid rotation, but with advection one changes the rest of "
             "the state, so none is taken off. Both solutions need the same angular "
             "momentum, which the reference has from its start.";
    return "";
  }
} // namespace SphereFlow::Verification
