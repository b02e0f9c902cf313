#ifndef sphereflow_base_helpers_h
#define sphereflow_base_helpers_h

#include <sphereflow/communicator.h>

#include <string>
#include <vector>

// Work on files falls to rank 0, which hands parts of it to whoever would else be idle.
namespace SphereFlow
{
  /** Work that needs nothing but its input, so that any rank can do it. */
  using Job = std::string (*)(const std::string &input);

  /** How many inputs share_out() can take on at once. */
  unsigned int
  n_helpers();

  /** The outputs of a job, from other ranks if there are HelpingRanks, and else from
   * threads. */
  std::vector<std::string>
  share_out(Job job, const std::vector<std::string> &inputs);


  /**
   * All ranks make one. On the others, the constructor does what rank 0 shares out of
   * this job, until rank 0's object ends.
   */
  class HelpingRanks
  {
  public:
    HelpingRanks(const Communicator &communicator, Job job);

    HelpingRanks(const HelpingRanks &) = delete;

    HelpingRanks &
    operator=(const HelpingRanks &) = delete;

    ~HelpingRanks();

    const Communicator communicator;
    const Job          job;
    /** With rank 0. */
    const unsigned int n_ranks;
  };
} // namespace SphereFlow

#endif
