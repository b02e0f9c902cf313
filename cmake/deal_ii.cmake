# All that differs between the CMake packages of deal.II's versions. This gives
#   sphereflow_deal_ii    a target with what code needs to use deal.II
#   deal_ii_includes      its include directories
#   deal_ii_library       the target of its library, by the build type
#   deal_ii_dependencies  the libraries that deal.II links to

if(NOT TARGET "${DEAL_II_TARGET_DEBUG}" AND NOT TARGET "${DEAL_II_TARGET_RELEASE}")
  include(${DEAL_II_TARGET_CONFIG})
endif()

# A property of an imported target, and of all that it links to.
function(sphereflow_gather result target property)
  set(values "")
  set(queue ${target})
  set(seen "")
  while(queue)
    list(POP_FRONT queue next)
    if(TARGET "${next}" AND NOT next IN_LIST seen)
      list(APPEND seen ${next})
      get_property(own TARGET ${next} PROPERTY INTERFACE_${property})
      get_property(linked TARGET ${next} PROPERTY INTERFACE_LINK_LIBRARIES)
      list(APPEND values ${own})
      list(APPEND queue ${linked})
    endif()
  endwhile()
  set(${result} "${values}" PARENT_SCOPE)
endfunction()

if(DEAL_II_BUILD_TYPE MATCHES "Release")
  set(deal_ii_target ${DEAL_II_TARGET_RELEASE})
else()
  set(deal_ii_target ${DEAL_II_TARGET_DEBUG})
endif()
get_property(deal_ii_dependencies TARGET ${deal_ii_target} PROPERTY INTERFACE_LINK_LIBRARIES)

# Version 9.4 describes itself in variables, and later ones in their imported targets.
if(DEAL_II_VERSION VERSION_LESS 9.5)
  set(deal_ii_includes ${DEAL_II_INCLUDE_DIRS})
  foreach(build DEBUG RELEASE)
    set(deal_ii_definitions_${build} ${DEAL_II_USER_DEFINITIONS} ${DEAL_II_USER_DEFINITIONS_${build}})
  endforeach()
  set(deal_ii_options "")
  set(deal_ii_standard "")
else()
  sphereflow_gather(deal_ii_includes ${deal_ii_target} INCLUDE_DIRECTORIES)
  list(REMOVE_DUPLICATES deal_ii_includes)
  foreach(build DEBUG RELEASE)
    sphereflow_gather(deal_ii_definitions_${build} "${DEAL_II_TARGET_${build}}" COMPILE_DEFINITIONS)
  endforeach()
  sphereflow_gather(deal_ii_options ${deal_ii_target} COMPILE_OPTIONS)
  sphereflow_gather(deal_ii_standard ${deal_ii_target} COMPILE_FEATURES)
endif()
if(DEAL_II_CXX_FLAGS MATCHES "-std=[a-z]+\\+\\+2([0a])")
  list(APPEND deal_ii_standard cxx_std_20)
elseif(DEAL_II_CXX_FLAGS MATCHES "-std=[a-z]+\\+\\+2" AND cxx_std_23 IN_LIST CMAKE_CXX_COMPILE_FEATURES)
  list(APPEND deal_ii_standard cxx_std_23)
endif()

# Unlike DEAL_II_SETUP_TARGET, this leaves out deal.II's debug information and loop unrolling, which
# double the time of a build, but keeps the flags on which the layout of its classes depends.
string(REGEX MATCHALL "(^| )-(m[^ ]+|pthread|fopenmp[^ ]*|stdlib=[^ ]+|D_GLIBCXX[^ ]+)"
  deal_ii_flags "${DEAL_II_CXX_FLAGS}")
list(TRANSFORM deal_ii_flags STRIP)

# deal.II has a debug and a release library, and a process that loads both crashes. So the choice
# is left to each program, by its build type; SphereFlow's library and plugins link to neither.
if(DEAL_II_BUILD_TYPE STREQUAL "DebugRelease")
  set(is_debug $<CONFIG:Debug>)
else()
  string(COMPARE EQUAL "${DEAL_II_BUILD_TYPE}" "Debug" is_debug)
endif()
set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)

add_library(sphereflow_deal_ii INTERFACE)
target_include_directories(sphereflow_deal_ii SYSTEM INTERFACE ${deal_ii_includes})
target_compile_features(sphereflow_deal_ii INTERFACE cxx_std_17 ${deal_ii_standard})
target_compile_options(sphereflow_deal_ii INTERFACE ${deal_ii_flags} ${deal_ii_options})
target_compile_definitions(sphereflow_deal_ii INTERFACE
  "$<${is_debug}:${deal_ii_definitions_DEBUG}>" "$<$<NOT:${is_debug}>:${deal_ii_definitions_RELEASE}>")
set(deal_ii_library "$<IF:${is_debug},${DEAL_II_TARGET_DEBUG},${DEAL_II_TARGET_RELEASE}>")
target_link_libraries(sphereflow_deal_ii INTERFACE "$<${is_program}:${deal_ii_library}>")
list(FILTER deal_ii_flags INCLUDE REGEX "^-(pthread|fopenmp|stdlib)")
target_link_options(sphereflow_deal_ii INTERFACE ${deal_ii_flags}
  "$<$<AND:$<PLATFORM_ID:Darwin>,$<NOT:${is_program}>>:LINKER:-undefined,dynamic_lookup>")
