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

/**
 * This namespace lets programs do all that `sphereflow compare` and `sphereflow sample`
 * do.
 */
namespace SphereFlow::Verification
{
  /**
   * A figure for which there is no data has this value. Test for it with std::isnan().
   */
  constexpr double unknown = std::numeric_limits<double>::quiet_NaN();


  /** A Norm says how the difference between a solution and the reference is measured. */
  enum class Norm
  {
    /** The file's own interpolant is integrated over the file's own cells. */
    integrated,

    /**
     * The difference is summed over the places where the file has its values, so no error
     * between those places is seen.
     */
    points,

    /**
     * The difference of two spectral runs is integrated exactly from their coefficients.
     * This norm is taken whenever it applies, and cannot be asked for.
     */
    spectral
  };


  /**
   * Errors holds the norms of the difference between a solution and the reference, or the
   * rates at which those norms fall. Each norm is relative to that of the reference, or
   * absolute where the reference's is zero. H1 norms are those on the unit sphere. A
   * figure without data is `unknown`.
   */
  struct Errors
  {
    /** This figure measures the difference in velocity in the L2 norm. */
    double velocity_l2 = unknown;
    /** This figure measures the difference in velocity in the H1 norm. */
    double velocity_h1 = unknown;
    /** This figure measures the difference in velocity by its largest length. */
    double velocity_maximum = unknown;
    /** This figure measures the difference in vorticity in the L2 norm. */
    double vorticity_l2 = unknown;
    /** This figure measures the difference in vorticity in the H1 norm. */
    double vorticity_h1 = unknown;
    /** This figure measures the difference in vorticity by its largest magnitude. */
    double vorticity_maximum = unknown;

    /**
     * This figure measures the difference in pressure in the L2 norm, with the mean taken
     * off both pressures.
     */
    double pressure_l2 = unknown;

    /**
     * This figure measures the normal part of the solution's velocity in the L2 norm,
     * relative to the reference's whole velocity.
     */
    double normal_velocity_l2 = unknown;

    /**
     * This figure measures the difference in the divergence of the tangential velocity in
     * the L2 norm, relative to the reference's vorticity and divergence together.
     */
    double divergence_l2 = unknown;

    /**
     * This figure measures the tangential part of the difference in velocity in the L2
     * norm, relative to the reference's velocity.
     */
    double tangential_velocity_l2 = unknown;
  };


  /**
   * Progress holds the functions by which long work tells the caller how far it has come.
   * Either function may be empty.
   */
  struct Progress
  {
    /** This function is called with a sentence about work that starts or has ended. */
    std::function<void(const std::string &line)> report;

    /**
     * This function is called after each time step with the name of the run, the time
     * that the run has reached, and the times at which it starts and ends.
     */
    std::function<void(const std::string &run, double time, double start, double end)>
      step;
  };


  /** CompareOptions holds the options of `sphereflow compare`, under the same names. */
  struct CompareOptions
  {
    /**
     * The velocity is read from the fields with these names, which are one vector or its
     * three Cartesian components.
     */
    std::vector<std::string> velocity = {"velocity"};

    /**
     * The vorticity is read from the field with this name, which must then exist. Without
     * a name, the field `vorticity` is taken if there is one.
     */
    std::optional<std::string> vorticity;

    /**
     * The pressure is read from the field with this name, which must then exist. Without
     * a name, the field `pressure` is taken if there is one.
     */
    std::optional<std::string> pressure;

    /**
     * Differences on meshes are measured in this norm. The default is Norm::points for
     * linear surface cells, and Norm::integrated for all other cells.
     */
    std::optional<Norm> norm;

    /**
     * This time picks the one frame to compare from a series, or says which time a file
     * with a single frame shows.
     */
    std::optional<double> time;

    /** The sphere of the other solution has its centre at this point. */
    dealii::Point<3> centre;

    /**
     * The north pole of the other solution lies in this direction, of any length but 0.
     */
    dealii::Tensor<1, 3> axis{{0., 0., 1.}};

    /**
     * The comparison fails if the relative L2 difference in velocity on the finest mesh
     * exceeds this tolerance at any time.
     */
    std::optional<double> tolerance;

    /**
     * The comparison fails if the L2 difference in velocity falls at less than this rate
     * between the two finest meshes. A rate needs at least two solutions.
     */
    std::optional<double> rate;

    /**
     * If this flag is true, the comparison also fails on any warning, and on a solution
     * that ends before the reference.
     */
    bool strict = false;

    /**
     * If this flag is true, a twin run estimates the reference's own error at the times
     * for which that error is not stored.
     */
    bool reference_error = true;

    /**
     * If this flag is true, the problem is solved again with the usual mix-ups, which
     * takes some 20 to 50 runs, and Comparison::diagnosis names the best fit.
     */
    bool diagnose = false;

    /**
     * The reference, the solution on the finest mesh and their difference are written
     * into this directory, as the series `difference.pvd`, which must not exist yet.
     */
    std::optional<std::filesystem::path> output;

    /** The comparison tells of its runs through these functions. */
    Progress progress;

    /**
     * An HTML page with all results is written to this file. The page replaces an earlier
     * report, but no other file.
     */
    std::optional<std::filesystem::path> report = {};

    /**
     * Unless this list is empty, it replaces the times that a series states, such as step
     * numbers. It has a time for each frame, or only those of the first and the last; the
     * other frames then keep their proportions.
     */
    std::vector<double> times = {};

    /**
     * The comparison fails unless the finest mesh has the figure of each of these
     * requirements, and meets it. They have the forms "pressure_l2 < 1e-3",
     * "pressure_l2 rate > 1.8" and "velocity_l2 over time < 1e-2", with the names of the
     * members of Errors.
     */
    std::vector<std::string> require = {};
  };


