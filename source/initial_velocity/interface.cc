#include <sphereflow/initial_velocity/interface.h>

namespace SphereFlow::InitialVelocity
{
  Registry &
  Interface::registry()
  {
    static Registry models;
    return models;
  }


  std::vector<Interface::Term>
  Interface::prescribed_evolution() const
  {
    return {{value(),
             [](double) { return 1.; },
             [](double) {
               return 0.;
             }}};
  }


  Coefficients
  Interface::evaluate(const std::vector<Term> &terms, const double time)
  {
    Coefficients sum;
    for (const Term &term : terms)
      {
        sum = sum.truncated(std::max(sum.degree(), term.shape.degree()));
        sum.add(term.amplitude(time), term.shape);
      }
    return sum;
  }
} // namespace SphereFlow::InitialVelocity
