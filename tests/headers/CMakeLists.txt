# The examples in the comments of the public headers are compiled, so that none can go stale.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/*.h")
add_custom_command(OUTPUT examples.cc VERBATIM DEPENDS extract_examples.py ${headers}
  COMMAND "${SPHEREFLOW_TEST_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/extract_examples.py" examples.cc ${headers})
add_library(header_examples OBJECT examples.cc)
sphereflow_compile_own_target(header_examples)
# The examples are never run, so making their code would only cost time.
target_compile_options(header_examples PRIVATE -O0)
