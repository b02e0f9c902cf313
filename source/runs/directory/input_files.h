#ifndef sphereflow_runs_directory_input_files_h
#define sphereflow_runs_directory_input_files_h

#include <sphereflow/plugins.h>

#include "parameters/parameters.h"

namespace SphereFlow
{
  /** An InputFile is a file that a run reads. */
  struct InputFile
  {
    /**
     * Return a short text that stands for the content of the file. In a text file, the
     * encoding, the amount of blank space and comments among the rows do not count. Of a
     * file above 64 MiB, only the size and some samples count.
     */
    std::string
    checksum() const;

    /** The parameter with this path names the file. */
    std::string           entry;
    std::filesystem::path path;
  };

  /** Return the input files that plugins have asked the register for. */
  std::vector<InputFile>
  list_input_files(const dealii::ParameterHandler &prm, const FileRegister &files);

  /** Return comments for `parameters.prm` that give the checksums of the @p inputs. */
  std::string
  checksum_comments(const std::vector<InputFile> &inputs);

  /**
   * Warn of the input @p files whose checksums differ from those that checksum_comments()
   * has recorded in the file of the @p parameters.
   */
  void
  warn_of_changed_inputs(const Parameters   &parameters,
                         const FileRegister &files,
                         const Reporter     &report);
} // namespace SphereFlow

#endif
