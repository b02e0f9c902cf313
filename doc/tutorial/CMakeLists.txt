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
  find_package(SphereFlow 1.2 REQUIRED)
endif()

# The target brings deal.II with it.
add_executable(step-sphere step-sphere.cc)
target_link_libraries(step-sphere SphereFlow::sphereflow)

add_executable(taylor-hood taylor-hood.cc)
target_link_libraries(taylor-hood SphereFlow::sphereflow)

foreach(plugin my_plugins quadratic_drag csv_format)
  add_library(${plugin} MODULE ${plugin}.cc)
  target_link_libraries(${plugin} SphereFlow::sphereflow)
endforeach()

enable_testing()

# Our solver's output is within 0.5 % of the spectral solution.
sphereflow_add_test(NAME solver
  PARAMETER_FILE flow.prm
  COMMAND step-sphere "${CMAKE_CURRENT_SOURCE_DIR}/flow.prm"
  RESULT solution.vtu
  TOLERANCE 5e-3)

# The Taylor-Hood solver converges at the third order, to within 0.2 % on its finest mesh.
sphereflow_add_test(NAME convergence
  PARAMETER_FILE taylor-hood.prm
  COMMAND taylor-hood "${CMAKE_CURRENT_SOURCE_DIR}/taylor-hood.prm"
  RESULT solution-1.vtu solution-2.vtu solution-3.vtu
  RATE 2.8
  TOLERANCE 2e-3)

# With a divergence, its velocity and its pressure converge at their orders too.
sphereflow_add_test(NAME divergence
  PARAMETER_FILE divergence.prm
  COMMAND taylor-hood "${CMAKE_CURRENT_SOURCE_DIR}/divergence.prm"
  RESULT solution-1.vtu solution-2.vtu solution-3.vtu
  REQUIRE "velocity_l2 rate > 2.8" "pressure_l2 rate > 1.8" "pressure_l2 < 2e-2")

# Our plugins give the closed form, 1 + 0.5 t at t = 1.
sphereflow_add_test(NAME plugins
  PARAMETER_FILE plugins.prm
  SET "Additional shared libraries=$<TARGET_FILE:my_plugins>"
  BOUNDS "Speed at the equator" 1.499999999 1.500000001)

# The energy budget closes with our term in it.
sphereflow_add_test(NAME drag
  PARAMETER_FILE quadratic_drag.prm
  SET "Additional shared libraries=$<TARGET_FILE:quadratic_drag>, $<TARGET_FILE:csv_format>"
  BOUNDS "Energy residual" -1e-8 1e-8)

add_subdirectory(tests)
