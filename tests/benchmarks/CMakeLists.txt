find_package(pagmo REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(deft_bench ${sources})
target_link_libraries(deft_bench PRIVATE test_support Pagmo::pagmo)
# The yardstick owes nobody its bits, so it may fuse multiplications and additions.
set_source_files_properties(fused_loop.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)
