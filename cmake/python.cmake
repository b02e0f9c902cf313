# sphereflow_find_python(VARIABLE MODULE...): the first Python on the path that has the modules.
# A pyenv or a virtual environment often hides the system's, which has the distribution's packages.
function(sphereflow_find_python variable)
  if(${variable})
    return()
  endif()
  string(REPLACE ":" ";" folders "$ENV{PATH}")
  list(JOIN ARGN ", " modules)
  foreach(folder IN LISTS folders)
    execute_process(COMMAND "${folder}/python3" -c "import ${modules}"
      RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
    if(status EQUAL 0)
      set(${variable} "${folder}/python3" CACHE FILEPATH "A Python with ${modules}" FORCE)
      return()
    endif()
  endforeach()
  message(STATUS "SphereFlow: no Python has all of ${modules}")
  set(${variable}_MODULES "${modules}" PARENT_SCOPE)
endfunction()
