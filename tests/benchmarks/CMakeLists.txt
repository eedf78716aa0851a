find_package(pagmo REQUIRED)

add_executable(deft_bench
  examples.cpp main.cpp measure.cpp one_core.cpp pagmo_peer.cpp tuner.cpp whole_program.cpp)
target_link_libraries(deft_bench PRIVATE test_support Pagmo::pagmo)
