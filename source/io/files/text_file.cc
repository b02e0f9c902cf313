#include "io/files/text_file.h"

#include <sphereflow/exceptions.h>

#include "base/text.h"
#include "io/files/input_memory.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>

namespace SphereFlow::IO
{
  using namespace std::string_view_literals;

  namespace
  {
    /**
     * Return iconv's name for the encoding of @p bytes if that is UTF-16 or UTF-32, and
     * otherwise null. The byte-order mark tells, or else the zero bytes in ASCII letters.
     */
    const char *
    wide_encoding(const std::string_view bytes)
    {
      const std::string_view four = bytes.substr(0, 4);
      if (four == "\xFF\xFE\0\0"sv)
        return "UTF-32LE";
      if (four == "\0\0\xFE\xFF"sv)
        return "UTF-32BE";
      if (four.substr(0, 2) == "\xFF\xFE" ||
          (four.size() == 4 && four[1] == 0 && four[0] != 0))
        return "UTF-16LE";
      if (four.substr(0, 2) == "\xFE\xFF" ||
          (four.size() == 4 && four[0] == 0 && four[1] != 0))
        return "UTF-16BE";
      return nullptr;
    }


    std::string
    to_utf8(std::string bytes, const char *encoding, const std::filesystem::path &path)
    {
      std::string text(2 * bytes.size(), '\0');
      char       *in        = bytes.data();
      char       *out       = text.data();
      std::size_t n_in      = bytes.size();
      std::size_t n_out     = text.size();
      iconv_t     converter = iconv_open("UTF-8", encoding);
      iconv(converter, &in, &n_in, &out, &n_out);
      iconv_close(converter);
      if (n_in > 0)
        throw ExcBadInput(path.string() + " starts as " + encoding + " text, but byte " +
                          std::to_string(bytes.size() - n_in) +
                          " is not. Save it again as UTF-8.");
      text.resize(text.size() - n_out);
      return text;
    }


    /** Return the first bytes of a file, but no more than @p count. */
    std::string
    first_bytes(const std::filesystem::path &path, const std::size_t count)
    {
      require_file(path);
      std::string bytes(std::min<std::size_t>(count, std::filesystem::file_size(path)),
                        '\0');
      if (!std::ifstream(path, std::ios::binary)
             .read(bytes.data(), std::streamsize(bytes.size())))
        throw ExcBadInput("Cannot read " + path.string() + ": " + std::strerror(errno) +
                          ".");
      return bytes;
    }


    std::string
    to_plain_text(std::string bytes, const std::filesystem::path &path)
    {
      if (const char *encoding = wide_encoding(bytes))
        bytes = to_utf8(std::move(bytes), encoding, path);
      if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos)
        throw ExcBadInput(path.string() + " is not a text file: byte " +
                          std::to_string(zero) +
                          " is zero. Check that it is the file you meant.");
      make_plain(bytes);
      return bytes;
    }
  } // namespace


  void
  require_file(const std::filesystem::path &path)
  {
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
      throw ExcBadInput(path.string() + " is a directory. Name a file in it.");
    if (std::filesystem::exists(path, error) &&
        !std::filesystem::is_regular_file(path, error))
      throw ExcBadInput(
        path.string() +
        " is a pipe or a device. Save its content as a file, and name that.");
    if (!std::ifstream(path))
      throw ExcBadInput("Cannot open " + path.string() + ": " + std::strerror(errno) +
                        ". Check the name and the permissions.");
    if (std::filesystem::file_size(path, error) == 0)
      throw ExcBadInput(path.string() +
                        " is empty. Check that it was saved or copied whole.");
  }


  std::string
  read_bytes(const std::filesystem::path &path, const std::size_t max_bytes)
  {
    return InputMemory::recall({path}, "bytes", [&] {
      require_file(path);
      const std::size_t size = std::filesystem::file_size(path);
      if (size > max_bytes)
        throw ExcBadInput(path.string() + " has " + std::to_string(size >> 20) +
                          " MiB, and the limit for this kind of file is " +
                          std::to_string(max_bytes >> 20) +
                          " MiB. Check that it is the file you meant.");
      return first_bytes(path, size);
    });
  }


  void
  make_plain(std::string &text)
  {
    // No replacement is longer than its original, so the text can be changed in place.
    // The single bytes above 0x7F are those of Windows-1252, and are replaced only where
    // they are no part of a UTF-8 character.
    constexpr std::array<std::array<std::string_view, 2>, 23> replacements = {
      {{"\r\r\n", "\n"}, {"\r\n", "\n"},  {"\r", "\n"},     {"\x1A", ""},
       {"\uFEFF", ""},   {"\u200B", ""},  {"\u00A0", " "},  {"\u202F", " "},
       {"\u3000", " "},  {"\u2212", "-"}, {"\u201C", "\""}, {"\u201D", "\""},
       {"\u201E", "\""}, {"\u2018", "'"}, {"\u2019", "'"},  {"\u201A", "'"},
       {"\u2028", "\n"}, {"\xA0", " "},   {"\x84", "\""},   {"\x93", "\""},
       {"\x94", "\""},   {"\x91", "'"},   {"\x92", "'"}}};
    std::size_t length = 0;
    for (std::size_t i = 0; i < text.size();)
      {
        const auto byte = static_cast<unsigned char>(text[i]);
        if ((byte >= ' ' && byte < 0x80) || byte == '\n')
          text[length++] = text[i++];
        else if (const auto *match =
                   std::find_if(replacements.begin(),
                                replacements.end(),
                                [&](const auto &pair) {
                                  return text.compare(i, pair[0].size(), pair[0]) == 0;
                                });
                 match != replacements.end())
          {
            i += (*match)[0].size();
            length += (*match)[1].copy(&text[length], 1);
          }
        else
          for (std::size_t n =
                 std::max<std::size_t>(utf8_length(std::string_view(text).substr(i)), 1);
               n > 0;
               --n)
            text[length++] = text[i++];
      }
    text.resize(length);
  }


  std::string
  read_text(const std::filesystem::path &path, const std::size_t max_bytes)
  {
    return to_plain_text(read_bytes(path, max_bytes), path);
  }


  std::string
  read_start_of_text(const std::filesystem::path &path)
  {
    constexpr std::size_t n_bytes = 16384;
    return to_plain_text(
      InputMemory::recall({path}, "start", [&] { return first_bytes(path, n_bytes); }),
      path);
  }


  void
  for_each_line(std::string_view                                          text,
                const std::function<void(std::string_view, std::size_t)> &use)
  {
    for (std::size_t number = 1; !text.empty(); ++number)
      {
        const std::string_view line = text.substr(0, text.find('\n'));
        use(line, number);
        text.remove_prefix(std::min(line.size() + 1, text.size()));
      }
  }


  std::string
  line_of(const std::filesystem::path &path, const std::size_t line)
  {
    return path.string() + ", line " + std::to_string(line);
  }
} // namespace SphereFlow::IO
