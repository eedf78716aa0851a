find_package(Eigen3 REQUIRED NO_MODULE)
find_package(LibArchive REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET libpcre2-8)

deft_sources(deft_library HOT minimize/core minimize/fit minimize/history minimize/library
  minimize/table
  COLD minimize/problem minimize/program minimize/support)
target_compile_definitions(deft_library PRIVATE DEFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(deft_library PRIVATE
  Eigen3::Eigen LibArchive::LibArchive PkgConfig::pcre2 pugixml::pugixml TBB::tbb)
