# Plugins as a stranger would write them: they see the public headers only.
function(test_plugin name source folder)
  add_library(${name} MODULE ${source})
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY libraries/${folder} PREFIX "")
  target_link_libraries(${name} PRIVATE deft::plugin)
  add_dependencies(test_plugins ${name})
endfunction()

add_custom_target(test_plugins)
test_plugin(probes test_plugins/test_plugin.cpp good)
test_plugin(away example_plugin/away.cpp good)
test_plugin(faulty test_plugins/faulty_plugin.cpp faulty)
test_plugin(dependent test_plugins/dependent_plugin.cpp dependent)

test_plugin(no_locks test_plugins/no_locks.cpp preloaded)

add_library(future SHARED test_plugins/future_plugin.cpp)
set_target_properties(future PROPERTIES LIBRARY_OUTPUT_DIRECTORY libraries/future)
target_link_libraries(dependent PRIVATE future)
set_target_properties(dependent PROPERTIES SKIP_BUILD_RPATH ON)

add_executable(rosenbrock example_plugin/rosenbrock.cpp)
target_link_libraries(rosenbrock PRIVATE deft::deft)

# The C++ side of tests/python/test_entry_points.py.
add_executable(entry_points python/entry_points.cpp)
target_link_libraries(entry_points PRIVATE deft::deft)
target_compile_options(entry_points PRIVATE -O1 -ffp-contract=off)

# What users have compiled: these see a release's own headers, and link to today's library.
function(released target release)
  target_include_directories(${target} SYSTEM PRIVATE released/${release}/include)
  target_link_libraries(${target} PRIVATE library_without_headers)
  target_compile_options(${target} PRIVATE -O1 -ffp-contract=off)
  set_target_properties(${target} PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY libraries/${release})
  add_dependencies(test_plugins ${target})
endfunction()

add_library(library_without_headers INTERFACE)
target_link_libraries(library_without_headers INTERFACE $<LINK_ONLY:deft_library>)
add_library(plugin_b4feeed MODULE released/b4feeed/plugin.cpp)
add_library(away_b4feeed MODULE example_plugin/away.cpp)
add_executable(program_b4feeed example_plugin/rosenbrock.cpp)
foreach(name plugin away program)
  released(${name}_b4feeed b4feeed)
endforeach()
add_library(plugin_6040601 MODULE released/6040601/plugin.cpp)
add_executable(program_6040601 released/6040601/program.cpp)
foreach(name plugin program)
  released(${name}_6040601 6040601)
endforeach()

add_library(test_support STATIC support/fixtures.cpp support/folders.cpp support/process.cpp)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC deft_study)
target_compile_options(test_support PRIVATE -O1)
set_source_files_properties(support/folders.cpp PROPERTIES COMPILE_DEFINITIONS
  "DEFT_BUILD_DIR=\"${PROJECT_BINARY_DIR}\";DEFT_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
add_dependencies(test_support deft_cli test_plugins rosenbrock)

add_executable(deft_tests support/main.cpp support/allocations.cpp fuzz/targets.cpp)
target_compile_options(deft_tests PRIVATE -O0)
target_compile_definitions(deft_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(deft_tests PRIVATE test_support doctest::doctest LibArchive::LibArchive)

# One CTest test for each file. A file of tests that need the official data is skipped without it.
file(GLOB_RECURSE test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  cli/*.cpp host/*.cpp minimize/*.cpp plugins/*.cpp study/*.cpp)
foreach(file IN LISTS test_files)
  cmake_path(REMOVE_EXTENSION file OUTPUT_VARIABLE name)
  add_test(NAME ${name} COMMAND deft_tests --source-file=*/${file})
  set_tests_properties(${name} PROPERTIES TIMEOUT 1800 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  if(name MATCHES "/(official_|mpi)")
    set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")
  endif()
endforeach()
list(TRANSFORM test_files REPLACE "/[^/]*$" "" OUTPUT_VARIABLE test_folders)
list(REMOVE_DUPLICATES test_folders)
deft_sources(deft_tests HOT ${test_folders})

# It is empty where deft is built without MPI.
set(mpirun "")
if(DEFT_MPI AND mpi_FOUND)
  find_program(DEFT_MPIRUN mpirun)
  if(DEFT_MPIRUN)
    set(mpirun ${DEFT_MPIRUN})
  endif()
endif()
target_compile_definitions(test_support PUBLIC DEFT_MPIRUN="${mpirun}")

if(DEFT_FUZZERS)
  add_executable(deft_fuzz fuzz/main.cpp fuzz/targets.cpp)
  target_include_directories(deft_fuzz PRIVATE .)
  target_link_libraries(deft_fuzz PRIVATE deft_study deft::deft LibArchive::LibArchive -fsanitize=fuzzer)
else()
  # This gives the linters its flags.
  add_library(fuzz_main OBJECT EXCLUDE_FROM_ALL fuzz/main.cpp)
  target_link_libraries(fuzz_main PRIVATE test_support)
endif()
