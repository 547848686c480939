# Compiler settings, and the helpers that each folder's CMakeLists.txt uses.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

# The build tree has the shape of an installation, so the program finds its parts the same way.
set(KRYLAB_LIBRARY_DIR "${PROJECT_BINARY_DIR}/lib/krylab")
set(KRYLAB_SOLUTIONS_DIR "${PROJECT_BINARY_DIR}/lib/krylab-solutions")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${KRYLAB_LIBRARY_DIR}")

option(KRYLAB_WERROR "Treat warnings as errors" OFF)
option(KRYLAB_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

# Designated initialisers leave members at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion
  -Wno-missing-field-initializers -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # GCC bug 105651: false alarms on std::string's operator+
endif()
if(KRYLAB_WERROR)
  add_compile_options(-Werror)
endif()
if(KRYLAB_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# A Linux distribution compiles its C++ libraries for libstdc++, and code for libc++ cannot link with
# them. Such a build takes fmt and toml++ as headers, and does without Boost and Google Benchmark.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  include(CheckCXXSymbolExists)
  check_cxx_symbol_exists(_LIBCPP_VERSION version KRYLAB_HEADERS_ONLY)
endif()
if(KRYLAB_HEADERS_ONLY)
  add_compile_definitions(FMT_HEADER_ONLY)
endif()

# Sets `variable` to the files that match the patterns, relative to the current folder.
function(krylab_glob_once variable)
  list(TRANSFORM ARGN PREPEND "/")
  string(REGEX REPLACE "([][*?])" "[\\1]" here "${CMAKE_CURRENT_SOURCE_DIR}")
  list(TRANSFORM ARGN PREPEND "${here}")
  file(GLOB files ${krylab_glob_flags} RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

# The same, repeated before each build, so that a new file needs no edit to any list.
function(krylab_glob variable)
  set(krylab_glob_flags CONFIGURE_DEPENDS)
  krylab_glob_once(files ${ARGN})
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

# The same for the sources of a target. A handout is unpacked over earlier ones, whose files stay
# behind, so there it takes only those that internal/edition lists.
function(krylab_sources variable)
  krylab_glob(files ${ARGN})
  file(RELATIVE_PATH here "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  foreach(file IN LISTS files)
    if(DEFINED KRYLAB_EDITION_FILES AND NOT "${here}/${file}" IN_LIST KRYLAB_EDITION_FILES)
      list(REMOVE_ITEM files "${file}")
    endif()
  endforeach()
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

# Most of the time for a small file goes into the standard library's templates, so a target's files
# are compiled as one batch. .ci/build-singly checks that this hides nothing.
option(KRYLAB_UNITY "Compile the files of a target as one batch" ON)
function(krylab_compile_in_batches target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${KRYLAB_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# For code with no hot loop. Not optimising it more than halves its compile time.
function(krylab_compile_quickly target)
  target_compile_options(${target} PRIVATE -O0)
  krylab_compile_in_batches(${target})
endfunction()
