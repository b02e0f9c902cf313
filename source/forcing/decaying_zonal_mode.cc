#include <sphereflow/forcing/interface.h>

namespace SphereFlow::Forcing
{
  namespace
  {
    class DecayingZonalMode : public Interface
    {
    public:
      const Coefficients &
      value(const double time) override
      {
        force.set(3,
                  0,
                  time <= kink ? 1 :
                                 std::cos(dealii::numbers::PI * time / 5) *
                                   std::exp(-(time - kink) / 5));
        return force;
      }

      double
      next_kink(const double time) const override
      {
        return time < kink ? kink : Interface::next_kink(time);
      }

    private:
      static constexpr double kink = 10;
      Coefficients            force{3};
    };

    const Registration<DecayingZonalMode>
      decaying_zonal_mode("decaying zonal mode",
                          "The force of the paper's Example 2: Z_30 until t = 10, and "
                          "that times `cos(pi t / 5) exp(-(t - 10) / 5)` afterwards.");
  } // namespace
} // namespace SphereFlow::Forcing
