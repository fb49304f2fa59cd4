# For FetchContent and add_subdirectory: builds the libraries in CMake's binary directory, and
# offers the same targets as the installed package. To install, use the Makefile.
cmake_minimum_required(VERSION 3.16)
project(horner C)

find_program(HORNER_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin")
if(NOT HORNER_CARGO)
  message(FATAL_ERROR "libhorner needs Rust's cargo to build")
endif()
set(HORNER_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/target" CACHE PATH "Where cargo builds")

include(packaging/horner-targets.cmake)
if(WIN32)
  set(libdir "${HORNER_CARGO_TARGET_DIR}/release")
  set(build "${HORNER_CARGO}" build --release --locked --target-dir "${HORNER_CARGO_TARGET_DIR}")
else()
  find_program(HORNER_MAKE NAMES gmake make)
  set(libdir "${PROJECT_BINARY_DIR}/lib")
  set(build "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${HORNER_MAKE}" "CARGO=${HORNER_CARGO}"
    "CC=${CMAKE_C_COMPILER}" "BUILD=${PROJECT_BINARY_DIR}" "CARGO_TARGET_DIR=${HORNER_CARGO_TARGET_DIR}")
endif()
horner_import_targets("${libdir}" "${PROJECT_SOURCE_DIR}/include" GLOBAL)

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
add_custom_target(horner_build ALL COMMAND ${build} BYPRODUCTS ${products}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" VERBATIM)

set(horner_FORTRAN_SOURCE "${PROJECT_SOURCE_DIR}/bindings/fortran/src/horner.f90" CACHE INTERNAL "")
