# sphereflow_add_test(NAME <name> PARAMETER_FILE <file>
#                     [SET "Subsection/Name=value"...]
#                     [BOUNDS <column> <low> <high>...]
#                     [REFERENCE <output directory or parameter file> TOLERANCE <x>]
#                     [COMMAND <target or program> <argument>... RESULT <file>...
#                      [TOLERANCE <x>] [RATE <r>]]
#                     [REQUIRE "pressure_l2 rate > 1.8"...]
#                     [COMPARE_OPTIONS <option of sphereflow compare>...])
#
# Add a CTest test that runs the parameter file. It passes if the run ends well and
#   BOUNDS     each column of the last row of `statistics` is within its two numbers;
#   REFERENCE  the run's velocity is within TOLERANCE of the reference's, in relative L2;
#   COMMAND    your solver runs, and its RESULT is within TOLERANCE of the run. Several files
#              are its results on finer and finer meshes: the finest is within TOLERANCE, and
#              the error falls at RATE at least between the last two;
#   REQUIRE    each comparison meets these, as in `sphereflow compare --require`. A comparison
#              needs a TOLERANCE, a RATE or a REQUIRE.
# Input paths are relative to the current source directory. The test works in <name>/ of the
# current binary directory, and RESULT is relative to that. RESULT is removed before COMMAND runs,
# or, if it is elsewhere, renamed to RESULT.earlier.
function(sphereflow_add_test)
  set(single NAME PARAMETER_FILE REFERENCE TOLERANCE RATE)
  set(multiple SET BOUNDS COMMAND RESULT REQUIRE COMPARE_OPTIONS)
  cmake_parse_arguments(PARSE_ARGV 0 test "" "${single}" "${multiple}")

  list(LENGTH test_BOUNDS n_bounds)
  math(EXPR n_left_over "${n_bounds} % 3")
  if(NOT test_NAME OR NOT test_PARAMETER_FILE OR test_UNPARSED_ARGUMENTS OR n_left_over)
    message(FATAL_ERROR "sphereflow_add_test needs NAME and PARAMETER_FILE, and BOUNDS in threes. "
      "It did not understand: ${test_UNPARSED_ARGUMENTS}")
  endif()
  if(test_KEYWORDS_MISSING_VALUES MATCHES "REFERENCE|TOLERANCE|RATE|REQUIRE|COMMAND|RESULT|BOUNDS")
    message(FATAL_ERROR "sphereflow_add_test(${test_NAME}): ${CMAKE_MATCH_0} has no value, "
      "so the test would not check it.")
  endif()
  if(NOT DEFINED test_TOLERANCE AND NOT DEFINED test_REQUIRE
      AND (DEFINED test_REFERENCE OR (DEFINED test_RESULT AND NOT DEFINED test_RATE)))
    message(FATAL_ERROR "sphereflow_add_test(${test_NAME}): a comparison needs a TOLERANCE or a REQUIRE.")
  endif()
  list(LENGTH test_RESULT n_results)
  if(DEFINED test_RATE AND n_results LESS 2)
    message(FATAL_ERROR "sphereflow_add_test(${test_NAME}): a RATE needs two RESULT files or more.")
  endif()
  if("${test_REFERENCE}${test_RESULT}" STREQUAL ""
      AND (DEFINED test_TOLERANCE OR DEFINED test_REQUIRE OR DEFINED test_COMMAND))
    message(FATAL_ERROR "sphereflow_add_test(${test_NAME}): name a REFERENCE or a RESULT to compare.")
  endif()

  foreach(path test_PARAMETER_FILE test_REFERENCE)
    if(DEFINED ${path})
      get_filename_component(${path} "${${path}}" ABSOLUTE)
    endif()
  endforeach()
  if(DEFINED test_COMMAND)
    list(GET test_COMMAND 0 program)
    if(TARGET "${program}")
      string(REGEX REPLACE "^[^;]+(.*)" "$<TARGET_FILE:${program}>\\1" test_COMMAND "${test_COMMAND}")
    endif()
  endif()

  # The arguments go through a file, where brackets keep every character as it is.
  set(directory "${CMAKE_CURRENT_BINARY_DIR}/${test_NAME}")
  set(script "set(sphereflow [====[$<TARGET_FILE:SphereFlow::program>]====])\n")
  foreach(key IN LISTS single multiple)
    string(APPEND script "set(test_${key} [====[${test_${key}}]====])\n")
  endforeach()
  string(APPEND script "include([====[${CMAKE_CURRENT_FUNCTION_LIST_DIR}/sphereflow_run_test.cmake]====])\n")
  file(GENERATE OUTPUT "${directory}/test.cmake" CONTENT "${script}")
  file(MAKE_DIRECTORY "${directory}")
  add_test(NAME "${test_NAME}" COMMAND "${CMAKE_COMMAND}" -P test.cmake WORKING_DIRECTORY "${directory}")
endfunction()
