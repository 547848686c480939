target_link_libraries(${program} PRIVATE krylab::tuned)
target_compile_options(${program} PRIVATE -Wno-psabi)
