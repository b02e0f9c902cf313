# Every .cc file in or below these folders is part of the library, so a new plugin is one new file.
set(folders
  base discretization solvers time_stepping equations finite_element analysis io parameters
  initial_velocity forcing terms postprocess output problem runs verification)
list(TRANSFORM folders APPEND "/*.cc" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS harmonics/*.cc *_kernels.cc base/instruction_set.cc)
list(REMOVE_ITEM sources ${kernel_sources})
# The files that need an optional part.
set(files_of_NOX "/(corrector|ndf|newton|newton_group|nox_vector|steady_equations)[.]cc$")
set(files_of_ANASAZI "/(column_set|dense_eigenpairs|leading_subspace|stability)[.]cc$")
set(files_of_LOCA "/(branch_output|continuation|crossings)[.]cc$")
set(files_of_THYRA "/thyra_model[.]cc$")
set(files_of_RYTHMOS "/rythmos_bdf[.]cc$")
set(files_of_VTK "/vtk_[^/]*$")
set(files_of_XDMF "/xdmf_[^/]*$")
foreach(part NOX ANASAZI LOCA THYRA RYTHMOS VTK XDMF)
  if(NOT SPHEREFLOW_WITH_${part})
    list(FILTER sources EXCLUDE REGEX "${files_of_${part}}")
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
# Classes change their layout between releases, so a plugin that was compiled for another must not load.
set_target_properties(sphereflow PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(sphereflow INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>"
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(sphereflow SYSTEM PRIVATE ${NETCDF_INCLUDE_DIR} ${UDUNITS_INCLUDE_DIR} ${CHOLMOD_INCLUDE_DIR})
target_link_libraries(sphereflow
  PUBLIC sphereflow_deal_ii
  PRIVATE ${SPHEREFLOW_FFTW_LIBRARIES} ${deal_ii_dependencies} ${NETCDF_LIBRARY} ${CHOLMOD_LIBRARY}
    ${UDUNITS_LIBRARY} Iconv::Iconv ${CMAKE_DL_LIBS})
target_precompile_headers(sphereflow PRIVATE
  <deal.II/base/function.h> <deal.II/base/parameter_handler.h> <deal.II/base/quadrature.h>
  <deal.II/lac/vector.h> <filesystem> <fstream> <optional>)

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
  OUTPUT_NAME sphereflow RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(sphereflow_program PRIVATE sphereflow)
sphereflow_hasten_start(sphereflow_program)
target_precompile_headers(sphereflow_program REUSE_FROM sphereflow)

if(SPHEREFLOW_WITH_PYTHON)
  file(GLOB python_sources CONFIGURE_DEPENDS python/*.cc)
  add_library(sphereflow_python MODULE ${python_sources})
  sphereflow_compile_own_target(sphereflow_python)
  sphereflow_compile_by_folder(sphereflow_python ${python_sources})
  set_target_properties(sphereflow_python PROPERTIES
    OUTPUT_NAME _core PREFIX "" SUFFIX ".${Python_SOABI}.so"
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/python/sphereflow")
  # Python has no deal.II, so the module takes the place of a program.
  target_link_libraries(sphereflow_python PRIVATE sphereflow ${deal_ii_library} pybind11::headers Python::Module)
  target_precompile_headers(sphereflow_python REUSE_FROM sphereflow)
endif()
