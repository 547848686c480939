# How far an answer can be trusted, what to do about it, and the solver `auto`. It is for krylab's
# own use, and is not installed as a library.
krylab_sources(sources *.cpp)
add_library(krylab_accuracy STATIC ${sources})
target_link_libraries(krylab_accuracy PUBLIC krylab::common)
target_compile_options(krylab_accuracy PRIVATE -O1)
krylab_compile_in_batches(krylab_accuracy)
