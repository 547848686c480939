# The grader links these with each submission and each judge, so they are built once.
krylab_sources(sources support/protocol/*.cpp support/running/*.cpp)
add_library(krylab_support STATIC ${sources})
target_link_libraries(krylab_support PUBLIC krylab::common)

krylab_sources(sources support/checks/*.cpp)
add_library(krylab_checks STATIC ${sources})
target_link_libraries(krylab_checks PUBLIC krylab_support doctest::doctest)
set_source_files_properties(support/checks/listener.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(krylab_worker STATIC support/programs/worker_main.cpp)
target_link_libraries(krylab_worker PUBLIC krylab_support)
add_library(krylab_judge STATIC support/programs/judge_main.cpp)
target_link_libraries(krylab_judge PUBLIC krylab_checks)

foreach(library checks judge support worker)
  krylab_compile_quickly(krylab_${library})
endforeach()
# A probe runs for every value that a student's code touches.
set_source_files_properties(support/running/probes.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)

# For debuggers and IDEs: checks-NN-name and experiment-NN-name, built only on request. The
# program does not use them; it compiles an exercise when it needs it.
krylab_glob(descriptions [0-9]*/exercise.toml)
foreach(description IN LISTS descriptions)
  cmake_path(GET description PARENT_PATH id)
  set(folder "${PROJECT_SOURCE_DIR}/exercises/${id}")
  if(NOT IS_DIRECTORY "${folder}" OR NOT id MATCHES "^[A-Za-z0-9_.+-]+$")
    continue()  # deleted, or a copy such as "02-cg (backup)", which cannot name a target
  endif()
  file(READ "${description}" keys)
  string(REGEX MATCH "(^|\n)[ \t]*file *=[^A-Za-z0-9_]*([A-Za-z0-9_]+[.]cpp)" file "${keys}")
  add_library(exercise-${id} STATIC EXCLUDE_FROM_ALL "${folder}/${CMAKE_MATCH_2}")
  target_include_directories(exercise-${id} PUBLIC "${folder}")
  target_link_libraries(exercise-${id} PUBLIC krylab_support)
  target_compile_options(exercise-${id} PRIVATE -Wno-unused-parameter -Werror=return-type
    $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-unused-private-field>)
  string(REGEX MATCHALL "(^|\n)[ \t]*(uses|may_call) *=[^]]*" lines "${keys}")
  string(REGEX MATCHALL "[0-9]+-[a-z0-9-]+" earlier "${lines}")
  set(uses)
  foreach(other IN LISTS earlier)
    if(TARGET exercise-${other} AND NOT exercise-${other} IN_LIST uses)
      list(APPEND uses exercise-${other})
    endif()
  endforeach()
  target_link_libraries(exercise-${id} PUBLIC ${uses})

  add_library(exports-${id} OBJECT EXCLUDE_FROM_ALL "${id}/exports.cpp")
  target_link_libraries(exports-${id} PUBLIC exercise-${id})
  list(TRANSFORM uses REPLACE "^exercise-" "exports-")
  add_executable(experiment-${id} EXCLUDE_FROM_ALL "${id}/main.cpp")
  target_link_libraries(experiment-${id} PRIVATE exports-${id} ${uses})

  add_executable(checks-${id} EXCLUDE_FROM_ALL "${id}/checks.cpp"
    support/programs/direct_main.cpp)
  target_link_libraries(checks-${id} PRIVATE exports-${id} ${uses} krylab_checks)
  set(recording "${CMAKE_CURRENT_SOURCE_DIR}/${id}/recorded.bin")
  if(KRYLAB_HAS_REFERENCE)
    set(recording "${CMAKE_CURRENT_BINARY_DIR}/${id}.recorded.bin")
    add_custom_target(record-${id} COMMAND krylab record ${id} --out "${recording}" VERBATIM)
    add_dependencies(checks-${id} record-${id})
    add_library(hidden-checks-${id} OBJECT EXCLUDE_FROM_ALL "../reference/${id}/hidden_checks.cpp")
    target_link_libraries(hidden-checks-${id} PRIVATE krylab_checks)
  endif()
  if(EXISTS "${PROJECT_SOURCE_DIR}/reference/${id}/figures.cpp")
    add_library(figures-${id} OBJECT EXCLUDE_FROM_ALL "../reference/${id}/figures.cpp")
    target_link_libraries(figures-${id} PRIVATE exercise-${id})
  endif()
  target_compile_definitions(checks-${id} PRIVATE "KRYLAB_RECORDING=\"${recording}\"")
  set_target_properties(checks-${id} experiment-${id} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endforeach()
