#include "parameters/parameters.h"

#include <sphereflow/plugins.h>

#include <deal.II/base/multithread_info.h>

#include "base/text.h"
#include "io/files/file_name.h"
#include "io/files/text_file.h"
#include "parameters/parameter_entries.h"

#include <dlfcn.h>

namespace SphereFlow
{
  namespace
  {
    /**
     * Throw ExcBadInput unless the host program's locale writes numbers as C does, since
     * ParameterHandler and FunctionParser read numbers in that locale.
     */
    void
    require_decimal_point()
    {
      std::ostringstream text;
      text << 1000.5;
      if (text.str() != "1000.5" || std::to_string(0.5)[1] != '.')
        throw ExcBadInput(
          "deal.II cannot read parameters in this program's locale, which has another "
          "notation for numbers. Keep LC_NUMERIC and std::locale::numeric at \"C\".");
    }


    void
    load_library(const std::filesystem::path &library)
    {
      // A process that has both deal.II's debug library and its release library crashes.
      Dl_info deal_ii{};
      dladdr(reinterpret_cast<void *>(&dealii::MultithreadInfo::n_cores), &deal_ii);
      const auto names_debug_library = [](const std::string &text) {
        return text.find("deal.ii.g.") != std::string::npos ||
               text.find("deal_II.g.") != std::string::npos;
      };
      if (!names_debug_library(deal_ii.dli_fname) &&
          names_debug_library(IO::read_bytes(library, std::size_t{1} << 31)))
        throw ExcBadInput(library.string() +
                          " is linked to deal.II's debug library. Link it to "
                          "SphereFlow::sphereflow alone, without DEAL_II_SETUP_TARGET.");
      // A plugin takes the symbols of deal.II from the host program. Make those global,
      // since the host may have loaded deal.II for itself alone, as Python does.
      dlopen(deal_ii.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL);
      if (dlopen(library.c_str(), RTLD_NOW | RTLD_GLOBAL) == nullptr)
        throw ExcBadInput(std::string(dlerror()) +
                          ". Build the library against this SphereFlow.");
    }
  } // namespace


  Parameters::Parameters(const Declaration               declare,
                         const std::filesystem::path    &file,
                         const std::vector<std::string> &overrides)
    : input(file, overrides)
    , declare(declare)
  {
    require_decimal_point();
    // The libraries are loaded before any other parameter is declared, since plugins
    // register while their library is loaded.
    const std::string        entry = "Additional shared libraries";
    dealii::ParameterHandler libraries;
    const Assignment        *given = input.find(entry);
    libraries.declare_entry(entry, given == nullptr ? "" : given->value);
    with_places([&] {
      FileRegister files;
      files.input_directory = file.parent_path();
      for (const std::filesystem::path &library : files.input_files(libraries, entry))
        for_entry(entry, [&] { load_library(library); });
    });

    declare(prm);
    warnings = input.apply(prm);
    prm.set(entry, libraries.get(entry));
    prm.set("Output directory", IO::with_home(prm.get("Output directory")).string());
    for (ParameterEntry &declared : list_entries(prm))
      names.push_back(std::move(declared.names));
  }


  Parameters::Parameters(const Parameters &other, const Changes &changes)
    : input(other.input)
    , warnings(other.warnings)
    , declare(other.declare)
    , names(other.names)
  {
    declare(prm);
    for (const std::vector<std::string> &path : names)
      {
        const std::vector<std::string> sections(path.begin(), path.end() - 1);
        if (const std::string value = other.prm.get(sections, path.back());
            value != prm.get(sections, path.back()))
          set_entry(prm, path, value);
      }
    for (const auto &[path, value] : changes)
      set_entry(prm, split(path, '/'), value);
  }
} // namespace SphereFlow
