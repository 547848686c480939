target_link_libraries(test_files PRIVATE krylab::site_file)
