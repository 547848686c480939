krylab_sources(sources *.cpp)
add_library(krylab_common STATIC ${sources})
add_library(krylab::common ALIAS krylab_common)
target_compile_features(krylab_common PUBLIC cxx_std_20)
target_include_directories(krylab_common PUBLIC
  "$<BUILD_INTERFACE:${KRYLAB_INTERNAL_DIR}>" "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>"
  "$<INSTALL_INTERFACE:include/krylab>")

# Only gzip.cpp calls zlib, so a program that reads no matrix file links without it.
find_package(ZLIB REQUIRED)
target_link_libraries(krylab_common PRIVATE ZLIB::ZLIB)
krylab_compile_in_batches(krylab_common)
set_source_files_properties(gzip.cpp matrix_market_read.cpp matrix_market_write.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

find_package(tomlplusplus QUIET)
if(tomlplusplus_FOUND)
  krylab_sources(sources toml_files/*.cpp)
  add_library(krylab_toml_files STATIC ${sources})
  add_library(krylab::toml_files ALIAS krylab_toml_files)
  target_link_libraries(krylab_toml_files PUBLIC krylab::common)
  if(KRYLAB_HEADERS_ONLY)
    target_include_directories(krylab_toml_files SYSTEM PRIVATE
      "$<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>")
  else()
    target_link_libraries(krylab_toml_files PRIVATE tomlplusplus::tomlplusplus)
  endif()
  krylab_compile_quickly(krylab_toml_files)
endif()
