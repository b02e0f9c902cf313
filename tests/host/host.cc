// This program has its own MPI, threads, FFTW and Highway, and takes SphereFlow in as a
// guest. It prints a digest of each reference, and fails if its own state was changed.
//
// Usage: host alone|busy FILE.prm...

#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/verification/reference_solution.h>

#include <deal.II/base/multithread_info.h>

#include "base/instruction_set.h"
#include "base/parts.h"
#include "harmonics/products/cell_exchange.h"

#include <fftw3.h>
#include <hwy/targets.h>
#include <unistd.h>

#include <atomic>
#include <cfenv>
#include <clocale>
#include <csignal>
#include <future>
#include <iostream>

namespace
{
  using namespace SphereFlow;


  /** Describe all that a library might change in a process. */
  std::string
  global_state()
  {
    std::ostringstream state;
    state << std::setlocale(LC_ALL, nullptr) << std::locale().name() << std::fegetround()
          << std::filesystem::current_path() << std::cerr.rdbuf() << std::cout.flags()
          << std::cout.precision() << dealii::MultithreadInfo::n_threads()
          << hwy::SupportedTargets() << selected_instruction_set().name;
    for (char **variable = environ; *variable != nullptr; ++variable)
      state << *variable;
    for (const int number : {SIGINT, SIGTERM, SIGUSR1, SIGPIPE, SIGXFSZ, SIGFPE})
      if (struct sigaction action = {}; sigaction(number, nullptr, &action) == 0)
        state << reinterpret_cast<void *>(action.sa_handler);
    return state.str();
  }


  /** Any change of a bit of the flow, or of its values at points, changes the digest. */
  std::size_t
  digest(const std::string &file)
  {
    ReferenceSolution reference(file);
    reference.set_time(reference.get_output_times().back());
    std::vector<dealii::Point<3>> points(2000);
    for (std::size_t i = 0; i < points.size(); ++i)
      points[i] = {std::sin(double(i)),
                   std::cos(3. * double(i)),
                   std::sin(7. * double(i))};
    std::vector<double> numbers = reference.values_at(points);
    const Coefficients  flow    = reference.get_flow();
    numbers.insert(numbers.end(), flow.get_vector().begin(), flow.get_vector().end());
    return std::hash<std::string_view>()(
      {reinterpret_cast<const char *>(numbers.data()), numbers.size() * sizeof(double)});
  }


  /** Plan transforms of the shapes that SphereFlow plans too, at the given patience. */
  void
  plan_transforms(const unsigned int flags)
  {
    fftw_complex *in  = fftw_alloc_complex(1024);
    fftw_complex *out = fftw_alloc_complex(1024);
    for (const int n_rows : {1, 3})
      for (const int n_columns : {16, 32, 48, 64, 96, 128, 160, 256, 320})
        for (const int sign : {FFTW_FORWARD, FFTW_BACKWARD})
          fftw_destroy_plan(fftw_plan_dft_2d(
            n_rows, n_columns, in, out, sign, flags | FFTW_DESTROY_INPUT));
    fftw_free(in);
    fftw_free(out);
  }


  /** Run all files at once, each on its own thread, while another thread plans FFTs. */
  std::vector<std::size_t>
  digests_in_a_busy_process(const std::vector<std::string> &files)
  {
    if (!Parts::private_fftw.is_on())
      fftw_make_planner_thread_safe();
    plan_transforms(FFTW_MEASURE);

    std::atomic<bool>                     is_done{false};
    const std::streambuf                 *errors  = std::cerr.rdbuf();
    auto                                  planner = std::async(std::launch::async, [&] {
      for (int round = 1; !is_done; ++round)
        {
          plan_transforms(FFTW_ESTIMATE);
          if (round % 2 == 0 && Parts::private_fftw.is_on())
            fftw_forget_wisdom();
          AssertThrow(std::cerr.rdbuf() == errors,
                      dealii::ExcMessage("cerr was redirected."));
        }
    });
    std::vector<std::future<std::size_t>> tasks;
    tasks.reserve(files.size());
    for (const std::string &file : files)
      tasks.push_back(std::async(std::launch::async, digest, file));
    for (const auto &task : tasks)
      task.wait();
    is_done = true;
    planner.get();

    // The bits must also be the same with the host's wisdom in place.
    plan_transforms(FFTW_MEASURE);
    std::vector<std::size_t> digests;
    digests.reserve(files.size());
    for (std::size_t i = 0; i < files.size(); ++i)
      AssertThrow(digests.emplace_back(tasks[i].get()) == digest(files[i]),
                  dealii::ExcMessage("The host changed the bits of " + files[i]));
    return digests;
  }


#ifdef SPHEREFLOW_WITH_MPI
  /**
   * Check the nonlinear term on a communicator that has one of the host's messages under
   * way.
   */
  void
  check_own_communicator(const int rank)
  {
    MPI_Comm reversed = MPI_COMM_NULL;
    MPI_Comm_split(MPI_COMM_WORLD, 0, -rank, &reversed);
    int         message = 0;
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Irecv(&message, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, reversed, &request);

    const Communicator communicator(reversed);
    Coefficients       flow(40);
    for (unsigned int l = 1; l <= flow.degree(); ++l)
      flow.set(l, l / 2, 1. / l);
    Coefficients difference =
      NavierStokes(Model(), 40, nullptr, communicator).advection(flow);
    difference.add(-1, NavierStokes(Model(), 40).advection(flow));
    AssertThrow(difference.get_vector().linfty_norm() < 1e-13,
                dealii::ExcMessage("The ranks have another nonlinear term."));

    bool is_refused = communicator.n_ranks() == 1;
    try
      {
        const Harmonics::RingBundle huge{
          std::vector<Harmonics::Ring>(8), 1U << 28, 0, false};
        const Harmonics::CellExchange exchange({huge, huge}, communicator);
      }
    catch (const ExcBadInput &)
      {
        is_refused = true;
      }
    AssertThrow(is_refused, dealii::ExcMessage("A count overflowed."));

    const int own = 7;
    MPI_Send(&own, 1, MPI_INT, int(communicator.rank()), 0, reversed);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    AssertThrow(message == own, dealii::ExcMessage("The host's message was lost."));
    MPI_Comm_free(&reversed);
  }
#endif


  void
  run(const bool is_busy, std::vector<std::string> files)
  {
    int rank = 0;
#ifdef SPHEREFLOW_WITH_MPI
    if (int level = 0; is_busy)
      {
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &level);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank);
        check_own_communicator(rank);
      }
#endif
    // The ranks do different work, so that a collective call would hang.
    files.resize(files.size() - rank);

    const std::string        state = global_state();
    std::vector<std::size_t> digests;
    if (is_busy)
      digests = digests_in_a_busy_process(files);
    else
      std::transform(files.begin(), files.end(), std::back_inserter(digests), digest);
    AssertThrow(global_state() == state,
                dealii::ExcMessage("The host's state has changed."));
    for (std::size_t i = 0; i < files.size(); ++i)
      std::cout << files[i] + " " + std::to_string(digests[i]) + "\n" << std::flush;

#ifdef SPHEREFLOW_WITH_MPI
    if (is_busy)
      MPI_Finalize();
#endif
  }
} // namespace


int
main(int argc, char **argv)
try
  {
    run(argc > 1 && std::string(argv[1]) == "busy",
        {argv + std::min(argc, 2), argv + argc});
    return 0;
  }
catch (const std::exception &error)
  {
    std::cerr << error.what() << std::endl;
    return 1;
  }
