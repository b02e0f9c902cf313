#include "base/instruction_set.h"

#include <sphereflow/exceptions.h>

#include <hwy/targets.h>

#include <cstdint>
#include <utility>

namespace SphereFlow
{
  namespace
  {
    const std::vector<InstructionSet> &
    available_sets()
    {
      static const std::vector<InstructionSet> sets = [] {
        using Targets = std::pair<const char *, std::int64_t>;
        std::vector<InstructionSet> found;
        for (const auto &[name, targets] : {Targets("avx512", HWY_AVX3),
                                            Targets("avx2", HWY_AVX2),
                                            Targets("sse4", HWY_SSE4),
                                            Targets("neon", HWY_NEON),
                                            Targets("portable", 0)})
          if (targets == 0 || (targets & hwy::SupportedTargets() & HWY_TARGETS) != 0)
            {
              hwy::ChosenTarget choice;
              choice.Update(targets);
              found.push_back({name, choice.GetIndex()});
            }
        return found;
      }();
      return sets;
    }


    InstructionSet &
    selection()
    {
      thread_local InstructionSet set = available_sets().front();
      return set;
    }
  } // namespace


  std::vector<std::string>
  available_instruction_sets()
  {
    std::vector<std::string> names;
    for (const InstructionSet &set : available_sets())
      names.emplace_back(set.name);
    return names;
  }


  void
  select_instruction_set(const std::string &name)
  {
    for (const InstructionSet &set : available_sets())
      if (name == set.name)
        {
          selection() = set;
          return;
        }
    throw ExcBadInput("this processor cannot run the " + name + " kernels; choose " +
                      available_sets().front().name + " or portable.");
  }


  InstructionSet
  selected_instruction_set()
  {
    return selection();
  }


  InstructionSetScope::InstructionSetScope(const InstructionSet set)
    : earlier(std::exchange(selection(), set))
  {}


  InstructionSetScope::~InstructionSetScope()
  {
    selection() = earlier;
  }
} // namespace SphereFlow
