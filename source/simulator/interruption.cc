#include "simulator/interruption.h"

#include <atomic>
#include <csignal>

namespace SphereFlow
{
  namespace
  {
    std::atomic<bool> has_signal{false};

    void
    note_signal(int /*number*/)
    {
      has_signal = true;
    }
  } // namespace


  Interruption::Interruption()
    : earlier_interrupt(std::signal(SIGINT, note_signal))
    , earlier_terminate(std::signal(SIGTERM, note_signal))
  {}


  Interruption::~Interruption()
  {
    std::signal(SIGINT, earlier_interrupt);
    std::signal(SIGTERM, earlier_terminate);
    has_signal = false;
  }


  bool
  Interruption::is_requested(const Communicator &communicator)
  {
    return communicator.max(has_signal ? 1 : 0) > 0;
  }
} // namespace SphereFlow
