// Loading deal.II takes up to a second, and the tests start the program a thousand times.
// With this library preloaded, the program stops before main(), and forks for each
// request.
//
// A request on standard input is a number of texts and then these, each ended by a zero
// byte: the working directory, the files for standard output and error, and the command
// line. The answer is a line with the child's process ID, and, when the child has ended,
// a line with the status of waitpid().

#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace
{
  using Main = int (*)(int, char **, char **);

  Main program_main = nullptr;


  /**
   * Read one text of a request. A buffer would be inherited by the child, so there is
   * none.
   */
  std::string
  read_request_text()
  {
    std::string text;
    for (char letter = 0; read(STDIN_FILENO, &letter, 1) == 1 && letter != 0;)
      text += letter;
    return text;
  }


  int
  run_request(std::vector<std::string> &texts)
  {
    if (chdir(texts[0].c_str()) != 0 ||
        std::freopen("/dev/null", "r", stdin) == nullptr ||
        std::freopen(texts[1].c_str(), "w", stdout) == nullptr ||
        std::freopen(texts[2].c_str(), "w", stderr) == nullptr)
      return 126;
    std::setvbuf(stderr, nullptr, _IONBF, 0);
    std::vector<char *> arguments;
    for (std::size_t i = 3; i < texts.size(); ++i)
      arguments.push_back(texts[i].data());
    arguments.push_back(nullptr);
    return program_main(int(arguments.size()) - 1, arguments.data(), environ);
  }


  int
  serve(int /*argc*/, char ** /*argv*/, char ** /*environment*/)
  {
    unsetenv("LD_PRELOAD");
    for (std::string count; !(count = read_request_text()).empty();)
      {
        std::vector<std::string> texts(std::stoul(count));
        for (std::string &text : texts)
          text = read_request_text();
        const pid_t child = fork();
        if (child == 0)
          return run_request(texts);
        if (child < 0)
          return 1;
        dprintf(STDOUT_FILENO, "%d\n", int(child));
        int status = -1;
        waitpid(child, &status, 0);
        dprintf(STDOUT_FILENO, "%d\n", status);
      }
    return 0;
  }
} // namespace


// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" int
__libc_start_main(const Main main,
                  const int  argc,
                  char     **argv,
                  void      *init,
                  void      *fini,
                  void      *end,
                  void      *stack)
{
  program_main = main;
  const auto next =
    reinterpret_cast<decltype(&__libc_start_main)>(dlsym(RTLD_NEXT, "__libc_start_main"));
  return next(serve, argc, argv, init, fini, end, stack);
}
// NOLINTEND(bugprone-reserved-identifier)
