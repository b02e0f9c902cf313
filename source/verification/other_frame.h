#ifndef sphereflow_verification_other_frame_h
#define sphereflow_verification_other_frame_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/verification/compare.h>

#include "io/meshes/mesh_file.h"

#include <array>
#include <memory>

namespace SphereFlow::Verification
{
  /** A member of Errors, and its name in tables. */
  struct Figure
  {
    double Errors::*member;
    const char     *name;
  };

  constexpr std::array<Figure, 9> figures = {
    {{&Errors::velocity_l2, "Velocity L2"},
     {&Errors::velocity_h1, "Velocity H1"},
     {&Errors::velocity_maximum, "Velocity maximum"},
     {&Errors::vorticity_l2, "Vorticity L2"},
     {&Errors::vorticity_h1, "Vorticity H1"},
     {&Errors::vorticity_maximum, "Vorticity maximum"},
     {&Errors::pressure_l2, "Pressure L2"},
     {&Errors::normal_velocity_l2, "Normal velocity L2"},
     {&Errors::divergence_l2, "Divergence L2"}}};


  inline std::string
  norm_description(const Norm norm)
  {
    return norm == Norm::spectral ?
             "Norm: spectral, which is integrated exactly from the coefficients." :
           norm == Norm::integrated ?
             "Norm: integrated, of the file's own interpolant over its own cells." :
             "Norm: points, which sums over the file's values and sees no error between "
             "them.";
  }


  /** Norms of a difference, and the reference's norms that they are relative to. */
  struct Measurement
  {
    Errors
    relative() const
    {
      Errors errors = difference;
      for (const auto &[member, name] : figures)
        if (scale.*member > 0)
          errors.*member /= scale.*member;
      return errors;
    }

    Errors difference;
    Errors scale;
  };


  /** The reference at the time of a frame. */
  struct ReferenceState
  {
    Coefficients flow;
    /**
     * Zero if it is rounding error alone; missing if it is not needed or cannot be had.
     */
    std::optional<Coefficients> pressure;
  };


  /** Another solution at one time, read and ready to be compared. */
  class OtherFrame
  {
  public:
    virtual ~OtherFrame() = default;

    virtual Norm
    default_norm() const = 0;

    virtual bool
    has_pressure() const = 0;

    virtual Measurement
    measure(const ReferenceState &reference, Norm norm) const = 0;

    /**
     * The L2 norm of the difference in velocity, with as little of the error of
     * interpolation in it as can be.
     */
    virtual double
    misfit(const Coefficients &flow) const = 0;

    /** The fields NAME_reference, NAME_other and NAME_difference. */
    virtual Surface
    draw(const Coefficients &reference) const = 0;

    double mesh_size = unknown;
    /** The relative difference that the precision of the file makes. */
    double rounding = 1e-12;

    /**
     * Sentences by what they are about, so that a series of frames need not repeat them.
     */
    std::map<std::string, std::string> warnings;
    std::map<std::string, std::string> notes;

  protected:
    static void
    add_triple(const PointField &reference, const PointField &other, Surface &surface)
    {
      PointField difference = other;
      for (std::size_t i = 0; i < difference.values.size(); ++i)
        difference.values[i] -= reference.values[i];
      for (const auto &[suffix, field] : {std::pair{"_reference", &reference},
                                          {"_other", &other},
                                          {"_difference", &difference}})
        surface.fields.emplace_back(*field).name = reference.name + suffix;
    }
  };


  /** Of a spectral run. L2 and H1 are exact, and maxima are over the output grid. */
  std::unique_ptr<OtherFrame>
  make_spectral_frame(Coefficients                flow,
                      std::optional<Coefficients> pressure,
                      double                      radius);


  /**
   * Throws ExcBadInput if a field that the options need is missing or of the wrong kind.
   */
  std::unique_ptr<OtherFrame>
  make_mesh_frame(const std::vector<IO::MeshFile> &files,
                  const CompareOptions            &options,
                  double                           radius);
} // namespace SphereFlow::Verification

#endif
