#ifndef sphereflow_runs_run_identity_h
#define sphereflow_runs_run_identity_h


#include "runs/pipeline.h"

namespace SphereFlow
{
  /** What a run must share with the one whose checkpoint it resumes. */
  class RunIdentity
  {
  public:
    RunIdentity(const dealii::ParameterHandler &prm,
                const Problem                  &problem,
                const Pipeline                 &output);

    void
    save(Record &record) const;

    /**
     * Throws ExcBadInput, naming each difference, unless the physics and the
     * discretization are those of the record. Returns the other parameters that differ,
     * described for the log.
     */
    std::vector<std::string>
    compare(const Record &record) const;

  private:
    std::string
    saved_value(const std::string &path, const Record &record) const;

    /** What speaks against a change, for a message; or nothing if it is allowed. */
    std::optional<std::string>
    objection(const std::string &path, const Record &record) const;

    std::set<std::string> fixed;
    /** By path. They object only if the saved run has used them too. */
    std::multimap<std::string, ChosenPlugin> fixed_by_plugins;
    std::map<std::string, std::string>       values;
    std::map<std::string, std::string>       defaults;
    /** Numbers that stand for the content of input files, whose names may change. */
    std::map<std::string, double> digests;
  };


  /**
   * What of "initial velocity", "force", "action of the terms" and "number of particles"
   * is no longer as in a checkpoint.
   */
  std::set<std::string>
  changed_inputs(const Problem &problem, const Record &record);
} // namespace SphereFlow

#endif
