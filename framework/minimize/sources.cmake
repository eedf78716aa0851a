deft_sources(deft_library HOT minimize/core minimize/fit minimize/history minimize/library
  minimize/table
  COLD minimize/problem minimize/program minimize/support minimize/support/${DEFT_TRANSFERS})
target_compile_definitions(deft_library PRIVATE DEFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(deft_library PRIVATE
  Eigen3::Eigen PkgConfig::pcre2 pugixml::pugixml TBB::tbb
  $<TARGET_NAME_IF_EXISTS:LibArchive::LibArchive>)
