#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/io/netcdf_flow.h>

namespace SphereFlow::InitialVelocity
{
  namespace
  {
    class NetCDF : public Precomputed
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry("File names",
                          "",
                          dealii::Patterns::Anything(),
                          "Name one file, or two with one component of the wind each.");
        prm.declare_entry("Time index",
                          "0",
                          dealii::Patterns::Integer(0),
                          "This time of the file is read, counted from 0.");
        prm.declare_entry("Level index",
                          "0",
                          dealii::Patterns::Integer(0),
                          "This level of the file is read, counted from 0.");
        prm.declare_entry(
          "Date",
          "",
          dealii::Patterns::Anything(),
          "This chooses the time in the place of its index, as `2024-01-01 06:00` in the "
          "file's calendar. Of a forecast, it is the date at which the field is valid.");
        prm.declare_entry("Level",
                          "",
                          dealii::Patterns::Anything(),
                          "This chooses the level in the place of its index, as `200 "
                          "hPa` or as a bare number in the file's units.");
        prm.declare_entry("Quantity",
                          "automatic",
                          dealii::Patterns::Selection(
                            "automatic|wind|vorticity|stream function"),
                          "This quantity is read, and `automatic` takes the first of the "
                          "others that is there.");
        prm.declare_entry("Variable names",
                          "",
                          dealii::Patterns::Anything(),
                          "These variables hold the eastward and northward wind, or the "
                          "one scalar. If the entry is empty, they are found by their CF "
                          "standard names or the usual short ones.");
      }

      NetCDF(dealii::ParameterHandler &prm, const Context &context)
      {
        const IO::NetCDFRequest request{context.input_files(prm, "File names"),
                                        prm.get("Quantity"),
                                        dealii::Utilities::split_string_list(
                                          prm.get("Variable names")),
                                        std::size_t(prm.get_integer("Time index")),
                                        std::size_t(prm.get_integer("Level index")),
                                        prm.get("Level"),
                                        prm.get("Date")};
        if (request.files.empty() || request.files.size() > 2)
          throw ExcBadParameter("File names",
                                "name one file, or two with a comma between them.");
        flow = IO::read_netcdf_flow(
                 request, context.input_degree(), context.model.radius, context.report)
                 .flow;
        date = IO::read_netcdf_date(request);
      }

      std::string
      stated_date() const override
      {
        return date;
      }

    private:
      std::string date;
    };

    const Registration<NetCDF>
      netcdf("netcdf",
             "The wind, vorticity or stream function of NetCDF files on a global "
             "Gaussian or regular grid, in SI units.",
             "NetCDF");
  } // namespace
} // namespace SphereFlow::InitialVelocity
