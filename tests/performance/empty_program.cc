// The least that any program with deal.II takes from start to exit.

#include <deal.II/base/utilities.h>

int
main()
{
  return dealii::Utilities::trim(" ").empty() ? 0 : 1;
}
