set(SPHEREFLOW_DATA_DIR "" CACHE PATH
  "A folder with public/ wind files and reference/ solutions; tests that need it are skipped without")

option(SPHEREFLOW_TEST_NEIGHBOURS "Also test with Chromium, and with NGSolve and pip, which need PyPI" OFF)

find_package(GTest)
if(NOT GTest_FOUND)
  message(STATUS "SphereFlow: no tests without GoogleTest (libgtest-dev)")
  return()
endif()


# No load on a machine comes near this limit in seconds, which only ends a test that hangs.
set(hang_guard 7200)

function(sphereflow_add_test_program target)
  add_executable(${target} ${ARGN})
  sphereflow_compile_own_target(${target})
  target_link_libraries(${target} PRIVATE sphereflow)
endfunction()

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cc)
if(NOT SPHEREFLOW_WITH_THYRA OR NOT SPHEREFLOW_WITH_NOX)
  list(FILTER unit_sources EXCLUDE REGEX "/thyra_model[.]cc$")
endif()
if(NOT SPHEREFLOW_WITH_ANASAZI)
  list(FILTER unit_sources EXCLUDE REGEX "/leading_subspace[.]cc$")
endif()
sphereflow_add_test_program(unit_tests ${unit_sources})
# Most of a file's time goes into deal.II's headers, so all files are compiled as one.
set_target_properties(unit_tests PROPERTIES UNITY_BUILD ${SPHEREFLOW_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(unit_tests PRIVATE unit)
target_precompile_headers(unit_tests PRIVATE unit/support.h)
target_link_libraries(unit_tests PRIVATE GTest::gtest_main)
set_property(SOURCE unit/support.cc APPEND PROPERTY
  COMPILE_DEFINITIONS TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
# The unit tests run in only a few parts, since each start has to load deal.II.
foreach(part RANGE 3)
  add_test(NAME unit.part_${part} COMMAND unit_tests --gtest_brief=1)
  set_tests_properties(unit.part_${part} PROPERTIES
    TIMEOUT ${hang_guard} ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${part};OPENBLAS_NUM_THREADS=1")
endforeach()

# The parsers are compiled again under the address and undefined-behaviour sanitizers.
set(parsers base/text discretization/global_grid io/checkpoints/checkpoint io/checkpoints/checkpoint_format
  io/files/text_file io/meshes/gmsh_file io/tables/coefficient_file io/tables/point_file io/tables/table_header
  io/tables/table_reader parameters/formulas/formula parameters/formulas/formula_syntax parameters/parameter_syntax)
list(TRANSFORM parsers REPLACE ".+" "${PROJECT_SOURCE_DIR}/source/\\0.cc")
sphereflow_add_test_program(parser_tests parsers/properties.cc ${parsers})
set_target_properties(parser_tests PROPERTIES UNITY_BUILD ${SPHEREFLOW_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
set_property(SOURCE parsers/properties.cc PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
target_compile_options(parser_tests PRIVATE ${sanitizers} -O0 -D_GLIBCXX_ASSERTIONS)
target_link_options(parser_tests PRIVATE ${sanitizers})
target_link_libraries(parser_tests PRIVATE GTest::gtest_main)
add_test(NAME parsers COMMAND parser_tests)
set_tests_properties(parsers PROPERTIES TIMEOUT ${hang_guard})

# The target 'fuzzer' compiles the parsers with Clang, whichever compiler has built the rest.
add_library(fuzz_entry OBJECT EXCLUDE_FROM_ALL parsers/fuzz.cc)
sphereflow_compile_own_target(fuzz_entry)
find_program(SPHEREFLOW_CLANG clang++)
if(SPHEREFLOW_CLANG AND SPHEREFLOW_WITH_XDMF)
  set(fuzzed base/record io/meshes/frames io/tables/table io/meshes/xdmf_document io/meshes/xdmf_file)
  list(TRANSFORM fuzzed REPLACE ".+" "${PROJECT_SOURCE_DIR}/source/\\0.cc")
  list(FILTER parsers EXCLUDE REGEX "/(formula|global_grid|gmsh_file)[.]cc$")
  add_custom_target(fuzzer COMMAND_EXPAND_LISTS VERBATIM DEPENDS sphereflow
    COMMAND "${SPHEREFLOW_CLANG}" -std=c++17 -O1 -gline-tables-only -w -fsanitize=fuzzer ${sanitizers}
      -D_GLIBCXX_ASSERTIONS "-D$<JOIN:$<TARGET_PROPERTY:sphereflow,COMPILE_DEFINITIONS>,;-D>"
      "-I$<JOIN:$<TARGET_PROPERTY:sphereflow,INCLUDE_DIRECTORIES>,;-I>"
      "${CMAKE_CURRENT_SOURCE_DIR}/parsers/fuzz.cc" ${parsers} ${fuzzed} -o fuzz
      -Wl,--copy-dt-needed-entries,-rpath,$<TARGET_FILE_DIR:sphereflow>
      $<TARGET_LINKER_FILE:sphereflow> $<TARGET_LINKER_FILE:${deal_ii_library}>)
endif()

# test_host.py runs this program, which has its own MPI, threads and FFTW.
find_library(FFTW_THREADS_LIBRARY fftw3_threads HINTS "${fftw_directory}")
if(FFTW_THREADS_LIBRARY)
  sphereflow_add_test_program(host host/host.cc)
  target_precompile_headers(host REUSE_FROM sphereflow)
  target_include_directories(host SYSTEM PRIVATE ${FFTW_INCLUDE_DIR})
  target_link_libraries(host PRIVATE ${FFTW_THREADS_LIBRARY} ${FFTW_LIBRARY} hwy::hwy)
else()
  message(STATUS "SphereFlow: no test of a host program without FFTW's library for threads")
endif()

set(tutorial "${PROJECT_SOURCE_DIR}/doc/tutorial")
foreach(file plugins/odd_names.cc plugins/trial_terms.cc "${tutorial}/quadratic_drag.cc" "${tutorial}/csv_format.cc")
  get_filename_component(name "${file}" NAME_WE)
  add_library(test_${name} MODULE "${file}")
  set_target_properties(test_${name} PROPERTIES OUTPUT_NAME ${name})
  sphereflow_compile_own_target(test_${name})
  target_link_libraries(test_${name} PRIVATE sphereflow)
  target_precompile_headers(test_${name} REUSE_FROM sphereflow)
endforeach()

# The tests preload these libraries. The second needs the GNU C library.
include(CheckSymbolExists)
check_symbol_exists(__GLIBC__ features.h SPHEREFLOW_HAS_GLIBC)
foreach(name no_locks warm_start)
  if(name STREQUAL "no_locks" OR SPHEREFLOW_HAS_GLIBC)
    add_library(${name} MODULE plugins/${name}.cc)
    sphereflow_compile_own_target(${name})
    target_link_libraries(${name} PRIVATE ${CMAKE_DL_LIBS})
  endif()
endforeach()

add_subdirectory(performance)

# pytest tests the program from outside.
sphereflow_find_python(SPHEREFLOW_TEST_PYTHON h5py matplotlib meshio netCDF4 pytest scipy sympy vtkmodules xarray)
if(NOT SPHEREFLOW_TEST_PYTHON)
  # Tests that cannot run have not passed.
  add_test(NAME program.pytest COMMAND "${CMAKE_COMMAND}" -E echo
    "The tests of the program need a python3 with ${SPHEREFLOW_TEST_PYTHON_MODULES}. Install them, and run CMake again.")
  set_tests_properties(program.pytest PROPERTIES WILL_FAIL ON)
  return()
endif()

add_subdirectory(headers)

# A start of Python and of the program costs seconds, so a CTest test is a whole folder of program/, apart from
# these paths in it. They take long, or need something of their own.
set(apart cmake/test_install.py runs/error_control)
set(neighbours cmake/test_wheel.py python/test_ngsolve.py verification/report/test_browser.py)
file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/program" program/test_*.py)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
set(paths ${folders} ${apart})
if(SPHEREFLOW_TEST_NEIGHBOURS)
  list(APPEND paths ${neighbours})
endif()

foreach(path IN LISTS paths)
  set(ignored ${apart} ${neighbours})
  list(FILTER ignored INCLUDE REGEX "^${path}/")
  list(TRANSFORM ignored PREPEND "--ignore=${CMAKE_CURRENT_SOURCE_DIR}/program/")
  # The name of cmake/test_install.py is program.cmake.install.
  string(REGEX REPLACE "test_([a-z0-9_]+)[.]py$" "\\1" name "${path}")
  string(REPLACE "/" "." name "program.${name}")
  add_test(NAME ${name} COMMAND "${SPHEREFLOW_TEST_PYTHON}" -B -m pytest -q --tb=short
    ${ignored} "${CMAKE_CURRENT_SOURCE_DIR}/program/${path}")
  set_tests_properties(${name} PROPERTIES TIMEOUT ${hang_guard}
    ENVIRONMENT "SPHEREFLOW_BUILD=${PROJECT_BINARY_DIR};SPHEREFLOW_DATA_DIR=${SPHEREFLOW_DATA_DIR};OPENBLAS_NUM_THREADS=1"
    SKIP_REGULAR_EXPRESSION "(^|\n)[0-9]+ skipped in")
endforeach()

# The longest tests go first, so that no core is left idle at the end.
set_tests_properties(program.cmake.install program.verification PROPERTIES COST 150)
set_tests_properties(program.io program.cmake program.parameters program.python PROPERTIES COST 60)
set_tests_properties(program.runs program.runs.error_control PROPERTIES COST 40)
set_tests_properties(parsers program.base program.parameter_files program.problem program.terms PROPERTIES COST 20)
if(SPHEREFLOW_TEST_NEIGHBOURS)
  set_tests_properties(program.cmake.wheel PROPERTIES COST 600)
endif()