  /**
   * A Diagnosis names the variant of the reference's problem that fits the other solution
   * best. The variant is the problem itself unless each of its mix-ups halves the
   * difference.
   */
  struct Diagnosis
  {
    /**
     * This map has the path and the value of each parameter in which the variant differs
     * from the reference.
     */
    std::map<std::string, std::string> changes;

    /**
     * This word says where the variant gives the stream function the opposite sign. It is
     * "velocity" for the velocity that is written, "data" for the initial velocity and
     * the force, "advection" for the nonlinear term, and empty if no sign differs.
     */
    std::string opposite_sense;

    /**
     * The velocity of the other solution differs from that of the variant by this much,
     * in the relative L2 norm over up to three of its times.
     */
    double misfit = unknown;

    /**
     * The velocity of the other solution differs from that of the reference by this much,
     * in the same norm as `misfit`.
     */
    double reference_misfit = unknown;

    /** The description names the variant and its misfit in words. */
    std::string description;
    /** The remarks are sentences about other variants that fit as well or better. */
    std::vector<std::string> remarks;
  };


  /** A Comparison holds all that compare() finds. */
  struct Comparison
  {
    /** FrameErrors holds the differences of another solution at one of its times. */
    struct FrameErrors
    {
      /** The solution and the reference are compared at this time. */
      double time;
      /** These differences are measured in Comparison::norm. */
      Errors errors;

      /**
       * These differences are measured in Norm::integrated. They are given only if the
       * comparison has taken Norm::points by default, without being asked for it.
       */
      std::optional<Errors> integrated_errors;

      /**
       * The reference's own velocity has this estimated relative L2 error at the time.
       */
      double reference_error = unknown;
    };

    /** Frame is the name that releases 1.0 and 1.1 have for FrameErrors. */
    using Frame = FrameErrors;

    /** A Solution holds the results for one of the solutions that are compared. */
    struct Solution
    {
      /** The solution was read from this file or directory. */
      std::filesystem::path path;

      /**
       * The mesh size is the root of the mean area of a cell, or the mean diameter of the
       * volume cells that the sphere cuts. For a spectral run, it is `pi radius / N`.
       */
      double mesh_size = unknown;

      /** The frames have the differences at each compared time, in rising order. */
      std::vector<FrameErrors> frames;

      /**
       * This summary has the largest value of each figure over all frames, and the time
       * at which Errors::velocity_l2 is largest.
       */
      FrameErrors largest{};

      /**
       * These differences are also taken in the L2 norm over time, by the trapezoidal
       * rule. They need frames at two times or more.
       */
      std::optional<Errors> over_time;

      /**
       * The largest figures fall at these rates with the mesh size, from the next coarser
       * solution to this one. All rates use only the times that all solutions share. The
       * rates of the coarsest solution are `unknown`.
       */
      Errors rates;

      /**
       * The largest FrameErrors::integrated_errors fall at these rates, if this solution
       * and the next coarser one both have them.
       */
      std::optional<Errors> integrated_rates;

      /**
       * The figures in `over_time` fall at these rates, if this solution and the next
       * coarser one both have them.
       */
      std::optional<Errors> rates_over_time;

      /** The velocity is on so many cells, or on none for a spectral run. */
      std::size_t n_cells = 0;

      /**
       * This is the highest polynomial order of those cells, or a spectral run's degree.
       */
      unsigned int order = 0;
    };

    /**
     * Return whether there are no failures, which is also so if no verdict was asked for.
     */
    bool
    passed() const
    {
      return failures.empty();
    }

    /**
     * Write the table of `sphereflow compare` to @p out, with the notes and the diagnosis
     * as comment lines. The warnings and the failures are not in the table.
     */
    void
    write_table(std::ostream &out) const;

    /** Write all results to @p out as the JSON object of `sphereflow compare --json`. */
    void
    write_json(std::ostream &out) const;

    /** The reference came from this parameter file or output directory. */
    std::filesystem::path reference;
    /** The differences of all solutions are measured in this norm. */
    Norm norm = Norm::integrated;
    /** The solutions are ordered from the coarsest mesh to the finest. */
    std::vector<Solution> solutions;
    /** The diagnosis is there only if CompareOptions::diagnose has asked for it. */
    std::optional<Diagnosis> diagnosis;

    /** The notes say in whole sentences what the comparison has assumed. */
    std::vector<std::string> notes;
    /** The warnings say in whole sentences what is suspect. */
    std::vector<std::string> warnings;
    /** The failures say in whole sentences why the comparison has not passed. */
    std::vector<std::string> failures;
  };


  /**
   * Compare solutions with a reference as the @p options say, and return the differences
   * and the verdict. The @p reference is an output directory or a parameter file. The
   * list @p others names the file or output directory of one solution, or those of one
   * solver's solutions on finer and finer meshes, in any order. The calling process does
   * all the work, without other MPI ranks.
   *
   * Throw ExcBadInput for bad files and options, and ExcRunFailed if an integration
   * fails. A verdict of no throws nothing, and shows in Comparison::passed().
   *
   * @code
   *   #include <iostream>
   *
   *   bool
   *   converges_at_third_order()
   *   {
   *     Verification::CompareOptions options;
   *     options.rate = 2.8;
   *
   *     const Verification::Comparison result =
   *       Verification::compare("flow.prm", {"coarse.vtu", "fine.vtu"}, options);
   *     result.write_table(std::cout);
   *     return result.passed();
   *   }
   * @endcode
   */
  Comparison
  compare(const std::filesystem::path              &reference,
          const std::vector<std::filesystem::path> &others,
          const CompareOptions                     &options = {});
} // namespace SphereFlow::Verification

#endif
