# What a wheel has besides the Python files: the module, the library, the program and the shipped cases.

if(NOT SPHEREFLOW_WITH_PYTHON)
  message(FATAL_ERROR "A wheel needs the Python module. ${PYTHON_lack}")
endif()
# A wheel cannot hold links, so the library has only the name by which it is loaded.
get_target_property(soversion sphereflow SOVERSION)
set_target_properties(sphereflow PROPERTIES VERSION ${soversion})
set_target_properties(sphereflow sphereflow_program sphereflow_python PROPERTIES
  INSTALL_RPATH "${sphereflow_origin}" INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS sphereflow sphereflow_program sphereflow_python
  RUNTIME DESTINATION sphereflow LIBRARY DESTINATION sphereflow NAMELINK_SKIP)
install(DIRECTORY parameter_files DESTINATION sphereflow)
