#ifndef sphereflow_verification_compare_h
#define sphereflow_verification_compare_h

#include <deal.II/base/point.h>

#include <filesystem>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

/** All that `sphereflow compare` and `sphereflow sample` do, for programs. */
namespace SphereFlow::Verification
{
  /** The value of a figure for which there is no data. */
  constexpr double unknown = std::numeric_limits<double>::quiet_NaN();


  /** How a difference is measured. */
  enum class Norm
  {
    /** The file's own interpolant, over its own cells. */
    integrated,
    /** Sums over the places where the file has its values. */
    points,
    /** From the coefficients of two spectral runs. */
    spectral
  };


  /** Norms of a difference, each over that of the reference unless that is zero. */
  struct Errors
  {
    double velocity_l2       = unknown;
    double velocity_h1       = unknown;
    double velocity_maximum  = unknown;
    double vorticity_l2      = unknown;
    double vorticity_h1      = unknown;
    double vorticity_maximum = unknown;
    /** With the mean taken off both pressures. */
    double pressure_l2 = unknown;
    /** Relative to the reference's velocity. */
    double normal_velocity_l2 = unknown;
    /** Of the tangential velocity, relative to the reference's vorticity. */
    double divergence_l2 = unknown;
  };


  /** Where work that takes long tells of itself. Both functions may be empty. */
  struct Progress
  {
    /** A sentence about work that starts or has ended. */
    std::function<void(const std::string &line)> report;
    /** After each time step of a run that goes from @p start to @p end. */
    std::function<void(const std::string &run, double time, double start, double end)>
      step;
  };


  /** The options of `sphereflow compare`, under the same names. */
  struct CompareOptions
  {
    /** One vector, or its three Cartesian components. */
    std::vector<std::string> velocity = {"velocity"};
    /**
     * If these are not set, the fields `vorticity` and `pressure` are taken if they are
     * there.
     */
    std::optional<std::string> vorticity;
    std::optional<std::string> pressure;

    /** By default `points` for linear cells, and `integrated` for all others. */
    std::optional<Norm> norm;
    /** The time of a single file, or the one frame to take of several. */
    std::optional<double> time;
    /** Of the other solution's sphere, and of its rotation. */
    dealii::Point<3>     centre;
    dealii::Tensor<1, 3> axis{{0., 0., 1.}};

    /** The largest L2 error of the velocity that passes, on the finest mesh. */
    std::optional<double> tolerance;
    /** The lowest rate of that error, between the two finest meshes, that passes. */
    std::optional<double> rate;
    /** Whether a warning fails too, and a solution that ends before the reference. */
    bool strict = false;

    /** Whether to compute the reference's own error where it is not stored. */
    bool reference_error = true;
    bool diagnose        = false;
    /** A directory for both solutions and their difference, on the finest mesh. */
    std::optional<std::filesystem::path> output;

    Progress progress;

    /** An HTML page with all results. It replaces an earlier report, and no other file.
     */
    std::optional<std::filesystem::path> report = {};
  };


  /** The variant of the problem that fits the other solution best. */
  struct Diagnosis
  {
    /** The values of the parameters that differ from the reference's, by their paths. */
    std::map<std::string, std::string> changes;
    /**
     * Where the stream function has the opposite sense: "velocity", "data" for the
     * initial velocity and the force, "advection", or nowhere if this is empty.
     */
    std::string opposite_sense;

    /** The relative L2 difference in velocity to that variant, and to the reference. */
    double misfit           = unknown;
    double reference_misfit = unknown;

    /** All that in a sentence, and further sentences about variants that fit as well. */
    std::string              description;
    std::vector<std::string> remarks;
  };


  /** What compare() finds. */
  struct Comparison
  {
    /** One time of another solution. */
    struct FrameErrors
    {
      double time;
      Errors errors;
      /** Beside the norm `points`, unless that was asked for by name. */
      std::optional<Errors> integrated_errors;
      /** The estimated relative L2 error of the reference's own velocity. */
      double reference_error = unknown;
    };

    /** This is the name that releases 1.0 and 1.1 have for FrameErrors. */
    using Frame = FrameErrors;

    /** One of the other solutions. */
    struct Solution
    {
      std::filesystem::path path;
      /** The root of the mean area of a cell, or the mean diameter of a cut one. */
      double                   mesh_size = unknown;
      std::vector<FrameErrors> frames;

      /**
       * The largest of each figure over the frames, with the time of that of
       * `velocity_l2`.
       */
      FrameErrors largest{};
      /** In L2 over time too, by the trapezoidal rule. It needs two frames. */
      std::optional<Errors> over_time;

      /** Of `largest` against the mesh size, from the solution before this one. */
      Errors                rates;
      std::optional<Errors> integrated_rates;
      std::optional<Errors> rates_over_time;
    };

    bool
    passed() const
    {
      return failures.empty();
    }

    /**
     * The table of `sphereflow compare`, with the notes and the diagnosis as comments.
     */
    void
    write_table(std::ostream &out) const;

    void
    write_json(std::ostream &out) const;

    std::filesystem::path reference;
    Norm                  norm = Norm::integrated;
    /** From the coarsest to the finest. */
    std::vector<Solution>    solutions;
    std::optional<Diagnosis> diagnosis;

    /** Whole sentences: what was assumed, what is suspect, and why the verdict is no. */
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
    std::vector<std::string> failures;
  };


  /**
   * Compare a reference, which is an output directory or a parameter file, with another
   * solution, or with one solver's solutions on finer and finer meshes. Bad files and
   * options throw ExcBadInput, and a failed integration throws ExcRunFailed.
   *
   * @code
   *   CompareOptions options;
   *   options.rate = 2.8;
   *   const Comparison result = compare("flow.prm", {"coarse.vtu", "fine.vtu"}, options);
   *   result.write_table(std::cout);
   *   return result.passed() ? 0 : 1;
   * @endcode
   */
  Comparison
  compare(const std::filesystem::path              &reference,
          const std::vector<std::filesystem::path> &others,
          const CompareOptions                     &options = {});
} // namespace SphereFlow::Verification

#endif
