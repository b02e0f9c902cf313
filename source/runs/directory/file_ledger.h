#ifndef sphereflow_runs_directory_file_ledger_h
#define sphereflow_runs_directory_file_ledger_h

#include <filesystem>
#include <map>
#include <set>
#include <vector>

namespace SphereFlow
{
  /**
   * A FileLedger knows which files of an output directory were written by runs. All its
   * paths are relative to that directory.
   *
   * A run starts only where no foreign file has a name that the run claims. So a file
   * that has such a name when the run ends is the run's own, however a plugin wrote it.
   * The file `.sphereflow` keeps the ledger as a journal. If a run was killed, the next
   * reader of the journal closes that run's account.
   */
  class FileLedger
  {
  public:
    using Path = std::filesystem::path;
    /** Claims name what a run may write, in the form of FileRegister::output_paths. */
    using Claims = std::set<Path>;

    static constexpr const char *file_name = ".sphereflow";

    /** Read the ledger of @p directory for a run with these @p claims; write nothing. */
    FileLedger(Path directory, Claims claims);

    /**
     * Return the files that runs have written, with the sizes that they were written
     * with. A file may have been removed since.
     */
    const std::map<Path, std::uintmax_t> &
    get_files() const
    {
      return files;
    }

    /**
     * Return the foreign files that the run would overwrite, or that would pass for its
     * frames from @p first_number on.
     */
    std::vector<Path>
    in_the_way(std::size_t first_number) const;

    /** Return the temporary files that a killed run has left beside claimed ones. */
    std::vector<Path>
    leftovers() const;

    /** Bring the journal up to date with what the ledger has found out. */
    void
    save();

    /** Note the claims, before the run writes anything. */
    void
    begin();

    /** Note what the run has written so far. */
    void
    update();

    void
    forget(const std::vector<Path> &paths);

    void
    end();

  private:
    struct Run
    {
      Claims         claims;
      std::set<Path> foreign;
    };

    /** Return the existing files that @p claim covers, with frames in rising order. */
    std::vector<Path>
    covered_by(const Path &claim) const;

    bool
    is_claimed(const Path &path) const;

    void
    adopt(const Path &path);

    void
    adopt_from_killed(const Run &killed);

    /**
     * Take the files that look like results for those of a run, in a directory whose
     * files no journal lists. The @p names are those of the directory's top level.
     */
    void
    adopt_by_names(const std::set<std::string> &names);


    const Path                     directory;
    Run                            run;
    std::map<Path, std::uintmax_t> files;
    /** The journal still lacks these lines. */
    std::string pending;
  };
} // namespace SphereFlow

#endif
