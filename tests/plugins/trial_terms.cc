// These terms are of other kinds than the tutorial's quadratic drag, and one plugin gives
// them a start.

#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/terms/interface.h>

#include <cstdlib>
#include <fstream>

namespace
{
  using namespace SphereFlow;

  /** The term is `-(1 + x) u`, which is not the same at all longitudes. */
  class Coast : public Terms::Pointwise
  {
    Vector
    acceleration(const Model & /*model*/, const Point &x, const Vector &u) const override
    {
      return -(1 + x[0]) * u;
    }

    Matrix
    derivative(const Model & /*model*/,
               const Point &x,
               const Vector & /*u*/) const override
    {
      return -(1 + x[0]) * dealii::unit_symmetric_tensor<3>();
    }
  };

  const Registration<Coast> coast("coast", "");


  /** The term is `-(1 + x) u` too, but it has no Jacobian of its own. */
  class BareCoast : public Terms::Interface
  {
    Coefficients
    value(const Model        &model,
          Transforms         &transforms,
          const Coefficients &flow) const override
    {
      return Coast().value(model, transforms, flow);
    }
  };

  const Registration<BareCoast> bare_coast("bare coast", "");


  /** The term is `-|u|^2 u`, with a derivative that takes `|u|^2` for a constant. */
  class Slip : public Terms::Pointwise
  {
    Vector
    acceleration(const Model & /*model*/,
                 const Point & /*x*/,
                 const Vector &u) const override
    {
      return -u.norm_square() * u;
    }

    Matrix
    derivative(const Model & /*model*/,
               const Point & /*x*/,
               const Vector &u) const override
    {
      return -u.norm_square() * dealii::unit_symmetric_tensor<3>();
    }
  };

  const Registration<Slip> slip("slip", "");


  /** The term makes degree 40 out of a rigid rotation, which no coarse run can see. */
  class Ripple : public Terms::Interface
  {
    Coefficients
    value(const Model & /*model*/,
          Transforms & /*transforms*/,
          const Coefficients &flow) const override
    {
      Coefficients result(40);
      result.set(40, 0, 0.01 * flow(1, 0));
      return result;
    }
  };

  const Registration<Ripple> ripple("ripple", "");


  /**
   * The rate is `l^Power`, times what the environment says: an input that is no
   * parameter.
   */
  class Damping : public Terms::Interface
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm)
    {
      prm.declare_entry("Power", "0", dealii::Patterns::Double());
    }

    Damping() = default;

    Damping(const dealii::ParameterHandler &prm, const Context & /*context*/)
      : power(prm.get_double("Power"))
    {}

    double
    damping_rate(const Model & /*model*/, const unsigned int l) const override
    {
      return factor * std::pow(l, power);
    }

    bool
    is_diagonal(const Model & /*model*/) const override
    {
      return true;
    }

  private:
    double power  = 0;
    double factor = std::getenv("STRONGER_DAMPING") != nullptr ? 2 : 1;
  };

  const Registration<Damping> damping("damping", "");


  /** This initial velocity reads its file without SphereFlow's readers. */
  class OwnFile : public InitialVelocity::Precomputed
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm)
    {
      prm.declare_entry("File name", "");
    }

    OwnFile(dealii::ParameterHandler &prm, const Context &context)
    {
      double size = 0;
      std::ifstream(context.input_file(prm, "File name")) >> size;
      flow.set(1, 0, size);
    }
  };

  const Registration<OwnFile> own_file("own file", "");
} // namespace
