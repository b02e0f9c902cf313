#ifndef sphereflow_verification_rotation_match_h
#define sphereflow_verification_rotation_match_h

#include "verification/other_frame.h"
#include "verification/reference/reference_run.h"

namespace SphereFlow::Verification
{
  /**
   * A RotationMatch takes the free rotations of a steady reference off both sides of a
   * comparison. It gives the reference the other solution's rotation, since taking that
   * off a mesh would add an error of interpolation. It changes nothing if no rotation is
   * free.
   */
  class RotationMatch
  {
  public:
    explicit RotationMatch(ReferenceRun &reference);

    /**
     * Measure @p frame without the free rotations, relative to @p state without its own.
     */
    Measurement
    measure(const OtherFrame &frame, const SpectralState &state, Norm norm) const;

    /** Return @p state with the free rotation of @p frame. */
    SpectralState
    matched(const OtherFrame &frame, const SpectralState &state) const;

    /** Return the sentence that tells the user what is done, or an empty text. */
    std::string
    note() const;

  private:
    /**
     * Return @p state with the rotation of the @p fit in the place of its own, and with
     * the pressure of that.
     */
    SpectralState
    with_rotation(SpectralState state, const RotationFit &fit) const;

    /** Return the measurement against @p state without its rotation. */
    Measurement
    measure_bare(const OtherFrame &frame, SpectralState state, Norm norm) const;

    ReferenceRun       &reference;
    const FreeRotations free;
  };
} // namespace SphereFlow::Verification

#endif
