cmake_minimum_required(VERSION 3.25)
project(deft VERSION 0.2.0 LANGUAGES CXX DESCRIPTION "A differential evolution framework")

option(DEFT_PROGRAM "Build the program deft, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(DEFT_PYTHON "Build the Python package, which needs nanobind" OFF)
option(DEFT_MPI "Let the program run under mpirun, if MPI is found" ON)
option(DEFT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(DEFT_BENCHMARKS "Build the benchmarks, which need pagmo" OFF)
option(DEFT_FUZZERS "Build the libFuzzer targets, which need Clang" OFF)
option(DEFT_UNITY "Compile each folder as one file, which is quicker" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion
                    -Wnon-virtual-dtor -Woverloaded-virtual -Wold-style-cast)

# The build tree has the layout of an installation, so the program finds its files in one way.
set(DEFT_PLUGIN_DIR lib/deft)
set(DEFT_CONFIG_DIR share/deft)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
include(framework/cmake/configs.cmake)

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)

# Three vector targets on x86: AVX-512, AVX2 and the baseline. The kernels keep vectors in arrays,
# which Arm's sizeless ones do not allow.
add_library(deft_highway INTERFACE)
target_link_libraries(deft_highway INTERFACE PkgConfig::highway)
target_compile_definitions(deft_highway INTERFACE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")

include(framework/cmake/sources.cmake)
add_subdirectory(framework)
add_subdirectory(plugins)
include(framework/cmake/package.cmake)
if(DEFT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DEFT_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()
