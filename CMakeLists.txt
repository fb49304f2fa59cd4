# For FetchContent and add_subdirectory: builds the libraries in CMake's binary directory, and
# offers the same targets as the installed package. To install, use the Makefile.
cmake_minimum_required(VERSION 3.16)
project(horner C)
include(packaging/horner-targets.cmake)
include(packaging/rust-target.cmake)

find_program(HORNER_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT HORNER_CARGO)
  message(FATAL_ERROR "libhorner needs Rust's cargo to build")
endif()
set(HORNER_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/target" CACHE PATH "Where cargo builds")
set(HORNER_RUST_TARGET "$ENV{CARGO_BUILD_TARGET}" CACHE STRING
  "What cargo builds for. If empty, it follows the C compiler")

list(LENGTH CMAKE_OSX_ARCHITECTURES architectures)
if(APPLE AND architectures GREATER 1)
  message(FATAL_ERROR "One build of libhorner has one architecture. "
    "Build each of ${CMAKE_OSX_ARCHITECTURES} apart, and join them with lipo.")
endif()
set(target "${HORNER_RUST_TARGET}")
if(NOT target)
  horner_rust_target(target)
endif()
if((WIN32 AND NOT target MATCHES "-windows-") OR (NOT WIN32 AND target MATCHES "-windows-"))
  message(FATAL_ERROR "HORNER_RUST_TARGET is ${target}, but CMake builds for ${CMAKE_SYSTEM_NAME}")
endif()

# Cargo names the import library by its own target, whatever the C compiler is.
set(implib "lib<name>.dll.a")
if(target MATCHES "-msvc$")
  set(implib "<name>.dll.lib")
endif()

if(WIN32 AND (CMAKE_HOST_WIN32 OR target MATCHES "-msvc$"))
  # There may be no shell, and cargo's DLLs need nothing more.
  set(libdir "${HORNER_CARGO_TARGET_DIR}/${target}/release")
  set(build "${HORNER_CARGO}" build --release --locked --target ${target}
    --target-dir "${HORNER_CARGO_TARGET_DIR}")
else()
  set(libdir "${PROJECT_BINARY_DIR}/lib")
  # CC and CARGO are shell text.
  set(compiler "'${CMAKE_C_COMPILER}' ${CMAKE_C_COMPILER_ARG1}")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILER_ID MATCHES "Clang")
    string(APPEND compiler " --target=${CMAKE_C_COMPILER_TARGET}")
  endif()
  if(CMAKE_SYSROOT)
    string(APPEND compiler " '--sysroot=${CMAKE_SYSROOT}'")
  endif()
  if(CMAKE_C_FLAGS MATCHES "(^| )(-m32|-m64)( |$)")
    string(APPEND compiler " ${CMAKE_MATCH_2}")
  endif()
  set(settings "TARGET=${target}" "CC=${compiler}" "CARGO='${HORNER_CARGO}'"
    "BUILD=${PROJECT_BINARY_DIR}" "CARGO_TARGET_DIR=${HORNER_CARGO_TARGET_DIR}")
  if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
    list(APPEND settings "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
  endif()
  if(APPLE AND IS_DIRECTORY "${CMAKE_OSX_SYSROOT}")
    list(APPEND settings "SDKROOT=${CMAKE_OSX_SYSROOT}")
  endif()
  # Cargo's own directory may be off the PATH, and rustc is there too.
  get_filename_component(tools "${HORNER_CARGO}" DIRECTORY)
  set(build "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS ${settings} "RUST_DIRECTORY=${tools}"
    sh scripts/build.sh)
endif()

file(STRINGS Cargo.toml version REGEX "^version = ")
string(REGEX MATCH "[0-9][^\"]*" version "${version}")
horner_import_targets(SCOPE GLOBAL VERSION ${version} INCLUDEDIR "${PROJECT_SOURCE_DIR}/include"
  LIBDIR "${libdir}" BINDIR "${libdir}" IMPLIB "${implib}")
set(horner_FORTRAN_SOURCE "${PROJECT_SOURCE_DIR}/bindings/fortran/src/horner.f90" CACHE INTERNAL "")
horner_add_fortran_targets("${horner_FORTRAN_SOURCE}")

set(products)
foreach(name horner horner_legacy horner_static horner_legacy_static)
  if(TARGET horner::${name})
    add_dependencies(horner::${name} horner_build)
    foreach(property IMPORTED_LOCATION IMPORTED_IMPLIB)
      get_target_property(product horner::${name} ${property})
      if(product)
        list(APPEND products "${product}")
      endif()
    endforeach()
  endif()
endforeach()
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/* core/src/* legacy/src/* include/*.h scripts/*.sh)
add_custom_command(OUTPUT ${products} COMMAND ${build}
  DEPENDS ${sources} Cargo.toml Cargo.lock build.rs core/Cargo.toml legacy/Cargo.toml
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" COMMENT "Building libhorner" VERBATIM)
add_custom_target(horner_build ALL DEPENDS ${products})
