krylab_glob(sources *.cpp)
add_library(krylab_grader STATIC ${sources})
target_link_libraries(krylab_grader PUBLIC krylab_support krylab_plots
  PRIVATE fmt::fmt tomlplusplus::tomlplusplus LibArchive::LibArchive Threads::Threads ${CMAKE_DL_LIBS})
krylab_compile_quickly(krylab_grader)

configure_file(build_info.hpp.in "${PROJECT_BINARY_DIR}/generated/grader/build_info.hpp" @ONLY)
target_include_directories(krylab_grader PUBLIC "${PROJECT_BINARY_DIR}/generated")

if(KRYLAB_HAS_REFERENCE)
  add_subdirectory(instructor)
endif()
