find_package(doctest REQUIRED)
find_package(LibArchive REQUIRED)

# A plugin as a stranger would write it: it sees the public headers only.
add_library(test_plugin MODULE plugin/test_plugin.cpp)
set_target_properties(test_plugin PROPERTIES LIBRARY_OUTPUT_DIRECTORY plugins/good)
target_link_libraries(test_plugin PRIVATE deft::deft)

add_library(future_plugin MODULE plugin/future_plugin.cpp)
set_target_properties(future_plugin PROPERTIES LIBRARY_OUTPUT_DIRECTORY plugins/future)

add_library(test_support STATIC support/fixtures.cpp support/process.cpp)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC deft_host)
target_compile_definitions(test_support PUBLIC
  DEFT_BUILD_DIR="${PROJECT_BINARY_DIR}" DEFT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(test_support deft_cli test_plugin future_plugin)

file(GLOB test_sources CONFIGURE_DEPENDS unit/*.cpp end_to_end/*.cpp)
add_executable(deft_tests support/main.cpp support/allocations.cpp ${test_sources})
target_compile_options(deft_tests PRIVATE -O0)
target_compile_definitions(deft_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(deft_tests PRIVATE test_support doctest::doctest LibArchive::LibArchive)

# One CTest test for each file. A file of tests that need the official data is skipped without it.
foreach(source ${test_sources})
  cmake_path(GET source STEM name)
  add_test(NAME ${name} COMMAND deft_tests --source-file=*/${name}.cpp)
  set_tests_properties(${name} PROPERTIES TIMEOUT 900 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  if(name MATCHES "^official_")
    set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")
  endif()
endforeach()
