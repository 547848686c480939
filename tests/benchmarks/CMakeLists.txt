# The comparison with PETSc, hypre and Eigen. The script `peers` builds and runs it.
find_package(benchmark REQUIRED)
find_package(Eigen3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc)
pkg_check_modules(MPI REQUIRED IMPORTED_TARGET mpi-c)
find_path(HYPRE_INCLUDE_DIR HYPRE.h PATH_SUFFIXES hypre REQUIRED)
find_library(HYPRE_LIBRARY HYPRE REQUIRED)

krylab_glob(sources *.cpp)
add_executable(peers ${sources})
target_include_directories(peers SYSTEM PRIVATE "${HYPRE_INCLUDE_DIR}")
target_compile_definitions(peers PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_compile_options(peers PRIVATE -Wno-psabi)
target_link_libraries(peers PRIVATE krylab_exports krylab::tuned benchmark::benchmark CLI11::CLI11
  Eigen3::Eigen fmt::fmt PkgConfig::PETSC PkgConfig::MPI "${HYPRE_LIBRARY}" ${CMAKE_DL_LIBS})
