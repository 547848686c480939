# Each verb's file enrols itself. A handout has no instructor/ folder.
krylab_glob(sources *.cpp instructor/*.cpp)
add_executable(krylab ${sources})
target_link_libraries(krylab PRIVATE krylab_grader krylab_plots krylab::site_file CLI11::CLI11 fmt::fmt)
krylab_compile_quickly(krylab)
set_target_properties(krylab PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
if(TARGET krylab_instructor)
  target_link_libraries(krylab PRIVATE krylab_instructor)
endif()
