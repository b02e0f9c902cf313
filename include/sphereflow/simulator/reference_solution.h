#ifndef sphereflow_simulator_reference_solution_h
#define sphereflow_simulator_reference_solution_h

// Released programs include ReferenceSolution by this path, so it keeps working.
#include <sphereflow/verification/reference_solution.h>

#endif
