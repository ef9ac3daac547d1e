# A client that builds edsmatch itself: from a folder with -DEDSMATCH_FOLDER, or else from git
# with -DEDSMATCH_URL and -DEDSMATCH_TAG. The examples are copied beside this file.
cmake_minimum_required(VERSION 3.21)
project(client LANGUAGES C CXX)

if(EDSMATCH_FOLDER)
  add_subdirectory("${EDSMATCH_FOLDER}" edsmatch EXCLUDE_FROM_ALL)
else()
  include(FetchContent)
  FetchContent_Declare(edsmatch GIT_REPOSITORY "${EDSMATCH_URL}" GIT_TAG "${EDSMATCH_TAG}")
  FetchContent_MakeAvailable(edsmatch)
endif()

add_executable(search_static search.c)
target_link_libraries(search_static PRIVATE edsmatch::static)
add_executable(search_shared search.c)
target_link_libraries(search_shared PRIVATE edsmatch::edsmatch)
add_executable(search_cpp search.cpp)
target_link_libraries(search_cpp PRIVATE edsmatch::cpp)
