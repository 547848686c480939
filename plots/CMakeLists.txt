krylab_glob(sources *.cpp)
add_library(krylab_plots STATIC ${sources})
target_link_libraries(krylab_plots PUBLIC krylab::common PRIVATE fmt::fmt)
krylab_compile_quickly(krylab_plots)
