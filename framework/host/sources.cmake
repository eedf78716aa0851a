deft_sources(deft_library HOT host/engine host/formula host/primitives
  COLD host/config host/platform host/registry host/support)
target_compile_definitions(deft_library PRIVATE BOOST_DLL_USE_STD_FS
  DEFT_PLUGIN_DIR="${DEFT_PLUGIN_DIR}" DEFT_CONFIG_DIR="${DEFT_CONFIG_DIR}")
target_link_libraries(deft_library PRIVATE
  deft_highway Boost::headers yaml-cpp::yaml-cpp ${DEFT_ICONV} ${CMAKE_DL_LIBS})
