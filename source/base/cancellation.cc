#include "base/cancellation.h"

#include <utility>

namespace SphereFlow
{
  namespace
  {
    thread_local const CancellationCheck *current_check = nullptr;
  }


  CancellationScope::CancellationScope(const CancellationCheck *check)
    : earlier(std::exchange(current_check, check))
  {}


  CancellationScope::~CancellationScope()
  {
    current_check = earlier;
  }


  void
  throw_if_cancelled()
  {
    if (current_check != nullptr && (*current_check)())
      throw Cancelled();
  }
} // namespace SphereFlow
