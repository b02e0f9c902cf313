#ifndef sphereflow_plugins_h
#define sphereflow_plugins_h

#include <sphereflow/discretization/quadrature.h>
#include <sphereflow/equations/model.h>
#include <sphereflow/exceptions.h>
#include <sphereflow/record.h>
#include <sphereflow/reporter.h>

#include <deal.II/base/parameter_handler.h>

#include <filesystem>
#include <functional>
#include <memory>
#include <set>

namespace SphereFlow
{
  namespace InitialVelocity
  {
    class Interface;
  }


  /**
   * A RunDescription is the part of a Context that tells a plugin which run it serves.
   */
  struct RunDescription
  {
    /** Return the degree up to which input is to be read, which is mostly `degree`. */
    unsigned int
    input_degree() const
    {
      return wants_whole_data ? std::max(degree, 4095U) : degree;
    }

    /**
     * The model holds the physics of the run, and is complete for postprocessors and
     * formats. It lacks Model::terms while the terms are made, and it lacks the drag of
     * the forces until all forces are made.
     */
    Model model;

    /** The flow has the harmonics up to this degree, which is the paper's N. */
    unsigned int degree = 1;
    /** The run projects formulas on the harmonics by this quadrature rule. */
    GaussRectangleRule rule{1};
    /** The run starts from its initial velocity at this time. */
    double start_time = 0;

    /**
     * The run ends at this time, though a ReferenceSolution may be asked for later times.
     */
    double end_time = 0;

    /**
     * Forces, postprocessors and formats find the run's initial velocity here. Terms and
     * the initial velocity itself must not use this pointer, since they are made before
     * it is set.
     */
    const InitialVelocity::Interface *initial_velocity = nullptr;

    /**
     * This function gives the postprocessors of a time evolution the solution at a time,
     * if the solution is known in closed form. Otherwise the function is empty, as it is
     * for time means and modes, and in an analysis without a manufactured solution. The
     * result is the solenoidal part, and Model::divergence has the rest.
     */
    std::function<Coefficients(double time)> exact_solution;

    /**
     * A plugin sends its notes and warnings to this reporter. The messages of rank 0
     * reach the screen and the log.
     */
    Reporter report = {};

    /**
     * The parameter file states this degree. It differs from `degree` in the further runs
     * of error control and of convergence studies. Those runs must all solve one problem,
     * so a plugin whose data is defined in terms of N uses `stated_degree`.
     */
    unsigned int stated_degree = 1;

    /** No time step is longer than this, which is infinite unless the user has set it. */
    double maximum_step = HUGE_VAL;

    /**
     * Error control and references set this flag for plugins that they make only to learn
     * what a run cuts off. An initial velocity or a force should then give all degrees
     * that its data has, even beyond `degree`, and a force should have kinks around each
     * brief event.
     */
    bool wants_whole_data = false;

    /**
     * This function gives the pressure that belongs to `exact_solution`, and is empty
     * unless the subsection "Manufactured solution" states the solution.
     */
    std::function<Coefficients(double time)> exact_pressure = {};
  };


  /**
   * A FileRegister is the part of a Context that knows which files a run reads and
   * writes. With that knowledge the run notices when an input has changed, and never
   * overwrites a file that is not its own. No function communicates with other MPI ranks.
   */
  struct FileRegister
  {
    /**
     * Return the absolute paths of the files that the @p entry of @p prm lists, with
     * commas between them and relative to the parameter file. The entry is set to the
     * absolute paths, so that the run's `parameters.prm` works from any directory. Throw
     * ExcBadParameter if a file cannot be read.
     */
    std::vector<std::filesystem::path>
    input_files(dealii::ParameterHandler &prm, const std::string &entry) const;

    /**
     * Return the absolute path of the one file that the @p entry of @p prm names,
     * relative to the parameter file. The entry is set to the absolute path, so that the
     * run's `parameters.prm` works from any directory. Throw ExcBadParameter if no file
     * is named, or if the file cannot be read.
     */
    std::filesystem::path
    input_file(dealii::ParameterHandler &prm, const std::string &entry) const;

    /**
     * Claim the file or folder @p name, relative to the output directory, and return its
     * path. Nothing is created. Whatever appears in a claimed folder during the run
     * counts as the run's own.
     *
     * A plugin claims a path in its constructor and writes to it only later, since the
     * files of an earlier run are moved out of the way in between.
     */
    std::filesystem::path
    output_path(const std::string &name);

