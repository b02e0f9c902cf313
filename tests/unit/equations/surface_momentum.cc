// The equations on an ellipsoid obey the identities of the continuous ones.

#include <sphereflow/discretization/spectral_function.h>

#include "base/instruction_set.h"
#include "discretization/geometry/conformal_map.h"
#include "parameters/formulas/level_set_formula.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    Model
    ellipsoid_model()
    {
      static const auto family = std::make_shared<MapFamily>(
        read_level_set("(x / 1.3)^2 + (y - 2)^2 + (z / 0.8)^2 - 1", ""), 0);
      Model model;
      model.geometry         = Geometry(family->map_for(30));
      model.radius           = family->get_radius();
      model.viscosity        = 0.1;
      model.viscous_operator = ViscousOperator::deformation;
      return model;
    }


    TEST(SurfaceMomentum, HasTheJacobianAndTheAdjointOfItsValueWithEachKernel)
    {
      Model model      = ellipsoid_model();
      model.divergence = {[](double) { return random_field(12, 1, 4); },
                          [](double) {
                            return Coefficients();
                          }};
      const Vector u   = random_field(30, 1, 1).get_vector(),
                   v   = random_field(30, 1, 2).get_vector(),
                   w   = random_field(30, 1, 3).get_vector();
      Vector first;
      for (const std::string &name : available_instruction_sets())
        {
          const InstructionSetScope scope;
          select_instruction_set(name);
          NavierStokes equations(model, 30);

          // The equations are quadratic, so a central difference is exact.
          Vector ahead, behind, image, adjoint, moved = u;
          equations.right_hand_side(0, moved += v, ahead);
          moved.add(-2, v);
          equations.right_hand_side(0, moved, behind);
          ahead.sadd(0.5, -0.5, behind);
          equations.linearize(u);
          equations.jacobian(v, image);
          EXPECT_LT(equations.norm(ahead -= image), 1e-13 * equations.norm(image))
            << name;

          equations.jacobian_adjoint(w, adjoint);
          EXPECT_NEAR(equations.inner_product(w, image),
                      equations.inner_product(adjoint, v),
                      1e-13 * equations.norm(w) * equations.norm(image));

          // Each kernel has rings of its own lengths, and so aliases a little otherwise.
          if (first.size() == 0)
            first = image;
          EXPECT_LT(equations.norm(image -= first), 1e-8 * equations.norm(first)) << name;
        }
    }


    TEST(SurfaceMomentum, AdvectsWithoutWork)
    {
      NavierStokes       equations(ellipsoid_model(), 30);
      const Coefficients flow = random_field(30, 1), change = equations.advection(flow);
      EXPECT_LT(std::abs(inner_product(flow, change)),
                1e-14 * l2_norm(flow) * l2_norm(change));
    }


    TEST(SurfaceFunctions, RefuseSecondDerivatives)
    {
      const Model model = ellipsoid_model();
      EXPECT_THROW(
        SpectralFunction::scalar(random_field(3), model.geometry).laplacian({1, 2, 0}),
        ExcBadInput);
    }
  } // namespace
} // namespace SphereFlow::Tests
