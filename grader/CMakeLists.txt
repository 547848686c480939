find_path(KRYLAB_XXHASH_INCLUDE xxhash.h REQUIRED)
find_library(KRYLAB_XXHASH xxhash REQUIRED)

krylab_sources(sources */*.cpp)
add_library(krylab_grader STATIC ${sources})
target_include_directories(krylab_grader SYSTEM PRIVATE "${KRYLAB_XXHASH_INCLUDE}")
target_link_libraries(krylab_grader PUBLIC krylab_support krylab_output krylab::toml_files
  PRIVATE fmt::fmt LibArchive::LibArchive Threads::Threads "${KRYLAB_XXHASH}" ${CMAKE_DL_LIBS})
krylab_compile_quickly(krylab_grader)

find_path(KRYLAB_DOCTEST_INCLUDE doctest/doctest.h REQUIRED HINTS "${doctest_DIR}/../../../include")
string(REGEX MATCH "-stdlib=[^ ]+" KRYLAB_EXTRA_FLAGS "${CMAKE_CXX_COMPILER_ARG1} ${CMAKE_CXX_FLAGS}")
if(KRYLAB_SANITIZE)
  string(APPEND KRYLAB_EXTRA_FLAGS " -fsanitize=address,undefined")
endif()
# With this, a variable that a student forgot to set gives the same mark on every run.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-ftrivial-auto-var-init=pattern KRYLAB_CAN_FILL_VARIABLES)
if(KRYLAB_CAN_FILL_VARIABLES)
  set(KRYLAB_CHECKED_FLAGS -ftrivial-auto-var-init=pattern)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  string(APPEND KRYLAB_CHECKED_FLAGS " -Wno-unused-private-field")  # skeletons use none yet
endif()
configure_file(system/build_info.hpp.in
  "${PROJECT_BINARY_DIR}/generated/grader/system/build_info.hpp" @ONLY)
target_include_directories(krylab_grader PUBLIC "${PROJECT_BINARY_DIR}/generated")
