target_link_libraries(test_tuned PRIVATE krylab::tuned)
add_dependencies(test_tuned krylab_toolbox_reference krylab_toolbox_tuned)
target_compile_options(test_tuned PRIVATE -Wno-psabi)
