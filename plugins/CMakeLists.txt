find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Boost CONFIG REQUIRED COMPONENTS context)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)

# A plugin is a folder of sources, and the libraries named after it. An installed file keeps its
# first name, given with AS: an upgrade would otherwise leave the same parts in two files.
function(deft_bundled_plugin name)
  cmake_parse_arguments(plugin "" AS "" ${ARGN})
  if(NOT plugin_AS)
    set(plugin_AS ${name})
  endif()
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(plugin_${name} MODULE ${sources})
  set_target_properties(plugin_${name} PROPERTIES
    OUTPUT_NAME ${plugin_AS}
    PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${DEFT_PLUGIN_DIR}
    INSTALL_RPATH $ORIGIN/..
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(plugin_${name} PRIVATE .)
  target_link_libraries(plugin_${name} PRIVATE deft::plugin ${plugin_UNPARSED_ARGUMENTS})
  install(TARGETS plugin_${name} DESTINATION ${DEFT_PLUGIN_DIR})
  add_dependencies(deft_plugins plugin_${name})
endfunction()

add_custom_target(deft_plugins)
deft_bundled_plugin(operators)
deft_bundled_plugin(shade)
deft_bundled_plugin(suites deft_highway fmt::fmt)
deft_bundled_plugin(hdemco)
deft_bundled_plugin(hmjcde)
deft_bundled_plugin(mlcc)
deft_bundled_plugin(rhrmde)
deft_bundled_plugin(mcde Eigen3::Eigen)
deft_bundled_plugin(classic_variants AS comparators)
deft_bundled_plugin(srtde)
deft_bundled_plugin(sequence_and_restart AS phases)
deft_bundled_plugin(refine PkgConfig::nlopt Boost::context)
deft_bundled_plugin(objectives)
