# The parts that a build can do without. Each is on unless its option is off or something that it
# needs is missing; SPHEREFLOW_WITH_<PART> then says which. The code learns of them, and of the
# reasons, through two headers that are written here.

include(CheckCSourceCompiles)
include(CMakePushCheckState)

# sphereflow_part(PART NAME PURPOSE [CONDITION LACK]...): LACK says what is wrong and what to do, if
# the variable CONDITION is false.
function(sphereflow_part part name purpose)
  option(SPHEREFLOW_WITH_${part} "Use ${name}, if it is there: ${purpose}" ON)
  set(lack "")
  cmake_parse_arguments(PARSE_ARGV 3 needs "" "" "")
  while(needs_UNPARSED_ARGUMENTS AND lack STREQUAL "")
    list(POP_FRONT needs_UNPARSED_ARGUMENTS condition text)
    if(NOT ${condition})
      set(lack "${text}")
    endif()
  endwhile()
  if(lack STREQUAL "" AND NOT SPHEREFLOW_WITH_${part})
    set(lack "It was switched off. Configure with -DSPHEREFLOW_WITH_${part}=ON.")
  endif()

  if(lack STREQUAL "")
    message(STATUS "SphereFlow: ${name} is on, for ${purpose}.")
    set(public_header "${public_header}#define SPHEREFLOW_WITH_${part}\n" PARENT_SCOPE)
  else()
    message(STATUS "SphereFlow: ${name} is OFF, so this build lacks ${purpose}. ${lack}")
    set(SPHEREFLOW_WITH_${part} OFF PARENT_SCOPE)
  endif()
  set(${part}_lack "${lack}" PARENT_SCOPE)
  string(TOLOWER ${part} variable)
  set(part_variables ${part_variables} ${variable} PARENT_SCOPE)
  string(APPEND part_definitions
    "  inline constexpr Part ${variable}{\"${name}\", \"${purpose}\", \"${lack}\"};\n")
  set(part_definitions "${part_definitions}" PARENT_SCOPE)
endfunction()

# A package of deal.II's Trilinos, which is there if its header is.
macro(sphereflow_trilinos_part part name purpose header)
  set(has_header OFF)
  foreach(directory IN LISTS deal_ii_includes)
    if(EXISTS "${directory}/${header}")
      set(has_header ON)
    endif()
  endforeach()
  sphereflow_part(${part} "${name}" "${purpose}" SPHEREFLOW_WITH_TRILINOS "It is part of Trilinos. ${TRILINOS_lack}"
    has_header "deal.II's Trilinos has no ${header}. Build deal.II with a Trilinos that has ${name}." ${ARGN})
endmacro()

set(public_header "")
set(part_variables "")
set(part_definitions "")
foreach(feature MPI HDF5 TRILINOS)
  set(without_${feature} "deal.II was built without it. Use one with DEAL_II_WITH_${feature}=ON.")
endforeach()

sphereflow_part(MPI MPI "runs on several ranks" DEAL_II_WITH_MPI "${without_MPI}")
sphereflow_part(HDF5 HDF5 "the output format 'hdf5'" DEAL_II_WITH_HDF5 "${without_HDF5}")

sphereflow_part(TRILINOS Trilinos "implicit schemes and analyses" DEAL_II_WITH_TRILINOS "${without_TRILINOS}")
sphereflow_trilinos_part(NOX NOX "the schemes 'ndf' and 'bdf', and nonlinear steady states" NOX.H
  DEAL_II_WITH_LAPACK "deal.II was built without LAPACK. Use one with DEAL_II_WITH_LAPACK=ON.")
sphereflow_trilinos_part(ANASAZI Anasazi "the analysis of stability" AnasaziTypes.hpp
  SPHEREFLOW_WITH_NOX "It needs NOX. ${NOX_lack}")
sphereflow_trilinos_part(LOCA LOCA "continuation" LOCA.H
  SPHEREFLOW_WITH_ANASAZI "It needs Anasazi. ${ANASAZI_lack}")
sphereflow_trilinos_part(THYRA "Thyra with Belos" "make_thyra_model()" Thyra_BelosLinearOpWithSolveFactory.hpp)
sphereflow_trilinos_part(RYTHMOS Rythmos "the scheme 'rythmos bdf'" Rythmos_ImplicitBDFStepper.hpp
  SPHEREFLOW_WITH_NOX "It needs NOX. ${NOX_lack}" SPHEREFLOW_WITH_THYRA "It needs Thyra. ${THYRA_lack}")

