#ifndef sphereflow_simulator_interruption_h
#define sphereflow_simulator_interruption_h

#include <sphereflow/communicator.h>

namespace SphereFlow
{
  /** While one exists, SIGINT and SIGTERM are noted instead of ending the process. */
  class Interruption
  {
  public:
    Interruption();

    Interruption(const Interruption &) = delete;

    Interruption &
    operator=(const Interruption &) = delete;

    ~Interruption();

    /** Whether any rank has had a signal. All ranks ask together. */
    static bool
    is_requested(const Communicator &communicator);

  private:
    void (*earlier_interrupt)(int);
    void (*earlier_terminate)(int);
  };
} // namespace SphereFlow

#endif
