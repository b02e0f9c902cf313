#ifndef sphereflow_io_files_input_memory_h
#define sphereflow_io_files_input_memory_h

#include <filesystem>
#include <map>
#include <memory>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * An InputMemory keeps what the plugins of a problem have read, so that its twins and
   * other variants get the same input, whatever happens to the files. The readers find it
   * through a Scope, since plugins call them with nothing but a path.
   */
  class InputMemory
  {
  public:
    using Path = std::filesystem::path;

    /** While a Scope lives, the readers that its thread calls use the given memory. */
    class Scope
    {
    public:
      explicit Scope(InputMemory &memory);

      Scope(const Scope &) = delete;

      Scope &
      operator=(const Scope &) = delete;

      ~Scope();

    private:
      InputMemory *const outer;
    };

    /**
     * Return the result of @p read, which reads the @p part of the @p files. In a Scope,
     * only the first call with these names reads.
     */
    template <typename Read>
    static std::invoke_result_t<Read>
    recall(const std::vector<Path> &files, const std::string &part, const Read &read)
    {
      using Result = std::invoke_result_t<Read>;
      if (active == nullptr)
        return read();
      if (active->parts.count({files, part}) == 0)
        active->parts.emplace(std::pair(files, part), std::make_shared<Result>(read()));
      return *std::static_pointer_cast<const Result>(active->parts.at({files, part}));
    }

    /** Return whether recall() has anything of @p file, which then need not exist. */
    static bool
    has(const Path &file);

    /**
     * Throw ExcBadInput if @p file has changed since an earlier call in a Scope of the
     * same memory. This guards the files that plugins read by their own means.
     */
    static void
    require_unchanged(const Path &file);

  private:
    static thread_local InputMemory *active;

    std::map<std::pair<std::vector<Path>, std::string>, std::shared_ptr<const void>>
                                                                               parts;
    std::map<Path, std::pair<std::uintmax_t, std::filesystem::file_time_type>> stamps;
  };
} // namespace SphereFlow::IO

#endif
