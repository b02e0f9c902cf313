#include <sphereflow/verification/compare.h>

#include "base/instruction_set.h"
#include "python/bindings.h"
#include "runs/all_parameters.h"
#include "runs/simulator.h"

#include <sstream>

namespace SphereFlow::Python
{
  namespace
  {
    /**
     * Start MPI, which the format "hdf5" needs, unless the host has started it already.
     */
    void
    start_mpi()
    {
#ifdef SPHEREFLOW_WITH_MPI
      int is_started = 0;
      MPI_Initialized(&is_started);
      if (is_started != 0)
        return;
      MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &is_started);
      Py_AtExit([] {
        int is_ended = 0;
        MPI_Finalized(&is_ended);
        if (is_ended == 0)
          MPI_Finalize();
      });
#endif
    }


    /** Run a parameter @p file, and return the full name of its output directory. */
    py::bytes
    run(const std::string              &file,
        const std::vector<std::string> &overrides,
        const py::function             &screen)
    {
      // Runs take turns, since the libraries of some formats serve one thread at a time.
      static std::timed_mutex mutex;
      std::string             directory;
      run_released([&] {
        const std::unique_lock    lock = lock_unless_cancelled(mutex);
        const InstructionSetScope scope;
        const Parameters          parameters(declare_all_parameters, file, overrides);
        directory =
          std::filesystem::current_path() / parameters.prm.get("Output directory");
        simulate(parameters, {}, start_mpi, false, reporter_for(screen));
      });
      return {directory};
    }


    /** Compare with the options in @p given, and return the JSON text and the table. */
    py::tuple
    compare(const std::string              &reference,
            const std::vector<std::string> &others,
            const py::dict                 &given)
    {
      using Text       = std::optional<std::string>;
      using Number     = std::optional<double>;
      const auto point = [&](const char *name) {
        const auto [x, y, z] = given[name].cast<std::array<double, 3>>();
        return dealii::Point<3>(x, y, z);
      };

      Verification::CompareOptions options;
      options.velocity        = given["velocity"].cast<std::vector<std::string>>();
      options.vorticity       = given["vorticity"].cast<Text>();
      options.pressure        = given["pressure"].cast<Text>();
      options.norm            = given["norm"].cast<std::optional<Verification::Norm>>();
      options.time            = given["time"].cast<Number>();
      options.times           = given["times"].cast<std::vector<double>>();
      options.centre          = point("centre");
      options.axis            = point("axis");
      options.tolerance       = given["tolerance"].cast<Number>();
      options.rate            = given["rate"].cast<Number>();
      options.require         = given["require"].cast<std::vector<std::string>>();
      options.strict          = given["strict"].cast<bool>();
      options.reference_error = given["reference_error"].cast<bool>();
      options.diagnose        = given["diagnose"].cast<bool>();
      options.output          = given["output"].cast<Text>();
      options.report          = given["report"].cast<Text>();

      std::ostringstream json, table;
      run_released([&] {
        const Verification::Comparison result =
          Verification::compare(reference, {others.begin(), others.end()}, options);
        result.write_json(json);
        result.write_table(table);
      });
      return py::make_tuple(to_text(json.str()), to_text(table.str()));
    }
  } // namespace


  void
  bind_commands(py::module_ &module)
  {
    py::enum_<Verification::Norm>(module, "Norm")
      .value("integrated", Verification::Norm::integrated)
      .value("points", Verification::Norm::points);
    module.def("run", run);
    module.def("compare", compare);
  }
} // namespace SphereFlow::Python
