#ifndef sphereflow_base_part_h
#define sphereflow_base_part_h

#include <sphereflow/exceptions.h>

#include <string_view>

namespace SphereFlow
{
  /**
   * A Part is something that a build can do without, and parts.h defines all of them. The
   * files of a part that is off are not compiled, so their functions are called under
   * `if constexpr (part.is_on())`.
   */
  struct Part
  {
    constexpr bool
    is_on() const
    {
      return lack.empty();
    }

    /** Throw ExcBadInput, and say how to get the part that @p wish needs. */
    [[noreturn]] void
    refuse(const std::string &wish) const
    {
      throw ExcBadInput(wish + " needs " + std::string(name) +
                        ", which this SphereFlow was built without. " +
                        std::string(lack));
    }

    void
    require(const std::string &wish) const
    {
      if (!is_on())
        refuse(wish);
    }

    std::string_view name;
    std::string_view purpose;
    /** This text says why the part is off and how to get it, or is empty if it is on. */
    std::string_view lack;
  };
} // namespace SphereFlow

#endif
