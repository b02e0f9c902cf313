# The default linker takes most of a minute for each program, since deal.II lists some 200 libraries.
# So the programs that link to a target get mold, if it is there and the project has chosen no linker.
function(sphereflow_link_programs_fast target)
  option(SPHEREFLOW_FAST_LINKER "Link the programs that use SphereFlow with mold, if it is there" ON)
  if(NOT SPHEREFLOW_FAST_LINKER OR NOT CMAKE_CXX_COMPILER_LOADED OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux"
      OR CMAKE_LINKER_TYPE OR "${CMAKE_EXE_LINKER_FLAGS} ${CMAKE_CXX_FLAGS}" MATCHES "-fuse-ld")
    return()
  endif()
  include(CheckLinkerFlag)
  set(CMAKE_REQUIRED_QUIET ON)
  check_linker_flag(CXX -fuse-ld=mold SPHEREFLOW_LINK_WITH_MOLD)
  if(SPHEREFLOW_LINK_WITH_MOLD)
    # An installed package asks again, since the machine that uses it may have no mold.
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_OPTIONS
      "$<BUILD_INTERFACE:$<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-fuse-ld=mold>>")
  endif()
endfunction()
