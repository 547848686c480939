# Each folder of *_test.cpp files is one program. `./krylab selftest` builds and runs them all.

find_package(rapidcheck QUIET)
if(NOT rapidcheck_FOUND)
  message(STATUS "RapidCheck is not installed, so the tests are left out")
  return()
endif()
include(doctest)
find_package(nlohmann_json REQUIRED)

krylab_glob(sources support/*.cpp)
add_library(krylab_test_support STATIC EXCLUDE_FROM_ALL ${sources})
target_link_libraries(krylab_test_support
  PUBLIC krylab_instructor krylab::solvers doctest::doctest rapidcheck fmt::fmt
  PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(krylab_test_support PRIVATE "KRYLAB_PROGRAM=\"$<TARGET_FILE:krylab>\"")
target_compile_definitions(krylab_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
krylab_compile_quickly(krylab_test_support)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_custom_target(tests)
krylab_glob(files */*_test.cpp */*/*_test.cpp)
set(folders)
foreach(file IN LISTS files)
  cmake_path(GET file PARENT_PATH folder)
  list(APPEND folders "${folder}")
endforeach()
list(REMOVE_DUPLICATES folders)

foreach(folder IN LISTS folders)
  string(REPLACE "/" "_" program "test_${folder}")
  krylab_glob(sources "${folder}/*_test.cpp")
  add_executable(${program} EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(${program} PRIVATE krylab_test_support)
  krylab_compile_quickly(${program})
  add_dependencies(${program} krylab krylab_plugin_reference krylab_plugin_tuned)
  add_dependencies(tests ${program})

  doctest_discover_tests(${program} TEST_PREFIX "${folder}: " ADD_LABELS 1
    PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 1800)

  # A folder that needs more libraries or other tests says so in its own link.cmake.
  include("${folder}/link.cmake" OPTIONAL)
endforeach()
