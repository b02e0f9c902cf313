#ifndef sphereflow_postprocess_interface_h
#define sphereflow_postprocess_interface_h

#include <sphereflow/equations/diagnostics.h>
#include <sphereflow/equations/passengers.h>
#include <sphereflow/io/table.h>
#include <sphereflow/plugins.h>

namespace SphereFlow::Postprocess
{
  /** What the force puts in and viscosity takes out, each with the share of the terms. */
  struct Budget
  {
    Rates input;
    Rates dissipation;
  };


  /** The parts of a Snapshot that cost time, and so are there only if someone asks. */
  struct Needs
  {
    bool pressure      = false;
    bool advection     = false;
    bool budget        = false;
    bool flow_integral = false;
  };


  /** The run at an output time. */
  struct Snapshot
  {
    double time = 0;
    /** Of this output time; 0 is the start. */
    std::size_t number = 0;

    /** With finite elements, the projection of their solution on degree N. */
    Coefficients flow;
    /** Of the solution itself, with either method. */
    double       energy    = 0;
    double       enstrophy = 0;
    Coefficients force;
    Passengers   passengers;

    Coefficients pressure;
    /** `-B(u,u) / radius`, or zero in a model without advection. */
    Coefficients advection;
    Budget       budget;

    /** Integrals over time since the start, as accurate as the solution. */
    Budget       budget_integral;
    Coefficients flow_integral;
  };


  /** Makes output from snapshots, on rank 0. See Plugin for how to add a model. */
  class Interface : public Plugin
  {
  public:
    static Registry &
    registry();

    /** Switch on what execute() reads. */
    virtual void
    request(Needs & /*needs*/) const
    {}

    /** The last row of @p statistics is that of the snapshot. */
    virtual void
    execute(const Snapshot &snapshot, IO::Table &statistics) = 0;

    /** Called after each time step. */
    virtual void
    observe_step(double /*time*/, double /*step_size*/, unsigned int /*order*/)
    {}
  };


  /**
   * "FOLDER/FOLDER-00012.SUFFIX". When a run resumes, files with such names that are
   * newer than the checkpoint are removed.
   */
  std::filesystem::path
  numbered_file(const std::filesystem::path &folder,
                std::size_t                  number,
                const std::string           &suffix = ".txt");
} // namespace SphereFlow::Postprocess

#endif
