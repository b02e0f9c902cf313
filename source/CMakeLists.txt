# Every .cc file in these folders is part of the library, so a new plugin is one new file.
set(folders
  discretization time_stepping equations finite_element analysis io
  initial_velocity forcing postprocess simulator verification)
list(TRANSFORM folders APPEND "/*.cc" OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns} communicator.cc format.cc plugins.cc record.cc)
file(GLOB kernel_sources CONFIGURE_DEPENDS harmonics/*.cc */*_kernels.cc instruction_set.cc)
list(REMOVE_ITEM sources ${kernel_sources})
if(NOT SPHEREFLOW_WITH_RYTHMOS)
  list(FILTER sources EXCLUDE REGEX "rythmos_bdf.cc$")
endif()

# In place of a reader whose library is missing, another file says how to get it.
foreach(format vtk xdmf)
  string(TOUPPER ${format} feature)
  if(SPHEREFLOW_WITH_${feature})
    list(FILTER sources EXCLUDE REGEX "io/${format}_file_missing.cc$")
  else()
    list(FILTER sources EXCLUDE REGEX "io/${format}_[^/]*$")
    list(APPEND sources io/${format}_file_missing.cc)
  endif()
endforeach()

# The code without deal.II's headers. Highway compiles the *_kernels.cc files once for each
# instruction set, so the library as a whole needs none of them.
add_library(sphereflow_kernels OBJECT ${kernel_sources})
sphereflow_compile_own_target(sphereflow_kernels)
sphereflow_compile_kernels(sphereflow_kernels)
target_include_directories(sphereflow_kernels SYSTEM PRIVATE ${FFTW_INCLUDE_DIR})

add_library(sphereflow SHARED ${sources} $<TARGET_OBJECTS:sphereflow_kernels>)
add_library(SphereFlow::sphereflow ALIAS sphereflow)
sphereflow_compile_own_target(sphereflow)
sphereflow_compile_by_folder(sphereflow ${sources})
set_target_properties(sphereflow PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(sphereflow INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(sphereflow SYSTEM PRIVATE ${NETCDF_INCLUDE_DIR} ${CHOLMOD_INCLUDE_DIR})
target_link_libraries(sphereflow
  PUBLIC sphereflow_deal_ii
  PRIVATE ${deal_ii_dependencies} ${FFTW_LIBRARY} ${NETCDF_LIBRARY} ${CHOLMOD_LIBRARY} ${CMAKE_DL_LIBS})
target_precompile_headers(sphereflow PRIVATE
  <deal.II/base/function.h> <deal.II/base/parameter_handler.h> <deal.II/base/quadrature.h>
  <deal.II/lac/vector.h> <filesystem> <fstream> <optional>)
if(SPHEREFLOW_WITH_RYTHMOS)
  set_source_files_properties(time_stepping/integrator.cc PROPERTIES
    COMPILE_DEFINITIONS SPHEREFLOW_WITH_RYTHMOS)
endif()

if(SPHEREFLOW_WITH_VTK)
  target_include_directories(sphereflow SYSTEM PRIVATE ${VTK_INCLUDE_DIR})
  target_link_libraries(sphereflow PRIVATE ${SPHEREFLOW_VTK_LIBRARIES})
endif()
if(SPHEREFLOW_WITH_XDMF)
  target_include_directories(sphereflow SYSTEM PRIVATE ${LIBXML2_INCLUDE_DIRS})
  target_link_libraries(sphereflow PRIVATE ${LIBXML2_LIBRARIES})
endif()

file(GLOB program_sources CONFIGURE_DEPENDS program/*.cc)
add_executable(sphereflow_program ${program_sources})
add_executable(SphereFlow::program ALIAS sphereflow_program)
sphereflow_compile_own_target(sphereflow_program)
sphereflow_compile_by_folder(sphereflow_program ${program_sources})
set_target_properties(sphereflow_program PROPERTIES
  OUTPUT_NAME sphereflow EXPORT_NAME program RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(sphereflow_program PRIVATE sphereflow ${BOOST_PROGRAM_OPTIONS_LIBRARY})
target_precompile_headers(sphereflow_program REUSE_FROM sphereflow)

set_property(SOURCE simulator/simulator.cc program/main.cc
  APPEND PROPERTY COMPILE_DEFINITIONS SPHEREFLOW_VERSION="${PROJECT_VERSION}")
