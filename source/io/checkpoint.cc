#include "io/checkpoint.h"

#include <sphereflow/exceptions.h>

#include <boost/crc.hpp>

#include "io/output_file.h"
#include "io/text_file.h"

#include <cstring>

namespace SphereFlow::IO
{
  namespace
  {
    static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
                  "Checkpoints are little-endian.");

    constexpr std::string_view magic     = "SphereFlow checkpoint\n";
    constexpr std::uint64_t    version   = 1;
    constexpr std::size_t      word_size = sizeof(std::uint64_t);


    std::uint64_t
    checksum(const std::string_view bytes)
    {
      boost::crc_32_type crc;
      crc.process_bytes(bytes.data(), bytes.size());
      return crc.checksum();
    }


    void
    append_word(std::string &bytes, const std::uint64_t word)
    {
      bytes.append(reinterpret_cast<const char *>(&word), word_size);
    }


    /** Thrown for a file that is not a whole checkpoint. */
    struct Damaged
    {};


    std::string_view
    take(std::string_view &bytes, const std::size_t size)
    {
      if (size > bytes.size())
        throw Damaged();
      return std::exchange(bytes, bytes.substr(size)).substr(0, size);
    }


    std::uint64_t
    take_word(std::string_view &bytes)
    {
      std::uint64_t word = 0;
      std::memcpy(&word, take(bytes, word_size).data(), word_size);
      return word;
    }


    /** The bytes before the checksum, if they match it. */
    std::string
    read_verified(const std::filesystem::path &path)
    {
      std::error_code   error;
      const std::size_t size = std::filesystem::file_size(path, error);
      if (error || size < word_size)
        throw Damaged();
      std::string         file     = read_bytes(path, size);
      std::string_view    rest     = file;
      const std::uint64_t expected = checksum(take(rest, size - word_size));
      if (take_word(rest) != expected)
        throw Damaged();
      file.resize(size - word_size);
      return file;
    }


    Record
    read_record(const std::filesystem::path &path)
    {
      const std::string file  = read_verified(path);
      std::string_view  bytes = file;
      if (take(bytes, magic.size()) != magic)
        throw Damaged();
      if (const std::uint64_t found = take_word(bytes); found > version)
        throw ExcBadInput(path.string() + " has format version " + std::to_string(found) +
                          ", and this SphereFlow reads up to version " +
                          std::to_string(version) +
                          ". Resume with the release that wrote it, or a later one.");
      Record record;
      while (!bytes.empty())
        {
          const std::string name(take(bytes, take_word(bytes)));
          record.entries[name] = take(bytes, take_word(bytes));
        }
      return record;
    }


    bool
    is_whole(const std::filesystem::path &path)
    {
      try
        {
          read_verified(path);
          return true;
        }
      catch (const Damaged &)
        {
          return false;
        }
    }
  } // namespace


  void
  write_checkpoint(const std::filesystem::path &directory, const Record &record)
  {
    std::string bytes(magic);
    append_word(bytes, version);
    for (const auto &[name, value] : record.entries)
      for (const std::string *field : {&name, &value})
        {
          append_word(bytes, field->size());
          bytes += *field;
        }
    append_word(bytes, checksum(bytes));

    replace_file(directory / "latest", [&](const std::filesystem::path &temporary) {
      std::error_code error;
      std::filesystem::remove(temporary, error);
      append_to_file(temporary, std::exchange(bytes, {}));
      synchronize(temporary);
      // A damaged one must not push out the good one before it.
      if (is_whole(directory / "latest"))
        std::filesystem::rename(directory / "latest", directory / "previous", error);
    });
    synchronize(directory);
  }


  std::optional<Record>
  read_checkpoint(const std::filesystem::path                    &directory,
                  const std::function<void(const std::string &)> &warn)
  {
    std::string damaged;
    for (const std::filesystem::path &path :
         {directory / "latest", directory / "previous"})
      if (std::filesystem::exists(path))
        try
          {
            Record record = read_record(path);
            if (!damaged.empty())
              warn("The checkpoint " + damaged +
                   " is damaged. Resuming from the one before it.");
            return record;
          }
        catch (const Damaged &)
          {
            damaged += (damaged.empty() ? "" : " and ") + path.string();
          }
    if (!damaged.empty())
      throw ExcBadInput(
        "No checkpoint is whole: " + damaged +
        " failed the checksum, being damaged. Restore one, or start a new run "
        "from the last coefficient file with 'Resume computation = false'.");
    return {};
  }
} // namespace SphereFlow::IO
