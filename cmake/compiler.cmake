# How SphereFlow's own targets are compiled.

# What code needs to use deal.II. Unlike DEAL_II_SETUP_TARGET, this leaves out deal.II's debug
# information and loop unrolling, which double the time of a build, but keeps the flags for the
# instruction set, on which the layout of its classes depends.
add_library(sphereflow_deal_ii INTERFACE)
string(REGEX MATCHALL "(^| )-(m[^ ]+|pthread|fopenmp[^ ]*)" deal_ii_flags "${DEAL_II_CXX_FLAGS}")
list(TRANSFORM deal_ii_flags STRIP)
target_compile_options(sphereflow_deal_ii INTERFACE ${deal_ii_flags})
target_compile_features(sphereflow_deal_ii INTERFACE cxx_std_17)
target_include_directories(sphereflow_deal_ii SYSTEM INTERFACE ${DEAL_II_INCLUDE_DIRS})

# deal.II has a debug and a release library, and a process that loads both crashes. So the choice
# is left to each program, by its build type; SphereFlow's library and plugins link to neither.
if(DEAL_II_BUILD_TYPE STREQUAL "DebugRelease")
  set(is_debug $<CONFIG:Debug>)
else()
  string(COMPARE EQUAL "${DEAL_II_BUILD_TYPE}" "Debug" is_debug)
endif()
if(NOT TARGET "${DEAL_II_TARGET_DEBUG}" AND NOT TARGET "${DEAL_II_TARGET_RELEASE}")
  include(${DEAL_II_TARGET_CONFIG})
endif()
if(DEAL_II_BUILD_TYPE MATCHES "Release")
  get_target_property(deal_ii_dependencies ${DEAL_II_TARGET_RELEASE} INTERFACE_LINK_LIBRARIES)
else()
  get_target_property(deal_ii_dependencies ${DEAL_II_TARGET_DEBUG} INTERFACE_LINK_LIBRARIES)
endif()
target_compile_definitions(sphereflow_deal_ii INTERFACE ${DEAL_II_USER_DEFINITIONS}
  "$<IF:${is_debug},${DEAL_II_USER_DEFINITIONS_DEBUG},${DEAL_II_USER_DEFINITIONS_RELEASE}>")
set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
target_link_libraries(sphereflow_deal_ii INTERFACE
  "$<${is_program}:$<IF:${is_debug},${DEAL_II_TARGET_DEBUG},${DEAL_II_TARGET_RELEASE}>>")

function(sphereflow_compile_own_target target)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF DEFINE_SYMBOL "")
  target_include_directories(${target} PRIVATE
    "${SphereFlow_SOURCE_DIR}/include" "${SphereFlow_SOURCE_DIR}/source")
  target_link_libraries(${target} PRIVATE sphereflow_deal_ii hwy::hwy)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic $<$<BOOL:${SPHEREFLOW_WERROR}>:-Werror>
    $<$<NOT:$<CONFIG:Debug>>:-O2> -fno-math-errno
    # Programs get this too, so that they can share the library's precompiled header.
    -fPIC)
  # deal.II lists some 200 libraries; each one that is loaded for nothing slows the start.
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(${target} PRIVATE LINKER:--as-needed)
  endif()
endfunction()

# Most of a small file's time goes into deal.II's templates, which a folder's files can share.
function(sphereflow_compile_by_folder target)
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ${SPHEREFLOW_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  foreach(file IN LISTS ARGN)
    get_filename_component(folder "${file}" DIRECTORY)
    get_filename_component(folder "${folder}" NAME)
    set_property(SOURCE "${file}" PROPERTY UNITY_GROUP "${folder}")
  endforeach()
endfunction()

function(sphereflow_compile_kernels target)
  target_compile_options(${target} PRIVATE
    $<$<NOT:$<CONFIG:Debug>>:-O3> -Wno-psabi -Wno-ignored-attributes)
  # The kernels keep vectors in arrays, which rules out the sets without a fixed width.
  target_compile_definitions(${target} PRIVATE OMPI_SKIP_MPICXX
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
endfunction()
