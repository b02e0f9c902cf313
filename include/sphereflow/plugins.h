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


  /** This part of a Context tells a plugin which run it is made for. */
  struct RunDescription
  {
    /**
     * This is the physics. It is complete for postprocessors and formats. While terms are
     * made, it lacks `terms`; and until all forces are made, it lacks their drag.
     */
    Model model;
    /** The flow has the harmonics up to this degree, the paper's N. */
    unsigned int degree = 1;
    /** The run projects formulas by this rule. */
    GaussRectangleRule rule{1};
    /** The initial velocity is that of this time. */
    double start_time = 0;
    /** A run ends at this time, though a reference may be asked for later ones. */
    double end_time = 0;

    /** This is the run's initial velocity. It is null while that and the terms are made.
     */
    const InitialVelocity::Interface *initial_velocity = nullptr;
    /**
     * This gives postprocessors the solution at a time, if that is known in closed form.
     * Otherwise it is empty.
     */
    std::function<Coefficients(double time)> exact_solution;

    /** A plugin's notes and warnings go here, and so reach the screen and the log. */
    Reporter report = {};

    /**
     * This is the degree of the parameter file. It differs from `degree` in the further
     * runs of error control and of convergence studies, which must all solve one problem:
     * so a model that is defined in terms of N uses this one.
     */
    unsigned int stated_degree = 1;
  };


  /**
   * This part of a Context knows which files a run reads and writes. So the run can
   * notice that an input has changed, and never overwrites a file that is not its own.
   */
  struct FileRegister
  {
    /**
     * Return the full names of the files that the @p entry of @p prm lists, with commas
     * between them and relative to the parameter file. The entry is set to the full
     * names, so that `parameters.prm` works from anywhere. Throws ExcBadParameter if a
     * file cannot be read.
     */
    std::vector<std::filesystem::path>
    input_files(dealii::ParameterHandler &prm, const std::string &entry) const;

    /**
     * Return the full name of the one file that the @p entry of @p prm names, and set the
     * entry to it. Throws ExcBadParameter if no file is named, or it cannot be read.
     */
    std::filesystem::path
    input_file(dealii::ParameterHandler &prm, const std::string &entry) const;

    /**
     * Claim the file or folder @p name in the output directory, and return its path.
     * Claim it in the constructor and write it later: in between, an earlier run's is
     * moved out of the way. Whatever appears in such a folder during the run counts as
     * the run's.
     */
    std::filesystem::path
    output_path(const std::string &name);

    /**
     * Claim only the Postprocess::numbered_file()s with one @p suffix in a @p folder of
     * the output directory, and return the path of the folder.
     */
    std::filesystem::path
    output_series(const std::string &folder, const std::string &suffix = ".txt");

    /** The names of input files are relative to this folder of the parameter file. */
    std::filesystem::path input_directory;
    /** The names of output files are relative to this folder. */
    std::filesystem::path output_directory;
    /** This has the first component of each path that was claimed. */
    std::set<std::string> output_names;

    /** This has all paths that input_file() and input_files() have returned. */
    mutable std::set<std::filesystem::path> input_paths;
    /**
     * This has the claims, relative to the output directory. A series stands as its file
     * number 0.
     */
    std::set<std::filesystem::path> output_paths;
  };


  /** A plugin's constructor gets a Context, which outlives the plugin. */
  struct Context : RunDescription, FileRegister
  {};


  /**
   * The base of initial velocities, forces, terms, postprocessors and output formats. A
   * plugin is one source file with a class and a Registration:
   * @code
   *   class Whirl : public InitialVelocity::Interface
   *   {
   *   public:
   *     static void declare_parameters(dealii::ParameterHandler &prm);
   *     Whirl(dealii::ParameterHandler &prm, Context &context);
   *     Coefficients value() const override;
   *   };
   *
   *   const Registration<Whirl> whirl("whirl", "A single vortex.");
   * @endcode
   * Both functions with a ParameterHandler find it in the plugin's own subsection, here
   * "Whirl". The constructor checks its input, and throws ExcBadParameter or ExcBadInput.
   */
  class Plugin
  {
  public:
    virtual ~Plugin() = default;

    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /**
     * Put into a checkpoint what cannot be computed again, under names of the plugin's
     * own.
     */
    virtual void
    save(Record & /*record*/) const
    {}

    virtual void
    load(const Record & /*record*/)
    {}

    /**
     * The parameters that a run must not change when it resumes. @p own has the names of
     * those in the plugin's subsection; give any other by its path, as in
     * "/Output/Interval". The default is all of its own but the names of files.
     */
    virtual std::vector<std::string>
    fixed_parameters(const std::vector<std::string> &own) const;
  };


  /** The models of one kind of plugin. */
  class Registry
  {
  public:
    /** What a Registration says of a model. */
    struct Entry
    {
      std::string subsection;
      std::string description;
      void (*declare_parameters)(dealii::ParameterHandler &);
      std::unique_ptr<Plugin> (*create)(dealii::ParameterHandler &, Context &);
    };

    void
    add(const std::string &name, const Entry &entry);

    /**
     * Declare the entry that chooses one model, or a list of them, and each model's
     * subsection.
     */
    void
    declare_parameters(dealii::ParameterHandler &prm,
                       const std::string        &entry,
                       const std::string        &default_value,
                       bool                      is_list,
                       const std::string        &documentation) const;

    /** The models' names, by their subsections. */
    std::map<std::string, std::string>
    names_by_subsection() const;

    /** Throws ExcBadInput if there is no model of that name. */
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


  /** Define one at namespace scope to make a plugin known. */
  template <typename Model>
  struct Registration
  {
    /** The subsection is the name with a capital letter, unless another is given. */
    Registration(const char *name, const char *description, const char *subsection = "")
    {
      const auto create =
        []([[maybe_unused]] dealii::ParameterHandler &prm,
           [[maybe_unused]] Context &context) -> std::unique_ptr<Plugin> {
        if constexpr (std::
                        is_constructible_v<Model, dealii::ParameterHandler &, Context &>)
          return std::make_unique<Model>(prm, context);
        else
          return std::make_unique<Model>();
      };
      Model::registry().add(
        name, {subsection, description, &Model::declare_parameters, create});
    }
  };
} // namespace SphereFlow

#endif
