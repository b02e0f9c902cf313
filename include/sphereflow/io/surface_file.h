#ifndef sphereflow_io_surface_file_h
#define sphereflow_io_surface_file_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/record.h>

#include <filesystem>
#include <string>

namespace SphereFlow::IO
{
  /**
   * Write the mesh and the fields of @p surface to the file at @p path, with the values
   * in single precision. The @p format is deal.II's name for one that can hold a surface
   * in space, such as "vtu", "vtk" or "gnuplot"; deal.II throws an exception for a name
   * that it does not know. The formats "vtu" and "vtk" also store the @p time.
   *
   * Each patch must be a triangle or a square array, and each field must have values at
   * all points, or this throws. As with write_file(), the file is either
   * whole or as it was, only one MPI rank may write it, and ExcRunFailed is thrown if it
   * cannot be written.
   */
  void
  write_surface(const std::filesystem::path &path,
                const std::string           &format,
                const Surface               &surface,
                double                       time);

  /**
   * A VtuSeries writes one VTU file after another, several times as fast as
   * write_surface() does. It encodes a mesh only once for all the files that share it,
   * and does not compress the fields. If deal.II has no zlib, the class only calls
   * write_surface().
   */
  class VtuSeries
  {
  public:
    /**
     * Write @p surface and its @p time to the VTU file at @p path. The mesh and the list
     * of fields may differ from those of the last call, but the mesh is then encoded
     * again. The preconditions, the exceptions and the rule for MPI ranks are those of
     * write_surface().
     */
    void
    write(const std::filesystem::path &path, const Surface &surface, double time);

  private:
    /** These pieces are the text of a file around its time and its fields' values. */
    std::vector<std::string> pieces;

    /** The pieces were made for a mesh and a list of fields with this hash. */
    std::size_t hash = 0;
  };

  /**
   * Return the suffix of files in the @p format, with the dot, such as ".vtu" for "vtu".
   * The names of the formats are those of write_surface(), and deal.II throws an
   * exception for a name that it does not know.
   */
  std::string
  suffix_of(const std::string &format);

  /**
   * Throw ExcBadInput, with the remedy in its message, if this build cannot write HDF5
   * files. Call this function before any work whose results write_hdf5() is to write.
   */
  void
  require_hdf5();

  /**
   * Write the mesh and the fields of @p surface to the HDF5 file at @p path, and return
   * the XDMF text that describes the file as the frame at @p time. The text is an entry
   * for a FrameIndex of the format "xdmf". It refers to the file as @p linked_name, which
   * should be the path of the file relative to the folder of the index.
   *
   * The build must have HDF5, which require_hdf5() checks, and MPI must be initialised.
   * Yet the function is not collective: one rank calls it, and writes the whole file. The
   * surface has the preconditions of write_surface(). Throw ExcRunFailed if the file
   * cannot be written, and leave any earlier file as it was.
   */
  std::string
  write_hdf5(const std::filesystem::path &path,
             const std::string           &linked_name,
             const Surface               &surface,
             double                       time);

  /**
   * Return the line of a `.pvd` file that lists the file @p linked_name as the frame at
   * @p time. The line is an entry for a FrameIndex of the format "pvd". The name is
   * relative to the folder of the index, and must hold no character that XML needs
   * escaped. The time has all its digits, whereas deal.II's own writer rounds it and so
   * merges late frames.
   */
  std::string
  pvd_entry(double time, const std::string &linked_name);


  /**
   * A FrameIndex is the `.pvd` or `.xdmf` file that lists a series of frames with their
   * times, and grows by an entry for each frame.
   *
   * The file is whole at any time, so a viewer may open it during a run. Even so, only
   * the new entries of a long index are written: they go into a hidden copy, which then
   * changes places with the file. No function communicates, so only one MPI rank may
   * write an index.
   *
   * @code
   * void
   * write_frames(const std::vector<Surface> &frames, const double interval)
   * {
   *   IO::FrameIndex index("pvd");
   *   for (std::size_t i = 0; i < frames.size(); ++i)
   *     {
   *       const std::string name = "frame-" + std::to_string(i) + ".vtu";
   *       const double      time = double(i) * interval;
   *       IO::write_surface(name, "vtu", frames[i], time);
   *       index.add(IO::pvd_entry(time, name));
   *       index.write("frames.pvd");
   *     }
   * }
   * @endcode
   */
  class FrameIndex
  {
  public:
    /**
     * Make an index without entries. The @p format must be "pvd" or "xdmf", or this
     * throws.
     */
    explicit FrameIndex(std::string format)
      : format(std::move(format))
    {}

    /** An index cannot be copied, since it owns the hidden copy of its file. */
    FrameIndex(const FrameIndex &) = delete;

    /** An index cannot be assigned, since it owns the hidden copy of its file. */
    FrameIndex &
    operator=(const FrameIndex &) = delete;

    /** Remove the hidden copy of the file. The file itself stays. */
    ~FrameIndex();

    /**
     * Append @p entry, which comes from pvd_entry() for the format "pvd" and from
     * write_hdf5() for "xdmf". The file does not change until write() is called.
     */
    void
    add(const std::string &entry);

    /**
     * Bring the file at @p path up to date, or do nothing if the index has no entries.
     * The path should be the same in every call. Throw ExcRunFailed if the file cannot be
     * written.
     */
    void
    write(const std::filesystem::path &path);

    /**
     * Store all entries in @p record, for a checkpoint. Their name in the record depends
     * on the format alone, so a record has room for one index of each format.
     */
    void
    save(Record &record) const;

    /**
     * Replace the entries by those that save() has stored in @p record. The file does not
     * change until write() is called. Throw ExcBadInput if the record has no index of
     * this format.
     */
    void
    load(const Record &record);

  private:
    /** The format is "pvd" or "xdmf". */
    std::string format;

    /** This text holds all entries, one after another. */
    std::string entries;

    /** The hidden copy has this path, which is empty until the file is first written. */
    std::filesystem::path copy;

    /** The file is known to have this many bytes of the entries. */
    std::size_t length_in_file = 0;

    /** The hidden copy is known to have this many bytes of the entries. */
    std::size_t length_in_copy = 0;
  };
} // namespace SphereFlow::IO

#endif
