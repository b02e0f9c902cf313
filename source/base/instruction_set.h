#ifndef sphereflow_base_instruction_set_h
#define sphereflow_base_instruction_set_h

#include <iterator>
#include <string>
#include <vector>

// Which of Highway's kernels run. The choice belongs to a thread, and Highway's own is
// left to the host program.
namespace SphereFlow
{
  struct InstructionSet
  {
    /** One of "avx512", "avx2", "sse4", "neon" and "portable". */
    const char *name;
    /** The place of its kernels in Highway's tables. */
    std::size_t index;
  };

  /** The names of those that this processor can run, widest first; "portable" is last. */
  std::vector<std::string>
  available_instruction_sets();

  /** Make the objects that this thread builds from now on use one of those. */
  void
  select_instruction_set(const std::string &name);

  /** The widest available, unless another was selected. */
  InstructionSet
  selected_instruction_set();


  /** Selects an instruction set, and restores the one before it at its end. */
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


  /** The selected function of a `HWY_DISPATCH_TABLE()`. */
  template <typename Table>
  auto
  selected_from(const Table &table)
  {
    return table[std::size(table) == 1 ? 0 : selected_instruction_set().index];
  }
} // namespace SphereFlow

#endif
