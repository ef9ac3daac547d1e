cmake_minimum_required(VERSION 3.16)
project(edsmatch_examples LANGUAGES CXX)

find_package(edsmatch 0.1 REQUIRED)
add_executable(search search.cpp)
target_link_libraries(search PRIVATE edsmatch::cpp)

add_executable(variants variants.cpp)
target_link_libraries(variants PRIVATE edsmatch::cpp_static)
