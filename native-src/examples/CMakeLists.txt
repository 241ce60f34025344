# A project of its own, built against an installed QQN.
cmake_minimum_required(VERSION 3.18)
project(qqn_example LANGUAGES C)

find_package(qqn 0.1 REQUIRED)
add_executable(rosenbrock rosenbrock.c)
target_link_libraries(rosenbrock PRIVATE qqn::qqn)
