# Find what SphereFlow needs, and name everything that is missing in one message.

set(missing "")

macro(sphereflow_require found what)
  if(NOT (${found}))
    string(APPEND missing "\n  - ${what}")
  endif()
endmacro()

find_package(deal.II 9.4 QUIET HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
sphereflow_require(deal.II_FOUND
  "deal.II 9.4 or later (libdeal.ii-dev), or -DDEAL_II_DIR=... to where it is")
if(deal.II_FOUND)
  sphereflow_require(DEAL_II_WITH_MUPARSER "a deal.II built with DEAL_II_WITH_MUPARSER, which it bundles")
  include(cmake/deal_ii.cmake)
endif()

find_package(hwy 1.0 QUIET)
sphereflow_require(hwy_FOUND "Highway 1.0 or later (libhwy-dev)")

find_package(Iconv QUIET)
sphereflow_require(Iconv_FOUND "iconv (libc6-dev)")

find_path(FFTW_INCLUDE_DIR fftw3.h)
find_library(FFTW_LIBRARY fftw3)
sphereflow_require("FFTW_LIBRARY;AND;FFTW_INCLUDE_DIR" "FFTW 3 (libfftw3-dev)")

find_path(NETCDF_INCLUDE_DIR netcdf.h)
find_library(NETCDF_LIBRARY netcdf)
sphereflow_require("NETCDF_LIBRARY;AND;NETCDF_INCLUDE_DIR" "NetCDF (libnetcdf-dev)")

find_path(UDUNITS_INCLUDE_DIR udunits2.h PATH_SUFFIXES udunits2)
find_library(UDUNITS_LIBRARY udunits2)
sphereflow_require("UDUNITS_LIBRARY;AND;UDUNITS_INCLUDE_DIR" "UDUNITS-2 (libudunits2-dev)")

find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse HINTS ${deal_ii_includes})
find_library(CHOLMOD_LIBRARY cholmod)
sphereflow_require("CHOLMOD_LIBRARY;AND;CHOLMOD_INCLUDE_DIR" "SuiteSparse's CHOLMOD (libsuitesparse-dev)")

if(missing)
  message(FATAL_ERROR "SphereFlow needs the following (Debian's names in brackets):${missing}\n")
endif()
