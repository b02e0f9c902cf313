#ifndef sphereflow_runs_interruption_h
#define sphereflow_runs_interruption_h

#include <sphereflow/communicator.h>

#include "base/cancellation.h"
#include "base/stopwatch.h"

#include <array>
#include <csignal>
#include <optional>
#include <string>

namespace SphereFlow
{
  /**
   * An Interruption tells a run between two steps what signals and its wall-time limit
   * ask of it. While an Interruption exists, SIGINT, SIGTERM and SIGUSR1 are noted
   * instead of ending the process. If the thread has a CancellationCheck, the signals are
   * left alone, and that check is called in poll() and nowhere else.
   */
  class Interruption
  {
  public:
    /** The requests stand in the order of rising urgency. */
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
     * Return the most urgent request of any rank. All ranks must call this function
     * together.
     *
     * Time is up when it would not last for two more of the longest pauses between two
     * calls. It is never up at the first call, so that a chain of runs always gets on.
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
   * Throw ExcRunFailed with @p message once all ranks have called this function, since a
   * rank that failed while rank 0 is still saving would end rank 0 too.
   */
  [[noreturn]] void
  stop_all_ranks(const Communicator &communicator, const std::string &message);
} // namespace SphereFlow

#endif
