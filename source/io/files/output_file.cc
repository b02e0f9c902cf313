#include "io/files/output_file.h"

#include <sphereflow/exceptions.h>

#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

namespace SphereFlow::IO
{
  namespace
  {
    /**
     * Open @p path in the given @p mode, and let @p write fill the stream. A failure is
     * reported under the name @p shown, since @p path may be a temporary file.
     */
    void
    write_stream(const std::filesystem::path               &path,
                 const std::ios::openmode                   mode,
                 const std::filesystem::path               &shown,
                 const std::function<void(std::ostream &)> &write)
    {
      std::ofstream stream(path, mode | std::ios::binary);
      try
        {
          if (stream)
            write(stream);
        }
      catch (const std::exception &)
        {
          if (stream) // A failure of the stream itself is reported below.
            throw;
        }
      stream.close();
      if (!stream)
        fail_to_write(shown, std::strerror(errno));
    }
  } // namespace


  void
  fail_to_write(const std::filesystem::path &path, const std::string &cause)
  {
    throw ExcRunFailed("Cannot write " + path.string() + ": " + cause +
                       ". Check the free space and the permissions there.");
  }


  void
  replace_file(const std::filesystem::path                              &path,
               const std::function<void(const std::filesystem::path &)> &write,
               const std::string                                        &infix)
  {
    const std::filesystem::path temporary = hidden_beside(path, infix + ".part");
    std::error_code             error;
    if (path.has_parent_path())
      std::filesystem::create_directories(path.parent_path(), error);
    try
      {
        if (!error)
          write(temporary);
        if (!error)
          std::filesystem::rename(temporary, path, error);
        if (error)
          fail_to_write(path, error.message());
      }
    catch (...)
      {
        std::filesystem::remove(temporary, error);
        throw;
      }
  }


  void
  write_file(const std::filesystem::path               &path,
             const std::function<void(std::ostream &)> &write)
  {
    replace_file(path, [&](const std::filesystem::path &temporary) {
      write_stream(temporary, std::ios::trunc, path, write);
    });
  }


  void
  write_file(const std::filesystem::path &path, const std::string &content)
  {
    write_file(path, [&](std::ostream &stream) { stream << content; });
  }


  std::filesystem::path
  hidden_beside(const std::filesystem::path &path, const std::string &suffix)
  {
    return path.parent_path() / ("." + path.filename().string() + suffix);
  }


  void
  replace_and_keep(const std::filesystem::path &path, const std::filesystem::path &other)
  {
    const std::filesystem::path kept = hidden_beside(path, ".kept");
    std::error_code             error;
    std::filesystem::remove(kept, error);
    std::filesystem::create_hard_link(path, kept, error);
    std::filesystem::rename(other, path, error);
    if (error)
      fail_to_write(path, error.message());
    std::filesystem::rename(kept, other, error);
  }


  void
  overwrite_from(const std::filesystem::path &path,
                 const std::size_t            offset,
                 const std::string           &text)
  {
    write_stream(path, std::ios::in, path, [&](std::ostream &stream) {
      stream.seekp(std::streamoff(offset)) << text;
    });
  }


  void
  append_to_file(const std::filesystem::path &path, const std::string &text)
  {
    write_stream(path, std::ios::app, path, [&](std::ostream &stream) {
      stream << text;
    });
  }


  void
  remove_own_file(const std::filesystem::path &path,
                  const std::string           &mark,
                  const std::string           &option)
  {
    if (path.filename().empty())
      throw ExcBadInput(option + " needs the name of a file.");
    if (!std::filesystem::exists(path))
      return;
    std::string start(200, ' ');
    if (std::filesystem::is_regular_file(path))
      std::ifstream(path).read(start.data(), std::streamsize(start.size()));
    if (!std::filesystem::is_regular_file(path) ||
        (std::filesystem::file_size(path) > 0 && start.find(mark) == std::string::npos))
      throw ExcBadInput(path.string() +
                        " is there already, and is not from 'compare'. Remove it, or "
                        "name another file with " +
                        option + ".");
    std::filesystem::remove(path);
  }


  void
  synchronize(const std::filesystem::path &path)
  {
    const int file = open(path.c_str(), O_RDONLY);
    // Some file systems cannot synchronize a directory and say EINVAL, which is no error.
    const int error = file < 0 || (fsync(file) != 0 && errno != EINVAL) ? errno : 0;
    if (file >= 0)
      close(file);
    if (error != 0)
      fail_to_write(path, std::strerror(error));
  }
} // namespace SphereFlow::IO
