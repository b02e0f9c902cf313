#ifndef sphereflow_runs_directory_output_checks_h
#define sphereflow_runs_directory_output_checks_h

#include "runs/directory/file_ledger.h"
#include "runs/tasks/task.h"

namespace SphereFlow
{
  /**
   * Throw ExcBadParameter if @p task would harm a foreign file or its own input, or would
   * go on from frames that were cut short.
   */
  void
  require_fit(const Task &task, const FileLedger &ledger);
} // namespace SphereFlow

#endif
