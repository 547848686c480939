# Text for people: pages, tables, the terminal. It is for krylab's own use, and is not installed as
# a library.
krylab_sources(sources *.cpp)
add_library(krylab_output STATIC ${sources})
target_link_libraries(krylab_output PUBLIC krylab::common PRIVATE fmt::fmt)
krylab_compile_quickly(krylab_output)
