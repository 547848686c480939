# The grader links these with each submission, so they are built once.
add_library(krylab_support STATIC support/exports.cpp support/message.cpp)
target_link_libraries(krylab_support PUBLIC krylab::common)
