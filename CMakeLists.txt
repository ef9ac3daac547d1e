# Builds edsmatch with cargo, and installs it as a C library. See docs/c-api.md.
cmake_minimum_required(VERSION 3.21...3.31)

include(cmake/Cargo.cmake)
edsmatch_manifest_value(version edsmatch_version)
edsmatch_manifest_value(description edsmatch_description)
project(edsmatch VERSION ${edsmatch_version} DESCRIPTION "${edsmatch_description}" LANGUAGES C)

# Raised only by a release that breaks the ABI promise of docs/c-api.md.
set(edsmatch_soversion 0)

option(EDSMATCH_BUILD_CLI "Build the edsmatch command" ${PROJECT_IS_TOP_LEVEL})
option(EDSMATCH_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
set(EDSMATCH_CARGO_PROFILE release CACHE STRING "Cargo profile: release or dev")
set(EDSMATCH_CARGO_TARGET_DIR "$ENV{CARGO_TARGET_DIR}" CACHE PATH
    "Cargo's target directory, to share between builds; if empty, one in the build tree")

include(GNUInstallDirs)
edsmatch_find_cargo()
edsmatch_system_libraries(edsmatch_system_libraries)
set(edsmatch_archive "${PROJECT_BINARY_DIR}/libedsmatch.a")
set(edsmatch_command "${PROJECT_BINARY_DIR}/edsmatch")
edsmatch_add_cargo_build(edsmatch_cargo "${edsmatch_archive}" "${edsmatch_command}")

include(cmake/Libraries.cmake)
if(EDSMATCH_INSTALL)
  include(cmake/Install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Package.cmake)
  endif()
endif()
