#ifndef sphereflow_runs_interruption_h
#define sphereflow_runs_interruption_h

#include <sphereflow/communicator.h>

#include "base/cancellation.h"
#include "base/stopwatch.h"

#include <array>
#include <csignal>
#include <optional>

namespace SphereFlow
{
  /**
   * What a run is asked to do between two steps, by signals and by its wall-time limit.
   * While one exists, SIGINT, SIGTERM and SIGUSR1 are noted instead of ending the
   * process; or, if the thread has a CancellationCheck, that is asked here and nowhere
   * else.
   */
  class Interruption
  {
  public:
    /** From the least urgent on. */
    enum class Request
    {
      none,
      checkpoint,
      stop_for_time,
      stop_for_signal
    };

    explicit Interruption(double seconds_left);
    Interruption(const Interruption &) = delete;
    Interruption &
    operator=(const Interruption &) = delete;
    ~Interruption();

    /**
     * The most urgent of any rank; all ranks ask together. Time is up when it would not
     * last for two more of the longest pauses between two calls, but never at the first,
     * so that a chain of runs always gets on.
     */
    Request
    poll(const Communicator &communicator);

  private:
    const CancellationScope         scope{nullptr};
    std::array<struct sigaction, 3> earlier_actions{};

    const Stopwatch       stopwatch;
    const double          seconds_left;
    std::optional<double> last_poll;
    double                longest_pause = 0;
  };


  /** Return the words with which the message of a run that is stopped begins. */
  std::string
  cause_of(Interruption::Request request);

  /**
   * Throw ExcRunFailed once all ranks are here, since one that failed while rank 0 is
   * still saving would end it.
   */
  [[noreturn]] void
  stop_all_ranks(const Communicator &communicator, const std::string &message);
} // namespace SphereFlow

#endif