    /**
     * Claim a series of files in a @p folder of the output directory, and return the path
     * of the folder. The series consists of the files that Postprocess::numbered_file()
     * names with the given @p suffix, and other files in the folder are not claimed. A
     * plugin claims a series in its constructor, and writes the files only later.
     */
    std::filesystem::path
    output_series(const std::string &folder, const std::string &suffix = ".txt");

    /**
     * The names of input files are relative to this folder, which has the parameter file.
     */
    std::filesystem::path input_directory;

    /** The names of output files are relative to this folder. */
    std::filesystem::path output_directory;
    /** This set holds the first component of each output path that has been claimed. */
    std::set<std::string> output_names;

    /** This set holds all paths that input_file() and input_files() have returned. */
    mutable std::set<std::filesystem::path> input_paths;

    /**
     * This set holds the claimed paths, relative to the output directory. A series is
     * listed as its file number 0.
     */
    std::set<std::filesystem::path> output_paths;
  };


  /**
   * A Context describes the run to a plugin, and registers the plugin's files. The
   * plugin's constructor gets a Context that outlives the plugin, so the plugin may keep
   * a reference to it.
   */
  struct Context : RunDescription, FileRegister
  {};


  /**
   * Plugin is the base class of initial velocities, forces, terms, postprocessors and
   * output formats. A plugin is one source file with a Registration and a class that
   * derives from InitialVelocity::Interface, Forcing::Interface, Terms::Interface,
   * Postprocess::Interface or Output::Interface:
   * @code
   *   #include <sphereflow/initial_velocity/interface.h>
   *
   *   class Whirl : public InitialVelocity::Interface
   *   {
   *   public:
   *     static void
   *     declare_parameters(dealii::ParameterHandler &prm)
   *     {
   *       prm.declare_entry("Strength", "1", dealii::Patterns::Double());
   *     }
   *
   *     Whirl(const dealii::ParameterHandler &prm, const Context &)
   *       : strength(prm.get_double("Strength"))
   *     {}
   *
   *     Coefficients
   *     value() const override
   *     {
   *       Coefficients flow(1);
   *       flow.set(1, 0, strength);
   *       return flow;
   *     }
   *
   *   private:
   *     double strength;
   *   };
   *
   *   const Registration<Whirl> whirl("whirl", "A rigid rotation.");
   * @endcode
   * Both declare_parameters() and the constructor find the ParameterHandler in the
   * plugin's own subsection, which is "Initial velocity/Whirl" here. A plugin that needs
   * neither parameters nor the Context may have a default constructor instead.
   *
   * Every MPI rank makes its own object of each chosen plugin. The terms are made first,
   * and then the initial velocity, the forces, the formats and the postprocessors, each
   * kind in the order of its list in the parameter file. Error control, convergence
   * studies and continuations make further objects, some at other degrees, so a plugin
   * must not count on being made only once.
   *
   * The constructor checks its input, and throws ExcBadParameter or ExcBadInput. It must
   * not write files, since it runs before the output directory is ready, and also when
   * the parameters are only validated.
   */
  class Plugin
  {
  public:
    virtual ~Plugin() = default;

    /**
     * Declare the plugin's parameters in @p prm, which is in the plugin's own subsection.
     * A plugin with parameters hides this function by a static function of its own.
     *
     * This hook runs on every rank before the values of the parameters are read, for
     * every registered plugin, chosen or not. The default declares nothing, and a plugin
     * that keeps the default gets no subsection.
     */
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /**
     * Put into the record of a checkpoint whatever the plugin cannot compute again. Other
     * plugins share the record, so choose names that belong to this plugin alone.
     *
     * This hook runs whenever a time evolution writes a checkpoint, which is between two
     * steps. It runs first for the forces, on every rank, and then for the formats and
     * the postprocessors, on rank 0 alone. Only the record of rank 0 is written. The hook
     * never runs for initial velocities and terms. The default saves nothing.
     */
    virtual void
    save(Record & /*record*/) const
    {}

    /**
     * Restore from the record of a checkpoint what save() has put there. The entries are
     * missing if the plugin has joined the run since then, which Record::has() tells.
     *
     * This hook runs when a time evolution resumes, before the first step. It runs first
     * for the forces, on every rank, and then for the formats and the postprocessors, on
     * rank 0 alone. The hook never runs for initial velocities and terms. The default
     * restores nothing.
     */
    virtual void
    load(const Record & /*record*/)
    {}

