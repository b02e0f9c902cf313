cmake_minimum_required(VERSION 3.18)
project(SphereFlowTutorial C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

# Pass -DSPHEREFLOW_URL=... to build SphereFlow from its git repository instead.
if(SPHEREFLOW_URL)
  include(FetchContent)
  FetchContent_Declare(SphereFlow GIT_REPOSITORY "${SPHEREFLOW_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(SphereFlow)
else()
  find_package(SphereFlow 1.0 REQUIRED)
endif()

# The target brings deal.II with it.
add_executable(step-sphere step-sphere.cc)
target_link_libraries(step-sphere SphereFlow::sphereflow)

add_library(my_plugins MODULE my_plugins.cc)
target_link_libraries(my_plugins SphereFlow::sphereflow)

enable_testing()

# Our solver's output is within 0.5 % of the spectral solution.
sphereflow_add_test(NAME solver
  PARAMETER_FILE flow.prm
  COMMAND step-sphere "${CMAKE_CURRENT_SOURCE_DIR}/flow.prm"
  RESULT solution.vtu
  TOLERANCE 5e-3)

# Our plugins give the closed form, 1 + 0.5 t at t = 1.
sphereflow_add_test(NAME plugins
  PARAMETER_FILE plugins.prm
  SET "Additional shared libraries=$<TARGET_FILE:my_plugins>"
  BOUNDS "Speed at the equator" 1.499999999 1.500000001)

add_subdirectory(tests)
