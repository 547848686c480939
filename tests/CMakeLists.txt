# Each folder of *_test.cpp files is one program. `./krylab selftest` builds and runs them all.
find_package(rapidcheck QUIET)
if(NOT rapidcheck_FOUND)
  message(STATUS "RapidCheck is not installed, so the tests are left out")
  return()
endif()
include(doctest)

krylab_glob(sources support/*.cpp)
add_library(krylab_test_support STATIC EXCLUDE_FROM_ALL ${sources})
target_link_libraries(krylab_test_support
  PUBLIC krylab_instructor krylab::solvers doctest::doctest rapidcheck fmt::fmt)
target_compile_definitions(krylab_test_support PRIVATE "KRYLAB_PROGRAM=\"$<TARGET_FILE:krylab>\"")
target_compile_definitions(krylab_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
krylab_compile_quickly(krylab_test_support)

add_custom_target(tests)
krylab_glob(files */*_test.cpp)
foreach(file IN LISTS files)
  cmake_path(GET file PARENT_PATH folder)
  cmake_path(GET folder FILENAME suite)
  if(NOT TARGET test_${suite})
    add_executable(test_${suite} EXCLUDE_FROM_ALL)
    target_link_libraries(test_${suite} PRIVATE krylab_test_support)
    krylab_compile_quickly(test_${suite})
    add_dependencies(test_${suite} krylab krylab_toolbox_reference)
    add_dependencies(tests test_${suite})
    doctest_discover_tests(test_${suite} TEST_PREFIX "${suite}: " ADD_LABELS 0
      PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 1200)
    # A suite that needs more libraries says so in its own link.cmake.
    include("${folder}/link.cmake" OPTIONAL)
  endif()
  target_sources(test_${suite} PRIVATE "${file}")
endforeach()
