find_package(pagmo REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(deft_bench ${sources})
target_link_libraries(deft_bench PRIVATE test_support Pagmo::pagmo)
