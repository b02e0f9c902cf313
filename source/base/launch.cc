#include "base/launch.h"

#include "base/text.h"

#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>

namespace SphereFlow
{
  namespace
  {
    /** Return what Linux tells under @p name about a @p process, or an empty text. */
    std::string
    facts_of(const long process, const std::string &name)
    {
      std::ostringstream text;
      text << std::ifstream("/proc/" + std::to_string(process) + "/" + name).rdbuf();
      return text.str();
    }


    long
    parent_of(const long process)
    {
      const std::string status = facts_of(process, "status");
      const std::size_t place  = status.find("\nPPid:");
      return place == std::string::npos ? 0 :
                                          std::strtol(&status[place + 6], nullptr, 10);
    }


    /**
     * Return whether @p process was started as the same rank of the same job as this one.
     */
    bool
    shares_rank(const long process)
    {
      const std::string              variables = '\0' + facts_of(process, "environ");
      const std::vector<std::string> names =
        split("OMPI_COMM_WORLD_RANK PMIX_NAMESPACE PMIX_RANK PMI_RANK PMI_SIZE", ' ');
      return std::all_of(names.begin(), names.end(), [&](const std::string &name) {
        const char *value = std::getenv(name.c_str());
        return value == nullptr ||
               variables.find('\0' + name + '=' + value + '\0') != std::string::npos;
      });
    }


    /** Return whether a process between the launcher and this one has loaded MPI. */
    bool
    is_guest()
    {
      for (long process = getppid(); process > 0; process = parent_of(process))
        {
          const std::string maps = facts_of(process, "maps");
          if (maps.find("/libmpi.so") != std::string::npos ||
              maps.find("/libmpich.so") != std::string::npos)
            return true;
          if (!shares_rank(process))
            break;
        }
      return false;
    }


    void
    forget_launcher()
    {
      std::vector<std::string> names;
      for (char **variable = environ; *variable != nullptr; ++variable)
        if (const std::string_view text = *variable;
            is_among(std::string(text.substr(0, text.find('_'))), "OMPI ORTE PMI PMIX"))
          names.emplace_back(text.substr(0, text.find('=')));
      for (const std::string &name : names)
        unsetenv(name.c_str());
    }
  } // namespace


  Launch
  Launch::find()
  {
    const auto differs = [](const char *variable, const std::string_view usual) {
      const char *value = std::getenv(variable);
      return value != nullptr && value != usual;
    };
    const auto is_set = [](const char *variable) {
      return std::getenv(variable) != nullptr;
    };
    if (!is_set("OMPI_COMM_WORLD_SIZE") && !is_set("PMI_SIZE") && !is_set("PMIX_RANK") &&
        !is_set("PMI_RANK"))
      return {};
    if (is_guest())
      {
        forget_launcher();
        return {true};
      }
    const bool is_later = differs("OMPI_COMM_WORLD_RANK", "0") ||
                          differs("PMIX_RANK", "0") || differs("PMI_RANK", "0");
    return {true,
            true,
            is_later || differs("OMPI_COMM_WORLD_SIZE", "1") || differs("PMI_SIZE", "1"),
            is_later && !shares_rank(getppid())};
  }
} // namespace SphereFlow
