# What `cmake --install` and the Debian package hold. Every secret is under lib/krylab-solutions,
# so that closing one folder keeps all of them from students. grader/course/project_paths.cpp knows
# this shape.

set(solutions lib/krylab-solutions)
set(config lib/cmake/krylab)

install(TARGETS krylab RUNTIME DESTINATION bin)
install(TARGETS krylab_confine krylab_checks krylab_judge krylab_support krylab_worker
  DESTINATION lib/krylab)
install(TARGETS krylab_plugin_reference krylab_plugin_tuned DESTINATION ${solutions})

# Sets `variable` to the paths of a group in contents.txt.
function(krylab_contents variable group)
  file(STRINGS cmake/contents.txt paths REGEX "^${group}:")
  string(REGEX REPLACE "${group}: *" "" paths "${paths}")
  string(REGEX REPLACE " +" ";" paths "${paths}")
  set(${variable} ${paths} PARENT_SCOPE)
endfunction()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/contents.txt)
krylab_contents(sources source)
krylab_contents(papers papers)
krylab_contents(secrets secret)
list(REMOVE_ITEM sources ${secrets})

# Handouts are made from the installed sources, so none of an earlier release may stay among them.
# The folders of the exercises are left alone: someone may have added their own.
set(replaced ${sources})
list(TRANSFORM replaced REPLACE "^exercises$" "exercises/support")
foreach(path IN LISTS replaced)
  install(CODE "file(REMOVE_RECURSE \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/share/krylab/${path}\")")
endforeach()

foreach(path IN LISTS sources papers)
  if(IS_DIRECTORY "${PROJECT_SOURCE_DIR}/${path}")
    install(DIRECTORY ${path} DESTINATION share/krylab)
  elseif(path STREQUAL "krylab")
    install(PROGRAMS ${path} DESTINATION share/krylab)
  else()
    install(FILES ${path} DESTINATION share/krylab)
  endif()
endforeach()
install(DIRECTORY ${secrets} DESTINATION ${solutions} PATTERN "course.seed*" EXCLUDE)

foreach(name common solvers tuned)
  set_target_properties(krylab_${name} PROPERTIES EXPORT_NAME ${name})
endforeach()
target_include_directories(krylab_tuned INTERFACE "$<INSTALL_INTERFACE:${solutions}>")
install(DIRECTORY common exercises DESTINATION include/krylab FILES_MATCHING PATTERN "*.hpp"
  PATTERN output EXCLUDE PATTERN toml_files EXCLUDE PATTERN sites EXCLUDE PATTERN support EXCLUDE)
install(TARGETS krylab_common EXPORT krylab-common DESTINATION lib/krylab)
install(TARGETS krylab_solvers krylab_tuned EXPORT krylab-solvers DESTINATION ${solutions})
install(EXPORT krylab-common NAMESPACE krylab:: DESTINATION ${config})
install(EXPORT krylab-solvers NAMESPACE krylab:: DESTINATION ${config})

include(CMakePackageConfigHelpers)
set(KRYLAB_USES_OPENMP OFF)
get_target_property(tuned_links krylab_tuned LINK_LIBRARIES)
if(tuned_links MATCHES OpenMP)
  set(KRYLAB_USES_OPENMP ON)
endif()
configure_file(cmake/krylab-config.cmake.in krylab-config.cmake @ONLY)
write_basic_package_version_file(krylab-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/krylab-config.cmake"
  "${PROJECT_BINARY_DIR}/krylab-config-version.cmake" DESTINATION ${config})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The krylab authors")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# krylab compiles submissions and checks at run time.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "g++, doctest-dev, zlib1g-dev, gnuplot-nox | gnuplot, fonts-dejavu-core, bubblewrap, libjs-katex, fonts-katex")
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", clang, libclang-rt-dev")
endif()
include(CPack)
