#include "instruction_set.h"

#include <sphereflow/exceptions.h>

#include <hwy/targets.h>

#include <array>
#include <cstdint>

namespace SphereFlow
{
  namespace
  {
    struct InstructionSet
    {
      const char  *name;
      std::int64_t targets;
    };

    constexpr std::array<InstructionSet, 5> instruction_sets = {
      {{"avx512", HWY_AVX3},
       {"avx2", HWY_AVX2},
       {"sse4", HWY_SSE4},
       {"neon", HWY_NEON},
       {"portable", HWY_EMU128 | HWY_SCALAR}}};


    std::vector<std::string>
    names_of(const std::int64_t targets)
    {
      std::vector<std::string> names;
      for (const InstructionSet &set : instruction_sets)
        if ((set.targets & targets & HWY_TARGETS) != 0)
          names.emplace_back(set.name);
      return names;
    }


    /** What the processor has, asked for before any selection hides a part of it. */
    std::int64_t
    processor_targets()
    {
      static const std::int64_t targets = hwy::SupportedTargets();
      return targets;
    }
  } // namespace


  std::vector<std::string>
  available_instruction_sets()
  {
    return names_of(processor_targets());
  }


  void
  select_instruction_set(const std::string &name)
  {
    for (const InstructionSet &set : instruction_sets)
      if (name == set.name && (set.targets & processor_targets() & HWY_TARGETS) != 0)
        {
          hwy::DisableTargets(~set.targets);
          hwy::GetChosenTarget().Update(hwy::SupportedTargets());
          return;
        }
    throw ExcBadInput("this processor cannot run the " + name + " kernels; choose " +
                      available_instruction_sets().front() + " or portable.");
  }


  std::string
  selected_instruction_set()
  {
    return names_of(hwy::SupportedTargets()).front();
  }
} // namespace SphereFlow
