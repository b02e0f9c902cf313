#include "io/files/file_name.h"

#include <sphereflow/exceptions.h>

#include <deal.II/base/utilities.h>

#include "base/text.h"
#include "io/files/text_file.h"

#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <array>

namespace SphereFlow::IO
{
  std::filesystem::path
  with_home(const std::filesystem::path &name)
  {
    const std::string text = name;
    if (text.substr(0, 1) != "~")
      return name;
    const std::size_t end  = std::min(text.find('/'), text.size());
    const std::string user = text.substr(1, end - 1);
    if (const char *home = std::getenv("HOME");
        user.empty() && home != nullptr && *home != '\0')
      return home + text.substr(end);

    passwd                  account{};
    passwd                 *found = nullptr;
    std::array<char, 16384> buffer{};
    if (user.empty())
      getpwuid_r(getuid(), &account, buffer.data(), buffer.size(), &found);
    else
      getpwnam_r(user.c_str(), &account, buffer.data(), buffer.size(), &found);
    return found == nullptr ? text : account.pw_dir + text.substr(end);
  }


  std::filesystem::path
  find_input(const std::filesystem::path &directory, const std::filesystem::path &name)
  {
    std::error_code error;
    return directory /
           (std::filesystem::exists(directory / name, error) ? name : with_home(name));
  }


  void
  require_intended(const std::filesystem::path &directory)
  {
    std::filesystem::path so_far;
    for (const std::filesystem::path &part : directory)
      {
        std::string name = part;
        make_plain(name);
        if (std::error_code error;
            std::filesystem::exists(so_far /= part, error) || name.empty())
          continue;
        const bool is_variable = (name[0] == '~' && so_far == part) || name[0] == '$' ||
                                 name.find("${") != std::string::npos ||
                                 name.find("$(") != std::string::npos ||
                                 (name[0] == '%' && name.back() == '%');
        if (is_variable || name.find_first_of("\"'=`") == 0 ||
            name.rfind("\u00AB", 0) == 0 || name.back() == '"' || trim(name) != name)
          throw ExcBadInput("this would make a folder called " +
                            in_quotes(part.string()) + ". " +
                            (is_variable ? "Write out what that stands for" :
                                           "Check the quotes and the blanks") +
                            " or, if the name is meant, make the folder first.");
      }
  }


  std::string
  shell_word(const std::filesystem::path &name)
  {
    std::string text = (name.string().substr(0, 1) == "-" ? "./" : "") + name.string();
    if (std::all_of(text.begin(), text.end(), [](const unsigned char c) {
          return (c < 0x80 && std::isalnum(c) != 0) || c == '.' || c == '/' || c == '_' ||
                 c == '-';
        }))
      return text;
    return "'" + dealii::Utilities::replace_in_string(text, "'", "'\\''") + "'";
  }


  std::string
  cdo_command(const std::string           &operation,
              const std::filesystem::path &input,
              const std::string           &output)
  {
    const std::string word = shell_word(input);
    return word[0] == '\'' ?
             "ln -s " + word + " cdo-input && cdo " + operation + " cdo-input " + output :
             "cdo " + operation + " " + word + " " + output;
  }
} // namespace SphereFlow::IO
