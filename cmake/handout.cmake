# Gets a student's folder ready. The handout may have been unpacked over earlier ones.

file(STRINGS internal/edition KRYLAB_EDITION_FILES ENCODING UTF-8)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS internal/edition)

function(krylab_move file place)
  cmake_path(GET place PARENT_PATH folder)
  file(MAKE_DIRECTORY "${PROJECT_SOURCE_DIR}/${folder}")
  file(RENAME "${PROJECT_SOURCE_DIR}/${file}" "${PROJECT_SOURCE_DIR}/${place}")
endfunction()

# The student may have changed it, so it is kept. The ending stops a grader from taking an old
# skeleton for their work.
function(krylab_set_aside file)
  krylab_move("${file}" ".krylab/replaced/${file}.old")
endfunction()

function(krylab_remove_if_empty folder)
  krylab_glob_once(files "${folder}/*")
  if(NOT files)
    file(REMOVE_RECURSE "${PROJECT_SOURCE_DIR}/${folder}")
  endif()
endfunction()

# Release 1 had no internal/. Its files are moved out of the student's way, and theirs are left.
function(krylab_tidy_release_1)
  set(patterns checks.cpp exercise.toml exports.cpp main.cpp recorded.bin skeleton/*)
  list(TRANSFORM patterns PREPEND "exercises/[0-9][0-9]-*/")
  krylab_glob_once(files ${patterns})
  foreach(file IN LISTS files)
    if(EXISTS "${PROJECT_SOURCE_DIR}/internal/${file}")
      krylab_set_aside("${file}")
    else()  # the new handout stops before this exercise, which goes on working
      krylab_move("${file}" "internal/${file}")
    endif()
  endforeach()

  krylab_glob_once(files packages.txt cmake/install-packages cmake/settings.cmake
    cli/CMakeLists.txt cli/*.[ch]pp common/*.cpp exercises/CMakeLists.txt exercises/support/*.cpp
    grader/CMakeLists.txt grader/*.[ch]pp grader/*.hpp.in
    plots/CMakeLists.txt plots/*.[ch]pp plots/studies/*.[ch]pp)
  list(REMOVE_ITEM files ${KRYLAB_EDITION_FILES})
  foreach(file IN LISTS files ITEMS cmake/edition)  # the mark goes last, in case this is interrupted
    krylab_set_aside("${file}")
  endforeach()

  krylab_glob_once(skeletons "exercises/[0-9][0-9]-*/skeleton")
  foreach(folder IN LISTS skeletons ITEMS cli cmake grader plots/studies plots)
    krylab_remove_if_empty("${folder}")
  endforeach()
endfunction()

# A handout keeps the files to edit under skeleton/, so that unpacking it overwrites no work.
function(krylab_place_skeletons)
  krylab_glob_once(originals internal/exercises/*/skeleton/*)
  foreach(original IN LISTS originals)
    string(REGEX REPLACE "^internal/(.*)/skeleton/" "\\1/" copy "${original}")
    cmake_path(ABSOLUTE_PATH copy)
    cmake_path(GET copy PARENT_PATH folder)
    if(IS_DIRECTORY "${folder}" AND NOT EXISTS "${copy}")
      file(COPY_FILE "${PROJECT_SOURCE_DIR}/${original}" "${copy}")
    endif()
  endforeach()
endfunction()

if(EXISTS "${PROJECT_SOURCE_DIR}/cmake/edition")
  krylab_tidy_release_1()
endif()
krylab_place_skeletons()
