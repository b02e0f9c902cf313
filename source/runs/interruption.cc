#include "runs/interruption.h"

#include <sphereflow/exceptions.h>

#include <algorithm>
#include <atomic>
#include <utility>

namespace SphereFlow
{
  namespace
  {
    constexpr std::array<int, 3> noted_signals = {{SIGINT, SIGTERM, SIGUSR1}};

    std::atomic<bool> wants_stop{false};
    std::atomic<bool> wants_checkpoint{false};

    void
    note_signal(const int number)
    {
      (number == SIGUSR1 ? wants_checkpoint : wants_stop) = true;
    }
  } // namespace


  Interruption::Interruption(const double seconds_left)
    : seconds_left(seconds_left)
  {
    if (scope.earlier != nullptr)
      return;
    struct sigaction action = {};
    action.sa_handler       = note_signal;
    action.sa_flags         = SA_RESTART;
    for (std::size_t i = 0; i < noted_signals.size(); ++i)
      sigaction(noted_signals[i], &action, &earlier_actions[i]);
  }


  Interruption::~Interruption()
  {
    if (scope.earlier != nullptr)
      return;

    for (std::size_t i = 0; i < noted_signals.size(); ++i)
      sigaction(noted_signals[i], &earlier_actions[i], nullptr);
    wants_stop       = false;
    wants_checkpoint = false;
  }


  Interruption::Request
  Interruption::poll(const Communicator &communicator)
  {
    const double                now     = stopwatch.seconds();
    const std::optional<double> earlier = std::exchange(last_poll, now);
    longest_pause = std::max(longest_pause, now - earlier.value_or(now));

    Request request =
      wants_checkpoint.exchange(false) ? Request::checkpoint : Request::none;
    if (earlier && now + 2 * longest_pause > seconds_left)
      request = Request::stop_for_time;
    if (wants_stop || (scope.earlier != nullptr && (*scope.earlier)()))
      request = Request::stop_for_signal;
    return Request(int(communicator.max(int(request))));
  }


  std::string
  cause_of(const Interruption::Request request)
  {
    return request == Interruption::Request::stop_for_time ?
             "Stopped by 'Checkpointing/Wall time limit'" :
             "Interrupted";
  }


  void
  stop_all_ranks(const Communicator &communicator, const std::string &message)
  {
    communicator.barrier();
    throw ExcRunFailed(message);
  }
} // namespace SphereFlow
