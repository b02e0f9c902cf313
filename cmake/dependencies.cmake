# Find what SphereFlow needs, and name everything that is missing in one message.

set(missing "")

macro(sphereflow_require found what)
  if(NOT ${found})
    string(APPEND missing "\n  - ${what}")
  endif()
endmacro()

find_package(deal.II 9.4 QUIET HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
sphereflow_require(deal.II_FOUND
  "deal.II 9.4 or later (libdeal.ii-dev), or -DDEAL_II_DIR=... to where it is")
if(deal.II_FOUND)
  foreach(feature MPI MUPARSER TBB TRILINOS ZLIB)
    sphereflow_require(DEAL_II_WITH_${feature} "a deal.II built with DEAL_II_WITH_${feature}")
  endforeach()
  foreach(header NOX.H LOCA.H AnasaziTypes.hpp Thyra_BelosLinearOpWithSolveFactory.hpp)
    find_file(SPHEREFLOW_${header} ${header} HINTS ${DEAL_II_INCLUDE_DIRS})
    sphereflow_require(SPHEREFLOW_${header} "the Trilinos package of ${header} (trilinos-all-dev)")
  endforeach()
  find_file(SPHEREFLOW_RYTHMOS Rythmos_ImplicitBDFStepper.hpp HINTS ${DEAL_II_INCLUDE_DIRS})
endif()

find_package(hwy 1.0 QUIET)
sphereflow_require(hwy_FOUND "Highway 1.0 or later (libhwy-dev)")

# The headers come with deal.II's Boost.
find_library(BOOST_PROGRAM_OPTIONS_LIBRARY boost_program_options)
sphereflow_require(BOOST_PROGRAM_OPTIONS_LIBRARY "Boost.Program_options (libboost-program-options-dev)")

find_path(FFTW_INCLUDE_DIR fftw3.h)
find_library(FFTW_LIBRARY fftw3)
sphereflow_require(FFTW_LIBRARY "FFTW 3 (libfftw3-dev)")

find_path(NETCDF_INCLUDE_DIR netcdf.h)
find_library(NETCDF_LIBRARY netcdf)
sphereflow_require(NETCDF_LIBRARY "NetCDF (libnetcdf-dev)")

find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse HINTS ${DEAL_II_INCLUDE_DIRS})
find_library(CHOLMOD_LIBRARY cholmod)
sphereflow_require(CHOLMOD_LIBRARY "SuiteSparse's CHOLMOD (libsuitesparse-dev)")

if(missing)
  message(FATAL_ERROR "SphereFlow needs the following (Debian's names in brackets):${missing}\n")
endif()

if(NOT SPHEREFLOW_RYTHMOS)
  set(SPHEREFLOW_WITH_RYTHMOS OFF)
endif()

# VTK's own package file would look for Qt, Java and all else that any of its parts needs.
if(SPHEREFLOW_WITH_VTK)
  file(GLOB vtk_hints /usr/include/vtk-9* /usr/local/include/vtk-9* $ENV{VTK_ROOT}/include/vtk-9*)
  find_path(VTK_INCLUDE_DIR vtkXMLUnstructuredGridReader.h HINTS ${vtk_hints})
  string(REGEX MATCH "-[0-9.]+$" vtk_suffix "${VTK_INCLUDE_DIR}")
  foreach(part IOXML IOLegacy CommonExecutionModel CommonDataModel CommonCore sys)
    find_library(VTK_${part}_LIBRARY vtk${part}${vtk_suffix} HINTS $ENV{VTK_ROOT}/lib)
    list(APPEND SPHEREFLOW_VTK_LIBRARIES ${VTK_${part}_LIBRARY})
    if(NOT VTK_INCLUDE_DIR OR NOT VTK_${part}_LIBRARY)
      set(SPHEREFLOW_WITH_VTK OFF)
    endif()
  endforeach()
endif()

find_package(LibXml2 QUIET)
if(NOT LibXml2_FOUND OR NOT DEAL_II_WITH_HDF5)
  set(SPHEREFLOW_WITH_XDMF OFF)
endif()

message(STATUS "SphereFlow: the scheme 'rythmos bdf' is ${SPHEREFLOW_WITH_RYTHMOS}")
message(STATUS "SphereFlow: reading VTU files is ${SPHEREFLOW_WITH_VTK}")
message(STATUS "SphereFlow: reading XDMF files is ${SPHEREFLOW_WITH_XDMF}")
