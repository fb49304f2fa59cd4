# Defines horner::horner and horner::horner_legacy, each with a _static twin.
function(horner_import_targets libdir includedir)
  foreach(name horner horner_legacy)
    add_library(horner::${name} SHARED IMPORTED ${ARGN})
    set_target_properties(horner::${name} PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${includedir}")
    if(WIN32)
      # Cargo's own DLL. There is no static target, since nothing there can hide Rust's symbols.
      if(MSVC)
        set(implib "${name}.dll.lib")
      else()
        set(implib "lib${name}.dll.a")
      endif()
      set_target_properties(horner::${name} PROPERTIES
        IMPORTED_LOCATION "${libdir}/${name}.dll" IMPORTED_IMPLIB "${libdir}/${implib}")
    else()
      set_target_properties(horner::${name} PROPERTIES
        IMPORTED_LOCATION "${libdir}/lib${name}${CMAKE_SHARED_LIBRARY_SUFFIX}")
      add_library(horner::${name}_static STATIC IMPORTED ${ARGN})
      set_target_properties(horner::${name}_static PROPERTIES
        IMPORTED_LOCATION "${libdir}/lib${name}.a"
        INTERFACE_INCLUDE_DIRECTORIES "${includedir}"
        INTERFACE_LINK_LIBRARIES "pthread;${CMAKE_DL_LIBS};m")
    endif()
  endforeach()
endfunction()
