# Install rules. No installed file names the prefix, so that it can be moved.

include(CMakePackageConfigHelpers)

install(TARGETS edsmatch_shared edsmatch_static edsmatch_cpp edsmatch_cpp_static EXPORT edsmatch)
install(FILES "${edsmatch_archive}" TYPE LIB)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/include/" "${PROJECT_SOURCE_DIR}/bindings/cpp/include/"
        TYPE INCLUDE)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/edsmatch")

set(edsmatch_config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/edsmatch")
install(EXPORT edsmatch NAMESPACE edsmatch:: FILE edsmatch-config.cmake
        DESTINATION "${edsmatch_config_dir}")
write_basic_package_version_file("${PROJECT_BINARY_DIR}/edsmatch-config-version.cmake"
                                 COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/edsmatch-config-version.cmake"
        DESTINATION "${edsmatch_config_dir}")

foreach(place IN ITEMS PREFIX FULL_LIBDIR FULL_INCLUDEDIR)
  file(RELATIVE_PATH edsmatch_pc_${place} "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
       "${CMAKE_INSTALL_${place}}")
  string(REGEX REPLACE "/$" "" edsmatch_pc_${place} "${edsmatch_pc_${place}}")
endforeach()
list(JOIN edsmatch_system_libraries " " edsmatch_pc_libraries)
configure_file("${CMAKE_CURRENT_LIST_DIR}/edsmatch.pc.in" "${PROJECT_BINARY_DIR}/edsmatch.pc" @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/edsmatch.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(EDSMATCH_BUILD_CLI)
  set(edsmatch_share "${PROJECT_BINARY_DIR}/share")
  add_custom_command(OUTPUT "${edsmatch_share}/man1/edsmatch.1"
    COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=${edsmatch_command}" "-DOUTPUT=${edsmatch_share}"
            -P "${CMAKE_CURRENT_LIST_DIR}/Manuals.cmake"
    DEPENDS "${edsmatch_command}"
    COMMENT "Writing man pages and shell completions"
    VERBATIM)
  add_custom_target(edsmatch_manuals ALL DEPENDS "${edsmatch_share}/man1/edsmatch.1")
  add_dependencies(edsmatch_manuals edsmatch_cargo)
  install(PROGRAMS "${edsmatch_command}" TYPE BIN)
  install(DIRECTORY "${edsmatch_share}/man1" TYPE MAN)
  install(DIRECTORY "${edsmatch_share}/completions/" DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}")
endif()
