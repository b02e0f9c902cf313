#ifndef sphereflow_runs_directory_run_identity_h
#define sphereflow_runs_directory_run_identity_h


#include "runs/directory/input_files.h"
#include "runs/pipeline/pipeline.h"

namespace SphereFlow
{
  /** What a run must share with the one whose checkpoint it resumes. */
  class RunIdentity
  {
  public:
    RunIdentity(const dealii::ParameterHandler &prm,
                const Problem                  &problem,
                const Pipeline                 &output,
                const std::vector<InputFile>   &inputs);

    void
    save(Record &record) const;

    /**
     * Throws ExcBadInput, naming each difference, unless the physics and the
     * discretization are those of the record. Return a line for the log for each other
     * parameter that differs, by its path.
     */
    std::map<std::string, std::string>
    compare(const Record &record) const;

    /**
     * Keep what the record knows of plugins that this run goes without, in case they come
     * back.
     */
    void
    inherit(const Record &record);

  private:
    std::string
    saved_value(const std::string &path, const Record &record) const;

    /** What speaks against a change, for a message; or nothing if it is allowed. */
    std::optional<std::string>
    objection(const std::string &path, const Record &record) const;

    /**
     * What has changed while a plugin was not in use, or in the files that the plugins
     * read.
     */
    std::vector<std::string>
    changes_for_plugins(const Record &record) const;

    std::set<std::string> fixed;
    /** By path. They object only if the saved run has used them too. */
    std::multimap<std::string, ChosenPlugin> fixed_by_plugins;
    std::map<std::string, std::string>       values;
    std::map<std::string, std::string>       defaults;
    /** Numbers that stand for the content of input files, whose names may change. */
    std::map<std::string, double> digests;
    /**
     * By entry, the names and the checksums of all files but those of the initial
     * velocity.
     */
    std::map<std::string, std::pair<std::string, std::string>> files;
    Record                                                     inherited;
  };


  /**
   * What of "initial velocity", "force", "action of the terms" and "number of particles"
   * is no longer as in a checkpoint.
   */
  std::set<std::string>
  changed_inputs(const Problem &problem, const Record &record);
} // namespace SphereFlow

#endif
