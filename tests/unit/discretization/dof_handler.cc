#include <sphereflow/discretization/dof_handler.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(DoFHandler, NumbersEachUnknownOnceAndByOrder)
    {
      for (const unsigned int degree : {1U, 2U, 9U})
        {
          const DoFHandler dof_handler(degree);
          for (std::size_t i = 0; i < dof_handler.n_dofs(); ++i)
            {
              EXPECT_EQ(dof_handler.dof_index(dof_handler.mode(i)), i);
              EXPECT_LE(dof_handler.mode(std::max<std::size_t>(i, 1) - 1).m,
                        dof_handler.mode(i).m);
            }
          EXPECT_THROW(dof_handler.dof_index({1, 0, DoFHandler::Part::imaginary}),
                       std::out_of_range);
        }
    }
  } // namespace
} // namespace SphereFlow::Tests
