# How SphereFlow's own targets are compiled.

include(cmake/sphereflow_fast_linker.cmake)
sphereflow_link_programs_fast(sphereflow_deal_ii)

# ccache needs these settings for precompiled headers, and to add no run of the preprocessor.
find_program(SPHEREFLOW_CCACHE ccache)
if(SPHEREFLOW_CCACHE AND SPHEREFLOW_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER
    env CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros "${SPHEREFLOW_CCACHE}")
endif()

# In a search path, this word stands for the folder of the file that has the path.
set(sphereflow_origin $ORIGIN)
if(APPLE)
  set(sphereflow_origin @loader_path)
endif()

function(sphereflow_compile_own_target target)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF DEFINE_SYMBOL "")
  target_include_directories(${target} PRIVATE
    "${SphereFlow_SOURCE_DIR}/include" "${SphereFlow_SOURCE_DIR}/source"
    "${SphereFlow_BINARY_DIR}/include" "${SphereFlow_BINARY_DIR}/source")
  target_link_libraries(${target} PRIVATE sphereflow_deal_ii hwy::hwy)
  # Without this, the JSON parser of Boost 1.73 and 1.74 prints a complaint about itself.
  target_compile_definitions(${target} PRIVATE BOOST_BIND_GLOBAL_PLACEHOLDERS)
  target_compile_definitions(${target} PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic $<$<BOOL:${SPHEREFLOW_WERROR}>:-Werror>
    $<$<NOT:$<CONFIG:Debug>>:-O2> -fno-math-errno
    # Programs get this too, so that they can share the library's precompiled header.
    -fPIC)
  # Each library that is loaded for nothing slows the start.
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(${target} PRIVATE LINKER:--as-needed
      $<$<BOOL:${SPHEREFLOW_LINK_WITH_MOLD}>:-fuse-ld=mold>)
  endif()
endfunction()

# Starting a program is mostly the dynamic linker's search for 380,000 symbols, through the libraries
# in the order in which they are named. So name early those of deal.II's that it finds most symbols in.
# METIS keeps its place before gmsh, which may have a copy of it.
function(sphereflow_hasten_start target)
  set(crowded "metis|gmsh|TK[A-Za-z0-9]+")
  if(SPHEREFLOW_WITH_THYRA)
    string(APPEND crowded "|trilinos_(belos|tpetra|kokkoskernels)")
  endif()
  sphereflow_gather(libraries ${deal_ii_target} LINK_LIBRARIES)
  list(REMOVE_DUPLICATES libraries)
  list(FILTER libraries INCLUDE REGEX "/lib(${crowded})[.]so$")
  if(libraries AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    list(JOIN libraries "," libraries)
    target_link_libraries(${target} PRIVATE
      "-Wl,--push-state,--no-as-needed,$<TARGET_LINKER_FILE:${deal_ii_library}>,${libraries},--pop-state")
  endif()
endfunction()

# Most of a small file's time goes into deal.II's templates, which a folder's files can share.
function(sphereflow_compile_by_folder target)
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ${SPHEREFLOW_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  foreach(file IN LISTS ARGN)
    get_filename_component(folder "${file}" DIRECTORY)
    file(RELATIVE_PATH folder "${SphereFlow_SOURCE_DIR}" "${folder}")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_property(SOURCE "${file}" PROPERTY UNITY_GROUP "${group}")
  endforeach()
endfunction()

function(sphereflow_compile_kernels target)
  # Also in a debug build: they have no assertions, and would be a hundred times slower.
  target_compile_options(${target} PRIVATE -O3 -Wno-psabi -Wno-ignored-attributes)
  # The kernels keep vectors in arrays, which rules out the sets without a fixed width. All others
  # are compiled whatever the flags say, so that 'portable' is always there. That one is scalar code,
  # since Highway's emulated vectors give 0 for a division by zero.
  target_compile_definitions(${target} PRIVATE HWY_COMPILE_ALL_ATTAINABLE HWY_BROKEN_EMU128=1
    "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_SCALAR))")
endfunction()
