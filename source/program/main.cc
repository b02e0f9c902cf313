#include <sphereflow/config.h>

#include "base/instruction_set.h"
#include "base/mpi_session.h"
#include "base/parts.h"
#include "base/text.h"
#include "parameters/parameter_entries.h"
#include "program/command_line.h"
#include "runs/all_parameters.h"
#include "runs/simulator.h"

#include <csignal>
#include <iostream>

namespace
{
  using namespace SphereFlow;

  constexpr const char *usage =
    R"(Usage: sphereflow FILE.prm [--set "Subsection/Name=value"]... [--threads N] [--validate]
       sphereflow compare REFERENCE OTHER...
       sphereflow sample REFERENCE MESH_OR_POINTS OUTPUT
       sphereflow --help | --version | --features | --print-parameters

Solves the Navier-Stokes equations on a rotating sphere. 'compare' and 'sample' have their own
--help. The exit status is 0 when done, 1 if the run failed or was interrupted, and 2 for bad input.
)";


  void
  print_parameters(const std::string &format)
  {
    dealii::ParameterHandler prm;
    declare_all_parameters(prm);
    if (format == "markdown")
      std::cout << parameter_reference(prm);
    else if (format == "prm" || format.empty())
      prm.print_parameters(std::cout,
                           dealii::ParameterHandler::PRM |
                             dealii::ParameterHandler::KeepDeclarationOrder);
    else
      throw ExcBadInput(
        "--print-parameters knows the formats 'prm' and 'markdown', but not " +
        in_quotes(format) + ".");
  }


  void
  print_features()
  {
    for (const Part &part : Parts::all)
      std::cout << (part.is_on() ? "on   " : "off  ") << part.name << ", for "
                << part.purpose << '.' << (part.is_on() ? "" : " ") << part.lack << '\n';
  }


  void
  run_command(const std::vector<std::string> &arguments, MPISession &mpi)
  {
    CommandLine line(usage);
    line.add(
      {"set", "PATH=VALUE", "Override a parameter of the file.", Option::Kind::repeated});
    line.add({"validate", "", "Check the parameters and their files, and stop."});
    line.add({"print-parameters",
              "FORMAT",
              "Print every parameter with its default and meaning, as 'prm' (the "
              "default) or 'markdown'.",
              Option::Kind::optional_value});
    line.add({"version", "", "Print the version."});
    line.add({"features", "", "Print which optional parts this build has."});
    line.add_threads_option(
      "Threads on each rank. By default the ranks share all cores.");
    if (!line.parse(arguments))
      return;
    if (line.has("version"))
      {
        std::cout << "SphereFlow " SPHEREFLOW_VERSION " (deal.II " DEAL_II_PACKAGE_VERSION
                     ", "
                  << selected_instruction_set().name << " kernels)\n";
        return;
      }
    if (line.has("features"))
      return print_features();
    if (line.has("print-parameters"))
      return print_parameters(*line.text("print-parameters"));

    mpi.join_launch();
    line.require_arguments(1, "one parameter file");
    const Parameters parameters(declare_all_parameters,
                                line.positional[0],
                                line.texts("set"));
    line.limit_threads();
    const auto start_mpi = [&] {
      mpi.start();
      line.limit_threads(); // Starting MPI makes deal.II set its own limit.
    };
    simulate(
      parameters, Communicator(mpi.get_communicator()), start_mpi, line.has("validate"));
  }


  int
  dispatch(const std::vector<std::string> &arguments, MPISession &mpi)
  {
    const std::string command = arguments.empty() ? "" : arguments[0];
    if (command != "compare" && command != "sample")
      run_command(arguments, mpi);
    else if (mpi.launch.is_spare)
      return 0;
    else if (command == "sample")
      sample_command({arguments.begin() + 1, arguments.end()});
    else
      return compare_command({arguments.begin() + 1, arguments.end()},
                             !mpi.launch.has_launcher);
    return 0;
  }
} // namespace


int
main(int argc, char **argv)
{
  MPISession mpi(argc, argv);
  // With SIGXFSZ ignored, a limit on file sizes fails a write, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  // With SIGPIPE ignored, a run outlives a reader of its screen, such as `head`; the log
  // has the rest.
  std::signal(SIGPIPE, SIG_IGN);
  // A request for a checkpoint must not end work that has no checkpoints.
  std::signal(SIGUSR1, SIG_IGN);
  const auto fail = [&](const std::string &message, const int status) {
    mpi.report_error(message, status);
    return status;
  };

  try
    {
      return dispatch({argv + 1, argv + argc}, mpi);
    }
  catch (const ExcBadInput &error)
    {
      return fail(error.what(), 2);
    }
  catch (const std::bad_alloc &)
    {
      return fail("Out of memory. Lower the degree or the refinement.", 1);
    }
  catch (const dealii::ExceptionBase &error)
    {
      std::ostringstream info; // The text of what() would add a stack trace.
      error.print_info(info);
      return fail(std::string(trim(info.str())), 1);
    }
  catch (const std::exception &error)
    {
      return fail(error.what(), 1);
    }
}
