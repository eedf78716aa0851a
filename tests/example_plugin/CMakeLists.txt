cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

find_package(deft REQUIRED)

add_library(away MODULE away.cpp)
set_target_properties(away PROPERTIES PREFIX "")
target_link_libraries(away PRIVATE deft::plugin)

add_executable(rosenbrock rosenbrock.cpp)
target_link_libraries(rosenbrock PRIVATE deft::deft)
