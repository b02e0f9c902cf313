// This is the entry for libFuzzer, which doc/development.md explains. Any input must give
// a result or an ExcBadInput.

#include <sphereflow/exceptions.h>
#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/io/point_table.h>

#include <boost/crc.hpp>

#include "io/checkpoints/checkpoint.h"
#include "io/meshes/frames.h"
#include "parameters/formulas/formula_syntax.h"
#include "parameters/parameter_syntax.h"

#include <unistd.h>

#include <fstream>

namespace SphereFlow
{
  namespace
  {
    namespace fs = std::filesystem;

    fs::path
    save(const std::string &name, const std::string &bytes)
    {
      static const fs::path directory =
        fs::temp_directory_path() / ("sphereflow-fuzz-" + std::to_string(getpid()));
      fs::create_directories(directory);
      std::ofstream(directory / name, std::ios::binary) << bytes;
      return directory / name;
    }


    void
    ignore(const std::string & /*warning*/)
    {}


    void
    require(const bool condition)
    {
      if (!condition)
        std::abort();
    }


    void
    read_table(const std::string &bytes)
    {
      const fs::path file = save("table", bytes);
      try
        {
          for (const dealii::Point<3> &point : IO::read_points(file, 1, ignore))
            require(std::abs(point.norm() - 1) < 1e-12);
        }
      catch (const ExcBadInput &)
        {}
      IO::read_coefficients(file, 20, ignore);
      IO::read_coefficient_header(file);
    }


    void
    read_parameters(const std::string &bytes)
    {
      // Any value must come back from parameters.prm.
      const std::string value = bytes.substr(0, bytes.find('\0'));
      require(
        read_assignments(save("value", "set A = " + spelling_of(value) + "\nset B = 1\n"))
          .at(0)
          .value == value);

      for (const Assignment &assignment : read_assignments(save("parameters", bytes)))
        if (!assignment.is_subsection)
          {
            parse_override(assignment.path + "=" + assignment.value);
            check_formula_syntax(assignment.value);
          }
    }


    /** The checksums are made right, or nothing would get past them. */
    void
    read_checkpoint(const std::string &bytes)
    {
      const std::size_t middle = bytes.size() / 2;
      IO::HistoryPart   history{1};
      history.extend(bytes.substr(0, middle));
      const fs::path directory = save("history-1", bytes.substr(0, middle)).parent_path();

      boost::crc_32_type crc;
      crc.process_bytes(bytes.data(), bytes.size());
      const std::uint64_t checksum = crc.checksum();
      for (const std::string &content :
           {bytes,
            bytes + std::string(reinterpret_cast<const char *>(&checksum), 8),
            IO::encode_checkpoint({}, bytes),
            IO::encode_checkpoint(history, bytes.substr(middle))})
        try
          {
            save("latest", content);
            const Record record =
              IO::read_checkpoint(directory, ignore).value_or(Record());
            IO::Table(directory / "statistics").load(record);
            for (const auto &[name, value] : record.entries)
              record.get_number(name);
          }
        catch (const ExcBadInput &)
          {}
    }


    void
    read_frames(const std::string &bytes)
    {
      const bool is_xdmf = bytes.find("Xdmf") != std::string::npos;
      for (const IO::LazyFrame &frame :
           IO::read_frames(save(is_xdmf ? "frames.xdmf" : "frames.pvd", bytes)))
        {
          require(std::isfinite(frame.time.value_or(0)));
          if (is_xdmf)
            frame.read();
        }
    }
  } // namespace
} // namespace SphereFlow


extern "C" int
LLVMFuzzerTestOneInput(const std::uint8_t *data,
                       const std::size_t   size) // NOLINT(readability-identifier-naming)
{
  using namespace SphereFlow;
  static const std::map<std::string, void (*)(const std::string &)> readers = {
    {"tables", read_table},
    {"parameters", read_parameters},
    {"checkpoints", read_checkpoint},
    {"frames", read_frames}};
  const char *name = std::getenv("SPHEREFLOW_READER");
  try
    {
      readers.at(name == nullptr ? "tables" :
                                   name)({reinterpret_cast<const char *>(data), size});
    }
  catch (const ExcBadInput &)
    {}
  return 0;
}
