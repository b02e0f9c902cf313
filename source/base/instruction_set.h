#ifndef sphereflow_base_instruction_set_h
#define sphereflow_base_instruction_set_h

#include <iterator>
#include <string>
#include <vector>

// This file chooses which of Highway's kernels run. The choice belongs to a thread, and
// Highway's own choice is left to the host program.
namespace SphereFlow
{
  struct InstructionSet
  {
    /** The name is one of "avx512", "avx2", "sse4", "neon" and "portable". */
    const char *name;
    /** The kernels of the instruction set have this index in Highway's tables. */
    std::size_t index;
  };

  /**
   * Return the names of the instruction sets that this processor can run, with the widest
   * first and "portable" last.
   */
  std::vector<std::string>
  available_instruction_sets();

  /**
   * Make the objects that this thread builds from now on use the instruction set called
   * @p name. Throw ExcBadInput if this processor cannot run it.
   */
  void
  select_instruction_set(const std::string &name);

  /**
   * Return the instruction set of this thread, which is the widest available unless
   * another has been selected.
   */
  InstructionSet
  selected_instruction_set();


  /**
   * An InstructionSetScope selects an instruction set for this thread, and restores the
   * earlier selection when the scope ends.
   */
  class InstructionSetScope
  {
  public:
    explicit InstructionSetScope(InstructionSet set = selected_instruction_set());

    InstructionSetScope(const InstructionSetScope &) = delete;
    InstructionSetScope &
    operator=(const InstructionSetScope &) = delete;

    ~InstructionSetScope();

  private:
    InstructionSet earlier;
  };


  /**
   * Return the function for the selected instruction set from a `HWY_DISPATCH_TABLE()`.
   */
  template <typename Table>
  auto
  selected_from(const Table &table)
  {
    return table[std::size(table) == 1 ? 0 : selected_instruction_set().index];
  }
} // namespace SphereFlow


/**
 * A file of kernels ends with this macro. It defines the declared function `name()` in @p
 * space, which returns what `get_name()` returns as compiled for the selected instruction
 * set.
 */
#define SPHEREFLOW_DISPATCH(space, name)                      \
  namespace space                                             \
  {                                                           \
    HWY_EXPORT(get_##name);                                   \
    decltype(name())                                          \
    name()                                                    \
    {                                                         \
      return selected_from(HWY_DISPATCH_TABLE(get_##name))(); \
    }                                                         \
  }

#endif
