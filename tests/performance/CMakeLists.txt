# Our side of the benchmarks; the scripts here add the peers.
add_library(peak_kernels OBJECT peak_kernels.cc)
sphereflow_compile_own_target(peak_kernels)
sphereflow_compile_kernels(peak_kernels)
target_include_directories(peak_kernels PRIVATE .)

sphereflow_add_test_program(sphereflow_benchmark benchmark.cc $<TARGET_OBJECTS:peak_kernels>)
target_precompile_headers(sphereflow_benchmark REUSE_FROM sphereflow)

add_executable(empty_program EXCLUDE_FROM_ALL empty_program.cc)
sphereflow_compile_own_target(empty_program)
add_custom_target(benchmark_programs DEPENDS sphereflow_benchmark empty_program)
