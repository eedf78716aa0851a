find_package(Boost REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(yaml-cpp REQUIRED)
pkg_check_modules(muparser REQUIRED IMPORTED_TARGET muparser)

# Only an explicit multiply-add is fused, so every vector target rounds alike. The other two flags
# change no value; they let loops with comparisons become vector code.
set(arithmetic_flags -ffp-contract=off -fno-trapping-math -fopenmp-simd)

# Code that runs once a command, where a short build is worth more than speed.
file(GLOB cold_sources CONFIGURE_DEPENDS
  cli/*.cpp cluster/*.cpp config/*.cpp conformance/*.cpp data/*.cpp registry/*.cpp report/*.cpp
  support/*.cpp task/*.cpp tuning/*.cpp)
set_source_files_properties(${cold_sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

# libdeft: the public headers, and all that it takes to load an algorithm and run it.
file(GLOB library_sources CONFIGURE_DEPENDS
  config/*.cpp core/*.cpp engine/*.cpp registry/*.cpp search/*.cpp support/*.cpp)
add_library(deft_core SHARED ${library_sources})
set_target_properties(deft_core PROPERTIES OUTPUT_NAME deft EXPORT_NAME core SOVERSION 1)
target_include_directories(deft_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE .)
target_compile_features(deft_core PUBLIC cxx_std_20)
target_compile_options(deft_core PRIVATE ${arithmetic_flags} -fno-semantic-interposition)
target_link_options(deft_core PRIVATE LINKER:-Bsymbolic-functions)
target_compile_definitions(deft_core PRIVATE BOOST_DLL_USE_STD_FS
  DEFT_PLUGIN_DIR="${DEFT_PLUGIN_DIR}" DEFT_CONFIG_DIR="${DEFT_CONFIG_DIR}")
target_link_libraries(deft_core PRIVATE deft_highway Boost::headers fmt::fmt
  nlohmann_json::nlohmann_json PkgConfig::muparser TBB::tbb yaml-cpp ${CMAKE_DL_LIBS})

# deft::deft is for a program that minimises, and deft::plugin for a plugin.
foreach(name deft plugin)
  add_library(deft_${name} INTERFACE)
  add_library(deft::${name} ALIAS deft_${name})
  set_target_properties(deft_${name} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(deft_${name} INTERFACE deft_core)
endforeach()
add_dependencies(deft_deft deft_plugins)
target_compile_options(deft_plugin INTERFACE ${arithmetic_flags})

install(TARGETS deft_core deft_deft deft_plugin EXPORT deft DESTINATION lib)
install(DIRECTORY include/ DESTINATION include)
if(NOT DEFT_PROGRAM)
  return()
endif()

find_package(CLI11 REQUIRED)
find_package(CURL REQUIRED)
find_package(LibArchive REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(SQLite3 REQUIRED)

# What the program adds. Like all headers outside include/, these may change with any release.
file(GLOB host_sources CONFIGURE_DEPENDS
  analysis/*.cpp conformance/*.cpp data/*.cpp experiment/*.cpp report/*.cpp task/*.cpp tuning/*.cpp)
add_library(deft_host STATIC ${host_sources})
target_include_directories(deft_host PUBLIC .)
target_compile_definitions(deft_host PUBLIC DEFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(deft_host
  PUBLIC deft::plugin fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE Boost::headers CURL::libcurl LibArchive::LibArchive OpenSSL::Crypto PkgConfig::muparser
          SQLite::SQLite3 TBB::tbb)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp cluster/*.cpp)
add_executable(deft_cli ${cli_sources})
add_executable(deft::program ALIAS deft_cli)
set_target_properties(deft_cli PROPERTIES
  OUTPUT_NAME deft EXPORT_NAME program INSTALL_RPATH $ORIGIN/../lib)
target_link_libraries(deft_cli PRIVATE deft_host CLI11::CLI11)
add_dependencies(deft_cli deft_plugins)
install(TARGETS deft_cli EXPORT deft DESTINATION bin)

if(DEFT_MPI)
  pkg_check_modules(mpi IMPORTED_TARGET ompi-c)
  if(mpi_FOUND)
    set_property(SOURCE cluster/network.cpp PROPERTY COMPILE_DEFINITIONS DEFT_WITH_MPI OMPI_SKIP_MPICXX)
    target_link_libraries(deft_cli PRIVATE PkgConfig::mpi)
  endif()
endif()
