#include "io/checkpoints/checkpoint_format.h"

#include <sphereflow/exceptions.h>

#include <boost/crc.hpp>

#include "io/files/text_file.h"

#include <cstring>

namespace SphereFlow::IO
{
  namespace
  {
    static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
                  "Checkpoints are little-endian.");

    constexpr std::string_view magic                = "SphereFlow checkpoint\n";
    constexpr std::uint64_t    version_with_history = 2;
    constexpr std::size_t      word_size            = sizeof(std::uint64_t);


    /**
     * Return the CRC-32 of a text that ends in @p bytes, where @p earlier is the CRC-32
     * of all that comes before them.
     */
    std::uint64_t
    checksum_of(const std::string_view bytes, const std::uint64_t earlier = 0)
    {
      // Boost takes the remainder with its bits in reverse order.
      std::uint32_t remainder = 0;
      for (unsigned int bit = 0; bit < 32; ++bit)
        remainder = remainder << 1 | (~earlier >> bit & 1);
      boost::crc_32_type crc(remainder);
      crc.process_bytes(bytes.data(), bytes.size());
      return crc.checksum();
    }


    void
    append_word(std::string &bytes, const std::uint64_t word)
    {
      bytes.append(reinterpret_cast<const char *>(&word), word_size);
    }


    /** A ByteReader takes a file apart from its start, and throws Damaged if it fails. */
    class ByteReader
    {
    public:
      ByteReader(const std::filesystem::path &path, const std::size_t max_size)
        : path(path)
      {
        std::error_code   error;
        const std::size_t size = std::filesystem::file_size(path, error);
        require(!error && size > 0);
        bytes = read_bytes(path, size);
        rest  = std::string_view(bytes).substr(0, max_size);
      }

      void
      require(const bool condition) const
      {
        if (!condition)
          throw Damaged{path};
      }

      std::string_view
      take(const std::size_t size)
      {
        require(size <= rest.size());
        return std::exchange(rest, rest.substr(size)).substr(0, size);
      }

      std::uint64_t
      take_word()
      {
        std::uint64_t word = 0;
        std::memcpy(&word, take(word_size).data(), word_size);
        return word;
      }

      /**
       * Check the checksum and the version of a checkpoint, and return the part of a
       * history that it needs. Only the entries are left to read afterwards.
       */
      HistoryPart
      take_frame()
      {
        const std::string_view content = take(rest.size() - word_size);
        require(take_word() == checksum_of(content));
        rest = content;
        require(take(magic.size()) == magic);
        const std::uint64_t version = take_word();
        if (version > version_with_history)
          throw ExcBadInput(path.string() + " has format version " +
                            std::to_string(version) +
                            ", and this SphereFlow reads up to version " +
                            std::to_string(version_with_history) +
                            ". Resume with the release that wrote it, or a later one.");
        return version == version_with_history ?
                 HistoryPart{take_word(), take_word(), take_word()} :
                 HistoryPart();
      }

      void
      append_entries_to(Record &record)
      {
        while (!rest.empty())
          {
            const std::string name(take(take_word()));
            record.entries[name] += take(take_word());
          }
      }

      std::string_view rest;

    private:
      std::filesystem::path path;
      std::string           bytes;
    };
  } // namespace


  void
  HistoryPart::extend(const std::string_view bytes)
  {
    length += bytes.size();
    checksum = checksum_of(bytes, checksum);
  }


  void
  append_entry(std::string           &bytes,
               const std::string_view name,
               const std::string_view value)
  {
    for (const std::string_view field : {name, value})
      {
        append_word(bytes, field.size());
        bytes += field;
      }
  }


  std::string
  encode_checkpoint(const HistoryPart &history, const std::string &entries)
  {
    std::string bytes(magic);
    bytes.reserve(magic.size() + entries.size() + 5 * word_size);
    if (history.length == 0)
      append_word(bytes, 1);
    else
      for (const std::uint64_t word :
           {version_with_history, history.number, history.length, history.checksum})
        append_word(bytes, word);
    bytes += entries;
    append_word(bytes, checksum_of(bytes));
    return bytes;
  }


  Record
  decode_checkpoint(const std::filesystem::path &path)
  {
    Record     record;
    ByteReader checkpoint(path, std::string::npos);
    if (const HistoryPart part = checkpoint.take_frame(); part.length > 0)
      {
        ByteReader history(part.file_in(path.parent_path()), part.length);
        history.require(history.rest.size() == part.length &&
                        checksum_of(history.rest) == part.checksum);
        history.append_entries_to(record);
      }
    checkpoint.append_entries_to(record);
    return record;
  }


  std::optional<HistoryPart>
  history_of(const std::filesystem::path &path)
  {
    try
      {
        return ByteReader(path, std::string::npos).take_frame();
      }
    catch (const Damaged &)
      {
        return std::nullopt;
      }
  }
} // namespace SphereFlow::IO
