#ifndef sphereflow_verification_verdict_wrong_curvature_h
#define sphereflow_verification_verdict_wrong_curvature_h

#include <sphereflow/equations/term.h>

namespace SphereFlow::Verification
{
  /**
   * A WrongCurvature is a mistake in the term with the Gauss curvature K by which one
   * viscous operator differs from another.
   */
  struct WrongCurvature
  {
    /** Return the number of the usual expressions that solvers have in the place of K. */
    static unsigned int
    n_kinds();

    /** Return a text such as "2 H^2 u in the place of 2 K u, with ...". */
    std::string
    description() const;

    /** Return the term that brings about the mistake on the surface of a model. */
    std::shared_ptr<const Term>
    make_term() const;

    /** The viscous term has `nu K u` this many times, which is 0 for no mistake. */
    int          factor = 0;
    unsigned int kind   = 0;
  };
} // namespace SphereFlow::Verification

#endif
