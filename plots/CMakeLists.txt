krylab_sources(sources */*.cpp)
add_library(krylab_plots STATIC ${sources})
target_link_libraries(krylab_plots PUBLIC krylab_accuracy krylab_output PRIVATE fmt::fmt)
krylab_compile_quickly(krylab_plots)
if(KRYLAB_HEADERS_ONLY)
  return()
endif()

find_package(benchmark REQUIRED)
target_link_libraries(krylab_plots PRIVATE benchmark::benchmark)
target_compile_definitions(krylab_plots PRIVATE KRYLAB_HAS_BENCHMARK)

# Homebrew has no gnuplot-iostream.
find_path(KRYLAB_GNUPLOT_IOSTREAM gnuplot-iostream.h)
find_library(KRYLAB_BOOST_IOSTREAMS boost_iostreams)
if(KRYLAB_GNUPLOT_IOSTREAM AND KRYLAB_BOOST_IOSTREAMS)
  target_include_directories(krylab_plots SYSTEM PRIVATE "${KRYLAB_GNUPLOT_IOSTREAM}")
  target_link_libraries(krylab_plots PRIVATE "${KRYLAB_BOOST_IOSTREAMS}")
  set_source_files_properties(gnuplot/draw.cpp
    PROPERTIES COMPILE_DEFINITIONS KRYLAB_HAS_GNUPLOT_IOSTREAM)
else()
  message(STATUS "gnuplot-iostream or Boost.Iostreams is missing, so gnuplot gets a plain pipe")
endif()
