# `cpack` makes a tarball and, where dpkg is at hand, a .deb.

set(CPACK_GENERATOR TGZ)
find_program(EDSMATCH_SHLIBDEPS dpkg-shlibdeps)
mark_as_advanced(EDSMATCH_SHLIBDEPS)
if(EDSMATCH_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()

set(CPACK_PACKAGE_CONTACT "edsmatch" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_VENDOR "edsmatch")
set(CPACK_PACKAGE_DESCRIPTION "The edsmatch command, its C library, and the C and C++ headers.")
set(CPACK_PACKAGE_FILE_NAME
    "edsmatch-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "/target/" "/build/")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

include(CPack)
