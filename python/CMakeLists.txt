# The package in the build directory, where PYTHONPATH=build/python finds it, and sphereflow-plot.

file(GLOB_RECURSE package_files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
  sphereflow/*.py sphereflow/*.pyi sphereflow/py.typed)
if(CMAKE_CURRENT_BINARY_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  set(package_files "")
endif()
foreach(file IN LISTS package_files)
  get_filename_component(folder "${CMAKE_CURRENT_BINARY_DIR}/${file}" DIRECTORY)
  file(MAKE_DIRECTORY "${folder}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/${file}" "${CMAKE_CURRENT_BINARY_DIR}/${file}" SYMBOLIC)
endforeach()
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/parameter_files" "${CMAKE_CURRENT_BINARY_DIR}/sphereflow/parameter_files" SYMBOLIC)

# sphereflow_plot_script(FILE MODULE_DIR): the second is relative to the first, or absolute.
function(sphereflow_plot_script file module_dir)
  set(python "${SPHEREFLOW_PLOT_PYTHON}")
  if(NOT python)
    set(python "/usr/bin/env python3")
  endif()
  configure_file("${PROJECT_SOURCE_DIR}/python/sphereflow-plot.in" "${file}" @ONLY)
endfunction()
sphereflow_plot_script("${PROJECT_BINARY_DIR}/sphereflow-plot" "${CMAKE_CURRENT_SOURCE_DIR}")

# What a user of the checkout needs.
add_custom_target(sphereflow_products DEPENDS sphereflow_program)
if(SPHEREFLOW_WITH_PYTHON)
  add_dependencies(sphereflow_products sphereflow_python)
endif()
