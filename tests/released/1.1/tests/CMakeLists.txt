# deal.II's own test driver: it runs each .prm file here, and compares the screen with the
# .output file of the same name.
find_program(NUMDIFF_EXECUTABLE numdiff HINTS ${NUMDIFF_DIR} $ENV{NUMDIFF_DIR} PATH_SUFFIXES bin)
if(NOT NUMDIFF_EXECUTABLE)
  message(STATUS "The tests in tests/ are left out, since deal.II's driver needs numdiff")
  return()
endif()

find_package(deal.II REQUIRED)
get_target_property(TEST_TARGET SphereFlow::program ALIASED_TARGET)
DEAL_II_PICKUP_TESTS()
