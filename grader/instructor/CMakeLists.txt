# Everything that a handout does without, which includes all that is specific to Linux.
find_package(nlohmann_json REQUIRED)
find_library(SECCOMP_LIBRARY seccomp REQUIRED)

krylab_glob(sources *.cpp */*.cpp)
add_library(krylab_instructor STATIC ${sources})
target_link_libraries(krylab_instructor PUBLIC krylab_grader
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus LibArchive::LibArchive)
krylab_compile_quickly(krylab_instructor)
