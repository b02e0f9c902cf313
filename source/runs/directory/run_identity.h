#ifndef sphereflow_runs_directory_run_identity_h
#define sphereflow_runs_directory_run_identity_h


#include "runs/directory/input_files.h"
#include "runs/pipeline/pipeline.h"

namespace SphereFlow
{
  /** A RunIdentity is what a run must share with the one whose checkpoint it resumes. */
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
     * Throw ExcBadParameter, naming each difference, unless the physics and the
     * discretization are those of @p record. For each other parameter that differs,
     * return a line for the log under the parameter's path.
     */
    std::map<std::string, std::string>
    compare(const Record &record) const;

    /**
     * Keep what @p record knows of plugins that this run goes without, in case they come
     * back.
     */
    void
    inherit(const Record &record);

  private:
    bool
    is_as_before(const std::string &path, const std::string &saved) const;

    std::string
    saved_value(const std::string &path, const Record &record) const;

    /**
     * Return nothing if the parameter @p path may differ from that of @p record.
     * Otherwise return a clause for the message that names the plugin which objects, or
     * an empty text if the parameter is fixed in any case.
     */
    std::optional<std::string>
    objection(const std::string &path, const Record &record) const;

    /**
     * Return a message for each fixed parameter that has changed while its plugin was not
     * in use, and for each input file that has changed.
     */
    std::vector<std::string>
    changes_for_plugins(const Record &record) const;

    std::set<std::string> fixed;
    /**
     * This map gives the plugins that want a parameter to stay, by the parameter's path.
     * A plugin objects to a change only if the saved run has used that plugin too.
     */
    std::multimap<std::string, ChosenPlugin> fixed_by_plugins;
    std::map<std::string, std::string>       values;
    std::map<std::string, std::string>       defaults;
    /** The digests stand for the content of input files, whose names may change. */
    std::map<std::string, double> digests;
    /**
     * This map gives the names and the checksums of the input files, by the parameters
     * that name them. The files of the initial velocity are left out.
     */
    std::map<std::string, std::pair<std::string, std::string>> files;
    Record                                                     inherited;
    /** This flag is set if the user has named no 'Reference date'. */
    bool is_date_open;
  };


  /**
   * Return those of the names "initial velocity", "force", "action of the terms" and
   * "number of particles" in which @p problem differs from the checkpoint @p record.
   */
  std::set<std::string>
  changed_inputs(const Problem &problem, const Record &record);
} // namespace SphereFlow

#endif
