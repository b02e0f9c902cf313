#ifndef sphereflow_runs_directory_input_files_h
#define sphereflow_runs_directory_input_files_h

#include <sphereflow/plugins.h>

namespace SphereFlow
{
  /** A file that a run reads. */
  struct InputFile
  {
    /**
     * A short text that stands for the content. In a text file, the encoding, blanks and
     * comments among the rows do not count; of a file above 64 MiB, only the size and
     * samples do.
     */
    std::string
    checksum() const;

    /** The parameter that names it. */
    std::string           entry;
    std::filesystem::path path;
  };

  /** Return the input files that plugins have asked the register for. */
  std::vector<InputFile>
  list_input_files(const dealii::ParameterHandler &prm, const FileRegister &files);

  /** Comments for `parameters.prm` with their checksums. */
  std::string
  checksum_comments(const std::vector<InputFile> &inputs);

  /** Those that no longer fit such a comment in a parameter file. */
  std::vector<InputFile>
  changed_since(const std::filesystem::path  &parameter_file,
                const std::vector<InputFile> &inputs);
} // namespace SphereFlow

#endif
