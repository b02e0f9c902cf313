#ifndef sphereflow_io_surface_file_h
#define sphereflow_io_surface_file_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/record.h>

#include <filesystem>
#include <string>

namespace SphereFlow::IO
{
  /**
   * Write in a format of deal.II that can hold a surface in space, such as "vtu". Throws
   * ExcRunFailed.
   */
  void
  write_surface(const std::filesystem::path &path,
                const std::string           &format,
                const Surface               &surface,
                double                       time);

  /**
   * Writes VTU files several times as fast as write_surface(): a mesh that they share is
   * encoded only once, and the fields are not compressed.
   */
  class VtuSeries
  {
  public:
    void
    write(const std::filesystem::path &path, const Surface &surface, double time);

  private:
    /** The text around the time and the values, and what it was made for. */
    std::vector<std::string> pieces;
    std::size_t              hash = 0;
  };

  /** That of such a format, with the dot. */
  std::string
  suffix_of(const std::string &format);

  /** Throws ExcBadInput, with the remedy, if this build cannot write HDF5. */
  void
  require_hdf5();

  /**
   * Write an HDF5 file, and return the XDMF text that describes it under the name @p
   * linked_name. MPI must be initialised.
   */
  std::string
  write_hdf5(const std::filesystem::path &path,
             const std::string           &linked_name,
             const Surface               &surface,
             double                       time);

  /**
   * A line of a .pvd file, with the time in full: deal.II's own writer rounds it, which
   * merges late frames.
   */
  std::string
  pvd_entry(double time, const std::string &linked_name);


  /**
   * The index of a series of files, which grows by an entry for each. Its file is whole
   * at any time, though only new entries are written: they go into a hidden copy, which
   * then changes places with the file.
   */
  class FrameIndex
  {
  public:
    /** The format is "pvd" or "xdmf". */
    explicit FrameIndex(std::string format)
      : format(std::move(format))
    {}

    FrameIndex(const FrameIndex &) = delete;

    FrameIndex &
    operator=(const FrameIndex &) = delete;

    /** Removes the copy. */
    ~FrameIndex();

    /** One from pvd_entry() or write_hdf5(). */
    void
    add(const std::string &entry);

    /** Bring the file up to date, unless there is no entry. */
    void
    write(const std::filesystem::path &path);

    void
    save(Record &record) const;

    void
    load(const Record &record);

  private:
    std::string format;
    std::string entries;

    std::filesystem::path copy;
    /** How much of the entries the file and the copy are known to have. */
    std::size_t length_in_file = 0;
    std::size_t length_in_copy = 0;
  };
} // namespace SphereFlow::IO

#endif
