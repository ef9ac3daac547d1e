# Finds cargo and runs it.

# Reads a string of the [package] table in Cargo.toml.
function(edsmatch_manifest_value key result)
  set(manifest "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../Cargo.toml")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${manifest}")
  file(STRINGS "${manifest}" line REGEX "^${key} = \"" LIMIT_COUNT 1)
  string(REGEX REPLACE "^[^\"]*\"(.*)\"$" "\\1" value "${line}")
  set(${result} "${value}" PARENT_SCOPE)
endfunction()

# Sets EDSMATCH_CARGO and EDSMATCH_RUSTC, or stops with advice.
function(edsmatch_find_cargo)
  edsmatch_manifest_value(rust-version oldest)
  string(CONCAT advice "edsmatch needs Rust ${oldest} or later. Install it with rustup "
                "(https://rustup.rs), or name a cargo with -DEDSMATCH_CARGO=PATH.")
  find_program(EDSMATCH_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin"
               NO_CMAKE_FIND_ROOT_PATH)
  if(NOT EDSMATCH_CARGO)
    message(FATAL_ERROR "cargo was not found.\n${advice}")
  endif()
  execute_process(COMMAND "${EDSMATCH_CARGO}" --version WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
                  OUTPUT_VARIABLE answer ERROR_VARIABLE complaint)
  if(NOT answer MATCHES "^cargo ([0-9.]+)")
    set(problem "${EDSMATCH_CARGO} does not run. ${complaint}")
  elseif(CMAKE_MATCH_1 VERSION_LESS oldest)
    set(problem "${EDSMATCH_CARGO} is too old: ${CMAKE_MATCH_1}.")
  else()
    message(STATUS "edsmatch: cargo ${CMAKE_MATCH_1} at ${EDSMATCH_CARGO}")
    cmake_path(GET EDSMATCH_CARGO PARENT_PATH beside_cargo)
    find_program(EDSMATCH_RUSTC rustc HINTS "${beside_cargo}" NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    return()
  endif()
  # Search again next time, when the user has installed a better one.
  unset(EDSMATCH_CARGO CACHE)
  message(FATAL_ERROR "${problem}\n${advice}")
endfunction()

# Asks rustc which libraries its standard library needs on this system.
function(edsmatch_system_libraries result)
  set(probe "${PROJECT_BINARY_DIR}/CMakeFiles/probe")
  file(WRITE "${probe}.rs" "")
  execute_process(
    COMMAND "${EDSMATCH_RUSTC}" --crate-type staticlib --print native-static-libs --color never
            "${probe}.rs" -o "${probe}.a"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" ERROR_VARIABLE notes)
  file(REMOVE "${probe}.a")
  if(NOT notes MATCHES "native-static-libs: ([^\n]*)")
    message(FATAL_ERROR "${EDSMATCH_RUSTC} cannot make a static library:\n${notes}")
  endif()
  separate_arguments(libraries UNIX_COMMAND "${CMAKE_MATCH_1}")
  # The compiler adds these itself, and under -static it must choose another unwinder.
  list(REMOVE_ITEM libraries -lgcc_s -lc)
  set(${result} "${libraries}" PARENT_SCOPE)
endfunction()

# Adds a target that runs cargo. Its products are copied out of the target directory, since other
# builds may share that. It runs only after a change, so that `sudo make install` needs no cargo.
function(edsmatch_add_cargo_build target archive command)
  set(target_dir "${EDSMATCH_CARGO_TARGET_DIR}")
  if(NOT target_dir)
    set(target_dir cargo)
  endif()
  cmake_path(ABSOLUTE_PATH target_dir BASE_DIRECTORY "${PROJECT_BINARY_DIR}")
  string(REGEX REPLACE "^dev$" debug profile_dir "${EDSMATCH_CARGO_PROFILE}")
  set(built "${target_dir}/${profile_dir}")

  set(products "${archive}")
  set(copies COMMAND "${CMAKE_COMMAND}" -E copy "${built}/libedsmatch.a" "${archive}")
  set(selection --lib --no-default-features)
  if(EDSMATCH_BUILD_CLI)
    list(APPEND products "${command}")
    list(APPEND copies COMMAND "${CMAKE_COMMAND}" -E copy "${built}/edsmatch" "${command}")
    set(selection --lib --bins)
  endif()

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*")
  # MAKEFLAGS would name a job server that make does not open to this command.
  add_custom_command(OUTPUT ${products}
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS "RUSTC=${EDSMATCH_RUSTC}"
            "${EDSMATCH_CARGO}" build --locked --profile "${EDSMATCH_CARGO_PROFILE}"
            --target-dir "${target_dir}" ${selection}
    ${copies}
    DEPENDS ${sources} "${PROJECT_SOURCE_DIR}/Cargo.toml" "${PROJECT_SOURCE_DIR}/Cargo.lock"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    COMMENT "Building edsmatch with cargo"
    USES_TERMINAL VERBATIM)
  add_custom_target(${target} ALL DEPENDS ${products})
endfunction()
