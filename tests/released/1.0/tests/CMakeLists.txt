# deal.II's own test driver: it runs each .prm file here, and compares the screen with the
# .output file of the same name.
find_package(deal.II REQUIRED)
get_target_property(program SphereFlow::program ALIASED_TARGET)
set(TEST_TARGET SphereFlow::program)
if(program)
  set(TEST_TARGET ${program})
endif()
DEAL_II_PICKUP_TESTS()
