find_package(Boost REQUIRED)
find_package(CLI11 REQUIRED)
find_package(CURL REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(SQLite3 REQUIRED)
find_package(TBB REQUIRED)
find_package(yaml-cpp REQUIRED)
pkg_check_modules(muparser REQUIRED IMPORTED_TARGET muparser)

# libdeft: the public headers and the little code behind them. Plugins link to this alone.
add_library(deft SHARED
  core/bounds.cpp core/distributions.cpp core/group.cpp core/random.cpp core/strategy.cpp
  core/trials.cpp core/vector_target.cpp)
add_library(deft::deft ALIAS deft)
set_target_properties(deft PROPERTIES SOVERSION 1)
target_include_directories(deft PUBLIC include PRIVATE .)
target_compile_features(deft PUBLIC cxx_std_20)
# Only an explicit multiply-add is fused, so every vector target rounds alike. The other two flags
# change no value; they let loops with comparisons become vector code.
target_compile_options(deft PUBLIC -ffp-contract=off -fno-trapping-math -fopenmp-simd)
target_link_libraries(deft PRIVATE fmt::fmt deft_highway)

# The host. Its headers are private, and may change with any release.
file(GLOB host_sources CONFIGURE_DEPENDS
  analysis/*.cpp config/*.cpp data/*.cpp engine/*.cpp experiment/*.cpp registry/*.cpp
  report/*.cpp support/*.cpp)
add_library(deft_host STATIC ${host_sources})
target_include_directories(deft_host PUBLIC .)
target_compile_definitions(deft_host
  PUBLIC DEFT_VERSION="${PROJECT_VERSION}"
  PRIVATE BOOST_DLL_USE_STD_FS)
target_link_libraries(deft_host
  PUBLIC deft fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE Boost::headers CURL::libcurl LibArchive::LibArchive OpenSSL::Crypto PkgConfig::muparser
          SQLite::SQLite3 TBB::tbb yaml-cpp ${CMAKE_DL_LIBS})

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(deft_cli ${cli_sources})
set_target_properties(deft_cli PROPERTIES OUTPUT_NAME deft INSTALL_RPATH $ORIGIN/../lib)
target_compile_definitions(deft_cli PRIVATE
  DEFT_PLUGIN_DIR="${DEFT_PLUGIN_DIR}" DEFT_CONFIG_DIR="${DEFT_CONFIG_DIR}")
target_link_libraries(deft_cli PRIVATE deft_host CLI11::CLI11)
add_dependencies(deft_cli deft_plugins)

# Most of the host runs once a command, where a short build is worth more than fast code.
list(FILTER host_sources EXCLUDE REGEX "/(analysis|engine|experiment)/[^/]*$")
set_source_files_properties(${host_sources} ${cli_sources} PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

install(TARGETS deft_cli DESTINATION bin)
install(TARGETS deft DESTINATION lib)
install(DIRECTORY include/ DESTINATION include)
