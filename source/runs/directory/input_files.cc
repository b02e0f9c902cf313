#include "runs/directory/input_files.h"

#include <boost/crc.hpp>

#include "base/text.h"
#include "io/files/text_file.h"
#include "parameters/parameter_entries.h"
#include "parameters/parameter_syntax.h"

#include <fstream>

namespace SphereFlow
{
  namespace
  {
    constexpr std::size_t max_whole_size = std::size_t{64} << 20;


    std::string
    samples_of(const std::filesystem::path &path, const std::size_t size)
    {
      constexpr std::size_t n_samples = 256;
      std::string           samples   = std::to_string(size);
      std::string           sample(16384, '\0');
      std::ifstream         file(path, std::ios::binary);
      for (std::size_t i = 0; i < n_samples; ++i)
        {
          file.seekg(std::streamoff((size - sample.size()) / (n_samples - 1) * i));
          file.read(sample.data(), std::streamsize(sample.size()));
          samples += sample;
        }
      return samples;
    }


    std::string
    substance_of(const std::filesystem::path &path)
    {
      if (const std::size_t size = std::filesystem::file_size(path);
          size > max_whole_size)
        return samples_of(path, size);
      std::string text;
      try
        {
          text = IO::read_text(path, max_whole_size);
        }
      catch (const ExcBadInput &)
        {
          return IO::read_bytes(path, max_whole_size);
        }

      // A comment before the first row may be a header, which decides the order of the
      // columns.
      std::string substance;
      bool        has_rows = false;
      IO::for_each_line(text, [&](const std::string_view line, std::size_t) {
        std::string_view content = trim(line.substr(0, line.find('#')));
        has_rows                 = has_rows || !content.empty();
        if (!has_rows)
          content = trim(line);
        for (const char letter : content)
          if (letter != ' ' && letter != '\t')
            substance += letter;
          else if (substance.back() != ' ')
            substance += ' ';
        substance += content.empty() ? "" : "\n";
      });
      return substance;
    }


    std::string
    end_of_comment(const InputFile &input)
    {
      return " is the checksum of " + spelling_of(input.path) + '\n';
    }
  } // namespace


  std::string
  InputFile::checksum() const
  {
    const std::string  substance = substance_of(path);
    boost::crc_32_type crc;
    crc.process_bytes(substance.data(), substance.size());
    return std::to_string(crc.checksum());
  }


  std::vector<InputFile>
  list_input_files(const dealii::ParameterHandler &prm, const FileRegister &files)
  {
    std::vector<InputFile> inputs;
    if (files.input_paths.empty())
      return inputs;
    for (const ParameterEntry &entry : list_entries(prm))
      for (const std::filesystem::path &path : files.input_paths)
        if (entry.value == path.string() ||
            (", " + entry.value + ", ")
                .find(", " + dealii::Utilities::replace_in_string(path, ",", "\\,") +
                      ", ") != std::string::npos)
          inputs.push_back({entry.path, path});
    return inputs;
  }


  std::string
  checksum_comments(const std::vector<InputFile> &inputs)
  {
    std::string text;
    for (const InputFile &input : inputs)
      if (text.find(end_of_comment(input)) == std::string::npos)
        text += "# " + input.checksum() + end_of_comment(input);
    return text;
  }


  void
  warn_of_changed_inputs(const Parameters   &parameters,
                         const FileRegister &files,
                         const Reporter     &report)
  {
    const std::string text =
      IO::read_text(parameters.input.file, max_parameter_file_size);
    for (const InputFile &input : list_input_files(parameters.prm, files))
      if (text.find(end_of_comment(input)) != std::string::npos &&
          text.find(checksum_comments({input})) == std::string::npos)
        report.warn(input.path.string() + " has changed since " +
                    parameters.input.file.string() +
                    " was written, so this does not repeat that run.");
  }
} // namespace SphereFlow