    /**
     * Return the parameters that a run must not change when it resumes. The list @p own
     * has the names of all parameters in the plugin's subsection. Return those by their
     * names, and any other parameter by its path, as in "/Output/Interval". The run
     * throws ExcBadParameter if the result names a parameter that does not exist.
     *
     * This hook runs once on every rank when a time evolution is set up, after all
     * plugins are made. The default returns all of @p own but the names that start with
     * "File name", so that an input file may be moved.
     */
    virtual std::vector<std::string>
    fixed_parameters(const std::vector<std::string> &own) const;

    /**
     * Return whether the plugin is right on any Model::geometry, where it must read and
     * make fields as Geometry describes. This hook runs on every rank after the plugin is
     * made for a run with a `Geometry/Level set`. The default returns false, so the run
     * is refused. Terms are refused in any case.
     */
    virtual bool
    allows_any_surface() const
    {
      return false;
    }
  };


  /**
   * A Registry knows the plugins of one kind by their names. Each interface has one,
   * which its static function `registry()` returns and to which a Registration adds.
   */
  class Registry
  {
  public:
    /** An Entry holds what a Registration says of a plugin. */
    struct Entry
    {
      /** The plugin's parameters stand in the subsection of this name. */
      std::string subsection;
      /** The documentation of the parameters describes the plugin with this text. */
      std::string description;
      /** This pointer leads to the plugin's version of Plugin::declare_parameters(). */
      void (*declare_parameters)(dealii::ParameterHandler &);
      /** This function makes an object of the plugin. */
      std::unique_ptr<Plugin> (*create)(dealii::ParameterHandler &, Context &);
    };

    /**
     * Add the plugin that @p entry describes under the given @p name. If the entry has no
     * subsection, the name with a capital first letter is taken. A name that is taken
     * already is refused only by declare_parameters(), since this function runs while a
     * library is loaded.
     */
    void
    add(const std::string &name, const Entry &entry);

    /**
     * Declare the parameter that chooses among the plugins, and the subsection of each
     * plugin that has parameters. Throw ExcBadInput if two plugins have the same name.
     *
     * @param prm The declarations go into the current subsection of this handler.
     * @param entry The parameter that chooses has this name.
     * @param default_value The parameter has this value unless it is set.
     * @param is_list If true, the parameter lists any number of plugins. If false, it
     *   names exactly one.
     * @param documentation This text documents the parameter. The name and the
     *   description of each plugin are appended to it.
     */
    void
    declare_parameters(dealii::ParameterHandler &prm,
                       const std::string        &entry,
                       const std::string        &default_value,
                       bool                      is_list,
                       const std::string        &documentation) const;

    /** Return a map from the subsection of each plugin to the name of the plugin. */
    std::map<std::string, std::string>
    names_by_subsection() const;

    /**
     * Make and return an object of the plugin called @p name. Its constructor gets
     * @p context, and @p prm in the plugin's subsection, so the handler must be in the
     * subsection where declare_parameters() was called. The template argument must be the
     * interface to which this registry belongs, which is not checked.
     *
     * Throw ExcBadInput if there is no plugin of that name or if it does not allow the
     * surface, and pass on whatever the plugin's constructor throws.
     */
    template <typename Interface>
    std::unique_ptr<Interface>
    create(const std::string &name, dealii::ParameterHandler &prm, Context &context) const
    {
      return std::unique_ptr<Interface>(
        static_cast<Interface *>(create_plugin(name, prm, context).release()));
    }

  private:
    std::unique_ptr<Plugin>
    create_plugin(const std::string        &name,
                  dealii::ParameterHandler &prm,
                  Context                  &context) const;

    std::multimap<std::string, Entry> entries;
  };


  /**
   * A Registration makes the plugin class `Derived` known to the Registry of its
   * interface. Define one at namespace scope, so that it is made when the program starts
   * or the plugin's library is loaded. Plugin has an example.
   */
  template <typename Derived>
  struct Registration
  {
    /**
     * Register the plugin under the @p name by which parameter files choose it. The
     * @p description appears in the documentation of the parameters. The plugin's
     * parameters stand in the given @p subsection, which by default is the name with a
     * capital first letter.
     */
    Registration(const char *name, const char *description, const char *subsection = "")
    {
      const auto create =
        []([[maybe_unused]] dealii::ParameterHandler &prm,
           [[maybe_unused]] Context &context) -> std::unique_ptr<Plugin> {
        if constexpr (std::is_constructible_v<Derived,
                                              dealii::ParameterHandler &,
                                              Context &>)
          return std::make_unique<Derived>(prm, context);
        else
          return std::make_unique<Derived>();
      };
      Derived::registry().add(
        name, {subsection, description, &Derived::declare_parameters, create});
    }
  };
} // namespace SphereFlow

#endif
