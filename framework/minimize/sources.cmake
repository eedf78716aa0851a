deft_sources(deft_library HOT minimize/core minimize/library COLD minimize/support)
target_link_libraries(deft_library PRIVATE TBB::tbb)
if(NOT DEFT_PROGRAM)
  return()
endif()

# Problem files are the program's, and not the library's.
find_package(Eigen3 REQUIRED NO_MODULE)
pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET libpcre2-8)
add_library(deft_minimize STATIC)
deft_sources(deft_minimize COLD minimize/history minimize/problem minimize/program minimize/solver)
target_include_directories(deft_minimize PUBLIC .)
target_compile_definitions(deft_minimize
  PUBLIC DEFT_VERSION="${PROJECT_VERSION}" PRIVATE DEFT_PLUGIN_DIR="${DEFT_PLUGIN_DIR}")
target_link_libraries(deft_minimize
  PUBLIC deft::plugin fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE deft_highway Eigen3::Eigen PkgConfig::pcre2 TBB::tbb)
