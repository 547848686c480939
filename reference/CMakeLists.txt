# krylab::solvers holds every exercise's solution: the file that is named after its header.
add_library(krylab_solvers STATIC)
add_library(krylab::solvers ALIAS krylab_solvers)
target_link_libraries(krylab_solvers PUBLIC krylab::common)
krylab_glob(headers ../exercises/[0-9]*/*.hpp)
foreach(header IN LISTS headers)
  cmake_path(ABSOLUTE_PATH header NORMALIZE)
  cmake_path(GET header STEM stem)
  cmake_path(GET header PARENT_PATH folder)
  cmake_path(GET folder FILENAME exercise)
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${exercise}/${stem}.cpp")
    target_sources(krylab_solvers PRIVATE "${exercise}/${stem}.cpp")
    target_include_directories(krylab_solvers PUBLIC "$<BUILD_INTERFACE:${folder}>"
      "$<INSTALL_INTERFACE:include/krylab/exercises/${exercise}>")
  endif()
endforeach()

add_subdirectory(tuned)

if(NOT KRYLAB_PROGRAM)
  return()
endif()

krylab_glob(exports ../exercises/[0-9]*/exports.cpp)
add_library(krylab_exports OBJECT ${exports})
target_link_libraries(krylab_exports PUBLIC krylab::solvers krylab_support)
target_compile_options(krylab_exports PRIVATE -O0)

# The program holds no solution. It loads NAME.so for `--with NAME`.
function(krylab_add_plugin name)
  add_library(krylab_plugin_${name} MODULE
    "${PROJECT_SOURCE_DIR}/exercises/support/programs/plugin.cpp")
  target_link_libraries(krylab_plugin_${name} PRIVATE krylab_exports ${ARGN})
  set_target_properties(krylab_plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name} SUFFIX .so
    LIBRARY_OUTPUT_DIRECTORY "${KRYLAB_SOLUTIONS_DIR}")
  target_compile_options(krylab_plugin_${name} PRIVATE -O0)
endfunction()

krylab_add_plugin(reference)
krylab_add_plugin(tuned krylab::tuned)
target_sources(krylab_plugin_tuned PRIVATE tuned/exports.cpp)
