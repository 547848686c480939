krylab_glob(sources *.cpp)
add_library(krylab_common STATIC ${sources})
add_library(krylab::common ALIAS krylab_common)
target_compile_features(krylab_common PUBLIC cxx_std_20)
target_include_directories(krylab_common PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:include/krylab>")