# VTK's own package file would look for Qt, Java and all else that any of its parts needs.
set(vtk_prefixes ${CMAKE_PREFIX_PATH} $ENV{VTK_ROOT} /usr/local /opt/homebrew /usr)
list(TRANSFORM vtk_prefixes APPEND "/include/vtk-9*" OUTPUT_VARIABLE patterns)
file(GLOB vtk_hints ${patterns})
find_path(VTK_INCLUDE_DIR vtkXMLUnstructuredGridReader.h HINTS ${vtk_hints} PATH_SUFFIXES vtk)
string(REGEX MATCH "-[0-9.]+$" vtk_suffix "${VTK_INCLUDE_DIR}")
set(has_vtk ${VTK_INCLUDE_DIR})
foreach(part IOXML IOLegacy CommonExecutionModel CommonDataModel CommonCore sys)
  find_library(VTK_${part}_LIBRARY vtk${part}${vtk_suffix} HINTS "${VTK_INCLUDE_DIR}/../../lib")
  list(APPEND SPHEREFLOW_VTK_LIBRARIES ${VTK_${part}_LIBRARY})
  if(NOT VTK_${part}_LIBRARY)
    set(has_vtk OFF)
  endif()
endforeach()
sphereflow_part(VTK VTK "reading other solvers' mesh files"
  has_vtk "VTK 9 was not found. Install it (libvtk9-dev on Debian), or set VTK_ROOT, and build again.")

find_package(LibXml2 QUIET)
sphereflow_part(XDMF XDMF "reading XDMF files"
  SPHEREFLOW_WITH_HDF5 "It needs HDF5. ${HDF5_lack}"
  LibXml2_FOUND "libxml2 was not found. Install it (libxml2-dev on Debian), and build again.")

# The Python that is named, or else the one with the packages for plots.
sphereflow_find_python(SPHEREFLOW_PLOT_PYTHON matplotlib meshio scipy)
option(SPHEREFLOW_WITH_PYTHON "Build the Python module, if pybind11 is there" ${SPHEREFLOW_IS_TOP_LEVEL})
if(SPHEREFLOW_WITH_PYTHON)
  if(NOT Python_EXECUTABLE AND SPHEREFLOW_PLOT_PYTHON)
    set(Python_EXECUTABLE "${SPHEREFLOW_PLOT_PYTHON}")
  endif()
  find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
  if(Python_FOUND)
    find_package(pybind11 2.10 QUIET CONFIG)
  endif()
  set(has_python ${pybind11_FOUND})
else()
  set(has_python ON)
endif()
sphereflow_part(PYTHON Python "the module sphereflow" has_python
  "Python 3.10 with its headers, or pybind11 2.10, was not found. Install them (python3-dev and pybind11-dev on Debian), and build again.")

# FFTW has one planner and one store of wisdom in a process, unless the library hides a copy of it.
get_filename_component(fftw_directory "${FFTW_LIBRARY}" DIRECTORY)
find_file(FFTW_ARCHIVE libfftw3.a HINTS "${fftw_directory}" NO_DEFAULT_PATH)
set(private_fftw ${FFTW_ARCHIVE} -Wl,--exclude-libs,libfftw3.a m)
if(FFTW_ARCHIVE)
  cmake_push_check_state(RESET)
  set(CMAKE_REQUIRED_QUIET ON)
  set(CMAKE_REQUIRED_FLAGS -fPIC)
  set(CMAKE_REQUIRED_INCLUDES ${FFTW_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LINK_OPTIONS -shared)
  set(CMAKE_REQUIRED_LIBRARIES ${private_fftw})
  check_c_source_compiles("#include <fftw3.h>\nint main(void) { return !fftw_plan_dft_1d(4, 0, 0, 1, 0); }"
    SPHEREFLOW_CAN_HIDE_FFTW)
  cmake_pop_check_state()
endif()
sphereflow_part(PRIVATE_FFTW "a private FFTW" "a planner apart from a host program's" SPHEREFLOW_CAN_HIDE_FFTW
  "No libfftw3.a can be hidden in a shared library here. Build FFTW with --enable-static --with-pic.")
if(SPHEREFLOW_WITH_PRIVATE_FFTW)
  set(SPHEREFLOW_FFTW_LIBRARIES ${private_fftw})
else()
  set(SPHEREFLOW_FFTW_LIBRARIES ${FFTW_LIBRARY})
endif()

list(JOIN part_variables ", " part_variables)
configure_file(include/sphereflow/config.h.in include/sphereflow/config.h @ONLY)
configure_file(source/base/parts.h.in source/base/parts.h @ONLY)
