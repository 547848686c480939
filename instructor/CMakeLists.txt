# Everything that a handout does without, which includes all that is specific to Linux.
find_package(nlohmann_json REQUIRED)
find_library(SECCOMP_LIBRARY seccomp REQUIRED)
find_library(MD4C_LIBRARY md4c REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc i18n)

# Starts before every compiler and worker, so it links with as little as it can.
krylab_sources(sources sandbox/launcher/*.cpp)
add_executable(krylab_confine ${sources})
target_include_directories(krylab_confine PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(krylab_confine PRIVATE "${SECCOMP_LIBRARY}")
target_compile_options(krylab_confine PRIVATE -fno-sanitize=all)
target_link_options(krylab_confine PRIVATE -fno-sanitize=all)
set_target_properties(krylab_confine PROPERTIES
  OUTPUT_NAME krylab-confine RUNTIME_OUTPUT_DIRECTORY "${KRYLAB_LIBRARY_DIR}")
krylab_compile_quickly(krylab_confine)

krylab_sources(sources */*.cpp)
add_library(krylab_instructor STATIC ${sources})
target_link_libraries(krylab_instructor PUBLIC krylab_grader krylab_plots
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json LibArchive::LibArchive ICU::uc ICU::i18n
  "${MD4C_LIBRARY}")
add_dependencies(krylab_instructor krylab_confine)
krylab_compile_quickly(krylab_instructor)

# The pages' scripts and styles become part of the program. KaTeX is read when it is needed.
set(KRYLAB_KATEX_DIR /usr/share/javascript/katex CACHE PATH "Has katex.min.js, katex.min.css and fonts/")
foreach(part exports/marking_verdicts.js exports/marking_page.js exports/marking_page.css
    sheets/sheet.js sheets/sheet.css)
  string(MAKE_C_IDENTIFIER "${part}" variable)
  file(READ ${part} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${part})
endforeach()
configure_file(exports/page_parts.hpp.in
  "${PROJECT_BINARY_DIR}/generated/instructor/exports/page_parts.hpp" @ONLY)
target_include_directories(krylab_instructor PRIVATE "${PROJECT_BINARY_DIR}/generated")
