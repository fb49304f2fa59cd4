# The targets that the installed package and the source tree both offer.
cmake_policy(PUSH)
cmake_policy(VERSION 3.5...3.25)

# C++17 for whoever has a C++ compiler. CMake would stop at the feature in a directory without one.
# horner::cpp always asks for it. horner::horner leaves alone a program that names its own standard,
# which may be one that includes only horner.h and is not valid C++17.
function(_horner_ask_for_cxx17 target always)
  set(wanted "$<BOOL:$<CXX_COMPILER_ID>>")
  if(NOT always)
    if(CMAKE_CXX_FLAGS MATCHES "[-/]std[=:]")
      return()
    endif()
    set(wanted "$<AND:${wanted},$<STREQUAL:$<TARGET_PROPERTY:CXX_STANDARD>,>>")
  endif()
  set_target_properties(${target} PROPERTIES INTERFACE_COMPILE_FEATURES "$<${wanted}:cxx_std_17>")
endfunction()

# Defines horner::horner, horner::horner_legacy and horner::cpp, each with a _static twin. On Windows
# there is none, since nothing there can hide Rust's symbols. BINDIR holds the DLLs, and IMPLIB is
# the name of an import library, with <name> for the library's.
function(horner_import_targets)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "VERSION;INCLUDEDIR;LIBDIR;BINDIR;IMPLIB;SCOPE" "")
  string(REGEX MATCH "^[0-9]+" major "${arg_VERSION}")
  foreach(name horner horner_legacy)
    add_library(horner::${name} SHARED IMPORTED ${arg_SCOPE})
    if(WIN32)
      string(REPLACE "<name>" ${name} implib "${arg_IMPLIB}")
      set(files IMPORTED_LOCATION "${arg_BINDIR}/${name}.dll" IMPORTED_IMPLIB "${arg_LIBDIR}/${implib}")
    elseif(APPLE)
      # CMake gives a program an rpath only if it knows that the library's name needs one.
      set(files IMPORTED_LOCATION "${arg_LIBDIR}/lib${name}.${arg_VERSION}.dylib"
        IMPORTED_SONAME "@rpath/lib${name}.${major}.dylib")
    else()
      set(files IMPORTED_LOCATION "${arg_LIBDIR}/lib${name}.so.${arg_VERSION}"
        IMPORTED_SONAME "lib${name}.so.${major}")
    endif()
    set_target_properties(horner::${name} PROPERTIES
      ${files} INTERFACE_INCLUDE_DIRECTORIES "${arg_INCLUDEDIR}")
    if(NOT WIN32)
      add_library(horner::${name}_static STATIC IMPORTED ${arg_SCOPE})
      set_target_properties(horner::${name}_static PROPERTIES
        IMPORTED_LOCATION "${arg_LIBDIR}/lib${name}.a"
        INTERFACE_INCLUDE_DIRECTORIES "${arg_INCLUDEDIR}"
        INTERFACE_LINK_LIBRARIES "pthread;${CMAKE_DL_LIBS};m")
    endif()
  endforeach()
  foreach(twin "" _static)
    if(TARGET horner::horner${twin})
      add_library(horner::cpp${twin} INTERFACE IMPORTED ${arg_SCOPE})
      set_target_properties(horner::cpp${twin} PROPERTIES INTERFACE_LINK_LIBRARIES horner::horner${twin})
      _horner_ask_for_cxx17(horner::cpp${twin} TRUE)
      _horner_ask_for_cxx17(horner::horner${twin} FALSE)
    endif()
  endforeach()
endfunction()

# Defines horner::fortran and its twin, where Fortran is enabled. A compiled module suits only the
# compiler that made it, so each project compiles the source: once, and only if something links it.
function(horner_add_fortran_targets source)
  foreach(twin "" _static)
    if(CMAKE_Fortran_COMPILER_LOADED AND TARGET horner::horner${twin} AND NOT TARGET horner::fortran${twin})
      set(module _horner_module${twin})
      set(directory "${CMAKE_CURRENT_BINARY_DIR}/${module}")
      add_library(${module} STATIC EXCLUDE_FROM_ALL "${source}")
      set_target_properties(${module} PROPERTIES
        Fortran_MODULE_DIRECTORY "${directory}" Fortran_FORMAT FREE POSITION_INDEPENDENT_CODE ON
        INTERFACE_INCLUDE_DIRECTORIES "${directory}")
      target_link_libraries(${module} PUBLIC horner::horner${twin})
      file(MAKE_DIRECTORY "${directory}")
      # Imported, and no alias, so that a library which links it can export itself.
      add_library(horner::fortran${twin} INTERFACE IMPORTED GLOBAL)
      set_target_properties(horner::fortran${twin} PROPERTIES INTERFACE_LINK_LIBRARIES ${module})
    endif()
  endforeach()
endfunction()

cmake_policy(POP)
