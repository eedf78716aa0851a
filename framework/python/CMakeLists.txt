if(NOT DEFT_PROGRAM)
  message(FATAL_ERROR "DEFT_PYTHON needs DEFT_PROGRAM")
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module NumPy
  ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# A wheel that is built for Python 3.12 or later serves all later versions too.
nanobind_add_module(deft_python STABLE_ABI NOMINSIZE NOSTRIP NB_SUPPRESS_WARNINGS)
foreach(name nanobind-static nanobind-static-abi3)
  if(TARGET ${name})
    target_compile_options(${name} PRIVATE -w -O2)
  endif()
endforeach()
deft_sources(deft_python HOT binding)
target_compile_options(deft_python PRIVATE $<$<CONFIG:Release>:-O2>)
target_include_directories(deft_python PRIVATE .)
target_link_libraries(deft_python PRIVATE deft_study Python::NumPy TBB::tbb)
add_dependencies(deft_python deft_cli)

# With python/ of the build tree on PYTHONPATH, `import deft` finds the sources and this build.
set(package ${PROJECT_BINARY_DIR}/python/deft)
set_target_properties(deft_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} INSTALL_RPATH $ORIGIN/lib)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/deft deft/*.py* deft/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/deft/${module} ${package}/${module} SYMBOLIC)
endforeach()

# In a wheel, the package's folder is the prefix of a whole installation.
if(SKBUILD)
  install(TARGETS deft_python DESTINATION .)
endif()
