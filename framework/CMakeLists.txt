# Only an explicit multiply-add is fused, so every vector target rounds alike. The other flags change
# no value; they let loops with comparisons and square roots become vector code.
set(arithmetic_flags -ffp-contract=off -fno-trapping-math -fno-math-errno -fopenmp-simd)

# libdeft is host/ and minimize/. Only the headers in include/ are public; all others may
# change with any release.
add_library(deft_library SHARED)
set_target_properties(deft_library PROPERTIES OUTPUT_NAME deft EXPORT_NAME core SOVERSION 1)
target_include_directories(deft_library
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE .)
target_compile_features(deft_library PUBLIC cxx_std_20)
target_compile_options(deft_library PRIVATE ${arithmetic_flags} -fno-semantic-interposition)
target_link_options(deft_library PRIVATE LINKER:-Bsymbolic-functions)
target_link_libraries(deft_library PRIVATE fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)

# deft::deft is for a program that minimises, and deft::plugin for a plugin.
foreach(name deft plugin)
  add_library(deft_${name} INTERFACE)
  add_library(deft::${name} ALIAS deft_${name})
  set_target_properties(deft_${name} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(deft_${name} INTERFACE deft_library)
endforeach()
add_dependencies(deft_deft deft_plugins)
target_compile_options(deft_plugin INTERFACE ${arithmetic_flags})

install(TARGETS deft_library deft_deft deft_plugin EXPORT deft DESTINATION lib)
install(DIRECTORY include/ DESTINATION include)

include(host/sources.cmake)
include(minimize/sources.cmake)
if(DEFT_PROGRAM)
  include(study/sources.cmake)
  include(cli/sources.cmake)
endif()
if(DEFT_PYTHON)
  add_subdirectory(python)
endif()
