cmake_minimum_required(VERSION 3.18)
project(SphereFlow
  VERSION 1.2.0
  DESCRIPTION "Spectral Navier-Stokes solver for rotating spheres, on deal.II"
  LANGUAGES C CXX)

string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" SPHEREFLOW_IS_TOP_LEVEL)
option(SPHEREFLOW_BUILD_TESTS "Build the tests and benchmarks" ${SPHEREFLOW_IS_TOP_LEVEL})
option(SPHEREFLOW_WERROR "Treat compiler warnings as errors" OFF)
option(SPHEREFLOW_UNITY_BUILD "Compile each folder as one file, for a faster first build" ON)

if(SPHEREFLOW_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Release or Debug" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/python.cmake)
include(cmake/parts.cmake)
include(cmake/compiler.cmake)
include(cmake/sphereflow_add_test.cmake)

add_subdirectory(source)
add_subdirectory(python)
if(SKBUILD)
  include(cmake/wheel.cmake)
else()
  include(cmake/install.cmake)
endif()

if(SPHEREFLOW_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
