# Gets a student's folder ready. The handout may have been unpacked over earlier ones.

file(STRINGS internal/edition KRYLAB_EDITION_FILES ENCODING UTF-8)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS internal/edition)

function(krylab_copy file place)
  cmake_path(GET place PARENT_PATH folder)
  file(MAKE_DIRECTORY "${PROJECT_SOURCE_DIR}/${folder}")
  file(COPY_FILE "${PROJECT_SOURCE_DIR}/${file}" "${PROJECT_SOURCE_DIR}/${place}")
endfunction()

# The student may have changed it, so it is kept, beside any earlier copy. The ending stops a grader
# from taking an old skeleton for their work.
function(krylab_set_aside file)
  set(place ".krylab/replaced/${file}.old")
  while(EXISTS "${PROJECT_SOURCE_DIR}/${place}")
    string(APPEND place ".old")
  endwhile()
  krylab_copy("${file}" "${place}")
  file(REMOVE "${PROJECT_SOURCE_DIR}/${file}")
endfunction()

function(krylab_remove_if_empty folder)
  krylab_glob_once(files "${folder}/*")
  if(NOT files)
    file(REMOVE_RECURSE "${PROJECT_SOURCE_DIR}/${folder}")
  endif()
endfunction()

# Moves the checks, the experiment and the skeleton out of an exercise's folder.
function(krylab_tidy_exercise folder)
  set(patterns checks.cpp exercise.toml exports.cpp main.cpp recorded.bin skeleton/*)
  list(TRANSFORM patterns PREPEND "${folder}/")
  krylab_glob_once(files ${patterns})
  foreach(file IN LISTS files)
    if(NOT EXISTS "${PROJECT_SOURCE_DIR}/internal/${file}")
      krylab_copy("${file}" "internal/${file}")  # the new handout stops before this exercise
    endif()
    krylab_set_aside("${file}")
  endforeach()
  krylab_remove_if_empty("${folder}/skeleton")
endfunction()

# Release 1 had no internal/. Its files are moved out of the student's way, and theirs are left.
function(krylab_tidy_release_1)
  krylab_glob_once(folders "exercises/[0-9][0-9]-*")
  list(FILTER folders INCLUDE REGEX "^exercises/[A-Za-z0-9_.+-]+$")
  set(exercise "none")
  foreach(folder IN LISTS folders)
    # A student's copy, such as 02-cg-old, follows its original in this list.
    string(FIND "${folder}" "${exercise}" at)
    if(at EQUAL 0 AND NOT EXISTS "${PROJECT_SOURCE_DIR}/internal/${folder}")
      continue()
    endif()
    set(exercise "${folder}")
    krylab_tidy_exercise("${folder}")
  endforeach()

  file(STRINGS internal/cmake/release-1-sources.txt files REGEX "^[^#]")
  list(REMOVE_ITEM files ${KRYLAB_EDITION_FILES})
  foreach(file IN LISTS files ITEMS cmake/edition)  # the mark goes last, in case this is interrupted
    if(EXISTS "${PROJECT_SOURCE_DIR}/${file}")
      krylab_set_aside("${file}")
    endif()
  endforeach()
  foreach(folder cli cmake grader plots/studies plots)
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
