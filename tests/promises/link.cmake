# It is not built with the tests, so that a broken promise fails one test and leaves the others.
add_executable(released_declarations EXCLUDE_FROM_ALL promises/release-1/declarations.cpp)
target_link_libraries(released_declarations PRIVATE krylab_checks krylab::toml_files krylab::tuned)
target_compile_options(released_declarations PRIVATE -O0 -w)
set(name "promises: every released declaration still compiles and links")
add_test(NAME "${name}"
  COMMAND "${CMAKE_COMMAND}" --build "${PROJECT_BINARY_DIR}" --target released_declarations)
set_tests_properties("${name}" PROPERTIES LABELS quick)
