# The C and C++ tests: a client of an installed edsmatch. scripts/test-c.sh builds and runs it.
cmake_minimum_required(VERSION 3.21)
project(edsmatch_tests LANGUAGES C CXX)
enable_testing()

find_package(edsmatch 0.1 REQUIRED)
find_package(Threads REQUIRED)
find_program(PYTHON python3 REQUIRED)
find_program(VALGRIND valgrind REQUIRED)

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON) # warnings in our headers count
add_compile_options(-g -Wall -Wextra -Wshadow -Wconversion -pedantic -Werror)
set(memcheck "${VALGRIND}" --quiet --error-exitcode=99 --leak-check=full --fair-sched=try
             --errors-for-leak-kinds=definite,indirect,possible
             "--suppressions=${PROJECT_SOURCE_DIR}/valgrind.supp")

# Further arguments are a command to run the test under.
function(add_program_test name source library)
  add_executable(${name} "${source}")
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE ${library} Threads::Threads ${CMAKE_DL_LIBS})
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/${name}.files")
  add_test(NAME ${name} COMMAND ${ARGN} "$<TARGET_FILE:${name}>"
           WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/${name}.files")
  # The library never prints, and neither does a test that passes.
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "." TIMEOUT 300)
endfunction()

get_target_property(includes edsmatch::edsmatch INTERFACE_INCLUDE_DIRECTORIES)
add_custom_command(OUTPUT arguments.c
  COMMAND "${PYTHON}" "${PROJECT_SOURCE_DIR}/write_argument_test.py" "${includes}/edsmatch.h" arguments.c
  DEPENDS write_argument_test.py "${includes}/edsmatch.h"
  VERBATIM)

foreach(name IN ITEMS threads search load write panic abi)
  add_program_test(${name} ${name}.c edsmatch::edsmatch ${memcheck})
endforeach()
add_program_test(arguments "${PROJECT_BINARY_DIR}/arguments.c" edsmatch::edsmatch ${memcheck})
add_program_test(wrapper wrapper.cpp edsmatch::cpp ${memcheck})
add_program_test(memory memory.c edsmatch::edsmatch)
# Valgrind runs one thread at a time, so this one also runs at full speed.
add_program_test(threads_static threads.c edsmatch::static)
