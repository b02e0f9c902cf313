#ifndef sphereflow_simulator_reference_solution_h
#define sphereflow_simulator_reference_solution_h

// Programs may include the header by this path, too.
#include <sphereflow/verification/reference_solution.h>

#endif
