#ifndef sphereflow_runs_directory_file_ledger_h
#define sphereflow_runs_directory_file_ledger_h

#include <filesystem>
#include <map>
#include <set>
#include <vector>

namespace SphereFlow
{
  /**
   * Which files of an output directory runs have written, by their relative paths.
   *
   * A run starts only where nothing foreign has a name that it claims. So what has such a
   * name when it ends is its own, however a plugin wrote it. The file `.sphereflow` keeps
   * all this as a journal; if a run was killed, the next reader closes its account.
   */
  class FileLedger
  {
  public:
    using Path = std::filesystem::path;
    /** As FileRegister::output_paths. */
    using Claims = std::set<Path>;

    static constexpr const char *file_name = ".sphereflow";

    /** For a run with these claims. This only reads. */
    FileLedger(Path directory, Claims claims);

    /** With the sizes that they were written with. They may have been removed since. */
    const std::map<Path, std::uintmax_t> &
    get_files() const
    {
      return files;
    }

    /**
     * Foreign files that the run would overwrite, or that would pass for its frames from
     * this number on.
     */
    std::vector<Path>
    in_the_way(std::size_t first_number) const;

    /** The temporary files that a killed run has left beside claimed ones. */
    std::vector<Path>
    leftovers() const;

    /** Bring the journal up to date with what this has found out. */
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

    /** The files that are there and that a claim is for, frames by their numbers. */
    std::vector<Path>
    covered_by(const Path &claim) const;

    bool
    is_claimed(const Path &path) const;

    void
    adopt(const Path &path);

    void
    adopt_from_killed(const Run &killed);

    /** For a directory whose files no journal lists; @p names are of its top level. */
    void
    adopt_by_names(const std::set<std::string> &names);


    const Path                     directory;
    Run                            run;
    std::map<Path, std::uintmax_t> files;
    /** Lines that the journal still lacks. */
    std::string pending;
  };
} // namespace SphereFlow

#endif
