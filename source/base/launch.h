#ifndef sphereflow_base_launch_h
#define sphereflow_base_launch_h

namespace SphereFlow
{
  /** A Launch says what a launcher such as mpirun has to do with this process. */
  struct Launch
  {
    /**
     * Return the launch that the environment and the ancestors of this process show. If a
     * program with its own MPI has started this one, remove that program's variables from
     * the environment, since its rank cannot be taken twice.
     */
    static Launch
    find();

    /**
     * A launcher has started this process or an ancestor, and may stand in for its
     * terminal.
     */
    bool has_launcher = false;
    /** A launcher expects this process to be a rank. */
    bool is_rank = false;
    /** This process is one of several ranks. */
    bool has_peers = false;
    /**
     * The launcher has started this process directly as a rank other than the first, so
     * it skips the commands that one process does alone.
     */
    bool is_spare = false;
  };
} // namespace SphereFlow

#endif
