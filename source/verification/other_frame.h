#ifndef sphereflow_verification_other_frame_h
#define sphereflow_verification_other_frame_h

#include <sphereflow/discretization/tangent_field.h>
#include <sphereflow/verification/compare.h>

#include "base/text.h"
#include "io/meshes/mesh_file.h"
#include "verification/rotation_fit.h"

#include "verification/spectral_state.h"
#include <algorithm>
#include <array>
#include <memory>

namespace SphereFlow::Verification
{
  /** A Figure pairs a member of Errors with its name in tables. */
  struct Figure
  {
    /** Return the name in the JSON file and in requirements, such as "velocity_l2". */
    std::string
    key() const
    {
      std::string text = to_lower(name);
      std::replace(text.begin(), text.end(), ' ', '_');
      return text;
    }

    double Errors::*member;
    const char     *name;
  };

  /**
   * The table, the rates, the JSON file and the report take the figures from this list.
   * Some code picks figures by their places, so a new one goes last.
   */
  constexpr std::array<Figure, 10> figures = {
    {{&Errors::velocity_l2, "Velocity L2"},
     {&Errors::velocity_h1, "Velocity H1"},
     {&Errors::velocity_maximum, "Velocity maximum"},
     {&Errors::vorticity_l2, "Vorticity L2"},
     {&Errors::vorticity_h1, "Vorticity H1"},
     {&Errors::vorticity_maximum, "Vorticity maximum"},
     {&Errors::pressure_l2, "Pressure L2"},
     {&Errors::normal_velocity_l2, "Normal velocity L2"},
     {&Errors::divergence_l2, "Divergence L2"},
     {&Errors::tangential_velocity_l2, "Tangential velocity L2"}}};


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


  /**
   * A Measurement holds the norms of a difference, and the norms of the reference to
   * which they are relative.
   */
  struct Measurement
  {
    /** Return the differences over the scales, or over @p least where that is larger. */
    Errors
    relative(const Errors &least = {}) const
    {
      Errors errors = difference;
      for (const auto &[member, name] : figures)
        if (const double divisor = std::fmax(scale.*member, least.*member); divisor > 0)
          errors.*member /= divisor;
      return errors;
    }

    Errors difference;
    Errors scale;
    /** The rotation is fitted to the difference in velocity. */
    RotationFit rotation = {};
  };


  /** An OtherFrame is another solution at one time, read and ready to be compared. */
  class OtherFrame
  {
  public:
    virtual ~OtherFrame() = default;

    virtual Norm
    default_norm() const = 0;

    virtual bool
    has_pressure() const = 0;

    virtual Measurement
    measure(const SpectralState &reference, Norm norm) const = 0;

    /**
     * Return the L2 norm of the difference in velocity to @p state, with as little
     * error of interpolation in it as possible, and without the @p free rotations.
     */
    virtual double
    misfit(const SpectralState &state, const FreeRotations &free) const = 0;

    /**
     * Return a surface for each field that both solutions have, in the order velocity,
     * vorticity and pressure. Each has the fields NAME_reference, NAME_other and
     * NAME_difference.
     */
    virtual std::vector<Surface>
    draw(const SpectralState &reference) const = 0;

    /** These three members are those of Comparison::Solution. */
    double       mesh_size = unknown;
    std::size_t  n_cells   = 0;
    unsigned int order     = 0;
    /**
     * The precision of the file alone makes a relative difference of this size, which is
     * unknown if its numbers do not tell.
     */
    double rounding = unknown;

    /**
     * The warnings and the notes are keyed by their subjects, so that a series of frames
     * need not repeat them.
     */
    std::map<std::string, std::string> warnings;
    std::map<std::string, std::string> notes;

  protected:
    /** Return @p surface with the three fields of draw() in the place of its own. */
    static Surface
    with_triple(Surface surface, const PointField &reference, const PointField &other)
    {
      surface.fields = {reference, other, other};
      for (std::size_t i = 0; i < other.values.size(); ++i)
        surface.fields[2].values[i] -= reference.values[i];
      surface.fields[0].name = reference.name + "_reference";
      surface.fields[1].name = reference.name + "_other";
      surface.fields[2].name = reference.name + "_difference";
      return surface;
    }
  };


  /**
   * Return the frame of a spectral run on the sphere. Its L2 and H1 norms are exact, and
   * its maxima are taken over the default output grid.
   */
  std::unique_ptr<OtherFrame>
  make_spectral_frame(SpectralState state, double radius);

  /**
   * Return the frame of a spectral run on another surface, whose norms are integrated.
   */
  std::unique_ptr<OtherFrame>
  make_surface_frame(SpectralState state, double radius);


  /**
   * Throw the ExcBadInput which says that the @p files lack the field called @p name,
   * which ones they have, and that @p option chooses among those.
   */
  [[noreturn]] void
  fail_on_missing(const std::vector<IO::MeshFile> &files,
                  const std::string               &name,
                  const std::string               &option);


  /**
   * Return the frame that the mesh @p files of one time make up. Throw ExcBadInput if a
   * field that the @p options need is missing or of the wrong kind.
   */
  std::unique_ptr<OtherFrame>
  make_mesh_frame(const std::vector<IO::MeshFile> &files,
                  const CompareOptions            &options,
                  double                           radius,
                  const Geometry                  &geometry);
} // namespace SphereFlow::Verification

#endif
