add_executable(deft_cli)
add_executable(deft::program ALIAS deft_cli)
deft_sources(deft_cli COLD cli)
set_target_properties(deft_cli PROPERTIES
  OUTPUT_NAME deft EXPORT_NAME program INSTALL_RPATH $ORIGIN/../lib)
target_link_libraries(deft_cli PRIVATE deft_cluster CLI11::CLI11)
add_dependencies(deft_cli deft_plugins)
install(TARGETS deft_cli EXPORT deft DESTINATION bin)
