#ifndef sphereflow_verification_report_report_h
#define sphereflow_verification_report_report_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/verification/compare.h>

#include "verification/reference/reference_run.h"

namespace SphereFlow::Verification
{
  /**
   * Remove the report at @p path, so that it cannot outlive a comparison that ends with
   * an error. Throw ExcBadInput if the file there is no report.
   */
  void
  remove_earlier_report(const std::filesystem::path &path);

  /**
   * Write the HTML page that `options.report` names. The @p pictures are
   * OtherFrame::draw() of the finest solution at the time of its largest difference.
   */
  void
  write_report(const Comparison     &comparison,
               const CompareOptions &options,
               std::vector<Surface>  pictures,
               ReferenceRun         &reference);
} // namespace SphereFlow::Verification

#endif
