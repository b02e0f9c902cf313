# sphereflow-plot, the installation, the package for find_package(), and the Debian package.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/SphereFlow")
set(data_dir "${CMAKE_INSTALL_DATADIR}/sphereflow")

set(SPHEREFLOW_INSTALL_PYTHONDIR lib/python3/dist-packages CACHE STRING "Where in the prefix the Python package goes")
get_filename_component(python_dir "${SPHEREFLOW_INSTALL_PYTHONDIR}" ABSOLUTE BASE_DIR "${CMAKE_INSTALL_PREFIX}")

file(RELATIVE_PATH module_dir "${CMAKE_INSTALL_FULL_BINDIR}" "${python_dir}")
sphereflow_plot_script(for_install/sphereflow-plot "${module_dir}")
install(PROGRAMS "${PROJECT_BINARY_DIR}/for_install/sphereflow-plot" TYPE BIN)
install(DIRECTORY parameter_files DESTINATION "${data_dir}")
install(DIRECTORY python/sphereflow DESTINATION "${SPHEREFLOW_INSTALL_PYTHONDIR}" PATTERN __pycache__ EXCLUDE)
install(DIRECTORY parameter_files DESTINATION "${SPHEREFLOW_INSTALL_PYTHONDIR}/sphereflow")
if(SPHEREFLOW_WITH_PYTHON)
  file(RELATIVE_PATH library_dir "${python_dir}/sphereflow" "${CMAKE_INSTALL_FULL_LIBDIR}")
  set_target_properties(sphereflow_python PROPERTIES
    INSTALL_RPATH "${sphereflow_origin}/${library_dir}" INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS sphereflow_python LIBRARY DESTINATION "${SPHEREFLOW_INSTALL_PYTHONDIR}/sphereflow")
endif()

# The program finds the library from its own place, so the prefix can be moved.
file(RELATIVE_PATH library_dir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(sphereflow_program PROPERTIES INSTALL_RPATH "${sphereflow_origin}/${library_dir}")
set_target_properties(sphereflow sphereflow_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
set_target_properties(sphereflow_deal_ii PROPERTIES EXPORT_NAME deal_ii)
install(TARGETS sphereflow sphereflow_deal_ii EXPORT SphereFlowTargets)
install(TARGETS sphereflow_program EXPORT SphereFlowProgram)
install(DIRECTORY include/sphereflow "${PROJECT_BINARY_DIR}/include/sphereflow" TYPE INCLUDE
  FILES_MATCHING PATTERN *.h)
install(FILES README.md CONTRIBUTING.md CITATION.cff LICENSE TYPE DOC)
install(DIRECTORY doc TYPE DOC)

install(EXPORT SphereFlowTargets NAMESPACE SphereFlow:: DESTINATION "${package_dir}")
install(EXPORT SphereFlowProgram DESTINATION "${package_dir}")
configure_package_config_file(cmake/SphereFlowConfig.cmake.in for_install/SphereFlowConfig.cmake
  INSTALL_DESTINATION "${package_dir}")
write_basic_package_version_file(for_install/SphereFlowConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/for_install/SphereFlowConfig.cmake"
  "${PROJECT_BINARY_DIR}/for_install/SphereFlowConfigVersion.cmake"
  cmake/sphereflow_add_test.cmake
  cmake/sphereflow_fast_linker.cmake
  cmake/sphereflow_run_test.cmake
  DESTINATION "${package_dir}")

if(SPHEREFLOW_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME sphereflow)
  set(CPACK_PACKAGE_CONTACT "The SphereFlow project")
  set(CPACK_PACKAGE_DESCRIPTION "The program, the library with its headers, the Python package, and sphereflow-plot.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libdeal.ii-dev, python3-matplotlib, python3-meshio, python3-scipy")
  if(SPHEREFLOW_WITH_PYTHON)
    math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
      ", python3-numpy, python3 (>= 3.${Python_VERSION_MINOR}), python3 (<< 3.${next_minor})")
  endif()
  include(CPack)
endif()
