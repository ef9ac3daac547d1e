# The targets edsmatch::edsmatch (shared), edsmatch::static and edsmatch::cpp.

set(edsmatch_header "${PROJECT_SOURCE_DIR}/include/edsmatch.h")
set(edsmatch_includes
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")

set(edsmatch_installed_archive "${CMAKE_INSTALL_LIBDIR}/libedsmatch.a")
if(NOT IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  string(PREPEND edsmatch_installed_archive "$<INSTALL_PREFIX>/")
endif()
add_library(edsmatch_static INTERFACE)
add_dependencies(edsmatch_static edsmatch_cargo)
target_include_directories(edsmatch_static INTERFACE ${edsmatch_includes})
target_link_libraries(edsmatch_static INTERFACE
                      "$<BUILD_INTERFACE:${edsmatch_archive}>"
                      "$<INSTALL_INTERFACE:${edsmatch_installed_archive}>"
                      ${edsmatch_system_libraries})

# The shared library is linked here, from the archive, so that CMake gives it its versioned names
# on each system, and it exports just what the header declares.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${edsmatch_header}")
file(STRINGS "${edsmatch_header}" edsmatch_functions REGEX "^[a-z].*[ *]edsm_[a-z0-9_]+\\(")
string(REGEX MATCHALL "edsm_[a-z0-9_]+\\(" edsmatch_functions "${edsmatch_functions}")
list(TRANSFORM edsmatch_functions REPLACE "\\($" "")

# A target needs a source file.
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/shared.c" CONTENT "#include <edsmatch.h>\n")
add_library(edsmatch_shared SHARED "${PROJECT_BINARY_DIR}/shared.c")
set_target_properties(edsmatch_shared PROPERTIES
                      OUTPUT_NAME edsmatch
                      VERSION ${PROJECT_VERSION}
                      SOVERSION ${edsmatch_soversion})
add_dependencies(edsmatch_shared edsmatch_cargo)
target_include_directories(edsmatch_shared PUBLIC ${edsmatch_includes})
target_link_libraries(edsmatch_shared PRIVATE "${edsmatch_archive}" ${edsmatch_system_libraries})
if(APPLE)
  foreach(function IN LISTS edsmatch_functions)
    target_link_options(edsmatch_shared PRIVATE "LINKER:-u,_${function},-exported_symbol,_${function}")
  endforeach()
  target_link_options(edsmatch_shared PRIVATE "LINKER:-dead_strip")
else()
  list(TRANSFORM edsmatch_functions PREPEND "LINKER:--undefined=" OUTPUT_VARIABLE edsmatch_roots)
  # nodelete: a thread that has used the library runs some of its code as it ends, after dlclose too.
  target_link_options(edsmatch_shared PRIVATE ${edsmatch_roots}
                      "LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map"
                      "LINKER:--gc-sections,--as-needed,-z,noexecstack,-z,nodelete")
endif()

# Programs that want the wrapper with the static library link edsmatch::cpp_static.
foreach(kind IN ITEMS "cpp;shared" "cpp_static;static")
  list(GET kind 0 wrapper)
  list(GET kind 1 library)
  add_library(edsmatch_${wrapper} INTERFACE)
  target_compile_features(edsmatch_${wrapper} INTERFACE cxx_std_11)
  target_include_directories(edsmatch_${wrapper} INTERFACE
                             "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/bindings/cpp/include>")
  target_link_libraries(edsmatch_${wrapper} INTERFACE edsmatch_${library})
endforeach()

set_target_properties(edsmatch_shared PROPERTIES EXPORT_NAME edsmatch)
add_library(edsmatch::edsmatch ALIAS edsmatch_shared)
foreach(name IN ITEMS static cpp cpp_static)
  set_target_properties(edsmatch_${name} PROPERTIES EXPORT_NAME ${name})
  add_library(edsmatch::${name} ALIAS edsmatch_${name})
endforeach()
