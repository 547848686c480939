target_link_libraries(test_files PRIVATE krylab::toml_files)
