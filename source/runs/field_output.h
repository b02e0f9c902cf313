#ifndef sphereflow_runs_field_output_h
#define sphereflow_runs_field_output_h

#include "problem/method.h"

namespace SphereFlow
{
  /**
   * Writes snapshots in the formats of the subsection "Output", and keeps their indexes.
   */
  class FieldOutput
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    FieldOutput(const dealii::ParameterHandler &prm,
                const Problem                  &problem,
                Context                        &context);

    void
    request(Postprocess::Needs &needs) const;

    /** @p own_surface takes the place of the latitude-longitude mesh if it gives one. */
    void
    write(const Postprocess::Snapshot                   &snapshot,
          const std::function<std::optional<Surface>()> &own_surface = nullptr);

    void
    save(Record &record) const;

    /** Take the indexes and the NetCDF file back to the time of the record. */
    void
    load(const Record &record);

  private:
    Surface
    sample(const Postprocess::Snapshot &snapshot) const;

    void
    write_indexes() const;

    const Context           &context;
    const bool               is_finite_element;
    std::set<std::string>    formats;
    std::vector<std::string> surface_formats;
    unsigned int             degree;
    unsigned int             resolution;
    std::string              reference_date;

    std::string pvd_entries;
    std::string xdmf_entries;
    std::size_t n_netcdf_records = 0;
  };
} // namespace SphereFlow

#endif
