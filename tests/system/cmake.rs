//! The CMake targets, from the installed package and from the source tree.

use crate::tools::{Project, need_tools};

/// Builds and runs a project that links each target. `source` says where it gets them, and the
/// shell runs `setup` first.
pub fn build_with_cmake(project: &Project, setup: &str, source: &str, flags: &str) {
    let lists = format!(
        r#"cmake_minimum_required(VERSION 3.16)
        project(user C Fortran)
        {source}
        add_executable(shared $ENV{{PROGRAMS}}/own_math.c)
        target_link_libraries(shared horner::horner horner::horner_legacy m)
        add_executable(static $ENV{{PROGRAMS}}/own_math.c)
        target_link_libraries(static horner::horner_static horner::horner_legacy_static)
        foreach(name first second)
          add_executable(${{name}} main.f90)
          target_link_libraries(${{name}} horner::fortran)
        endforeach()
        add_executable(third main.f90)
        target_link_libraries(third horner::fortran_static)
        add_executable(fourth main.f90 "${{horner_FORTRAN_SOURCE}}")
        target_link_libraries(fourth horner::horner)
        install(TARGETS static third DESTINATION bin)"#
    );
    project.write("CMakeLists.txt", &lists);
    project.write(
        "main.f90",
        "use libhorner\nimplicit none\nprint '(f4.0)', horner_eval([1d0, 2d0, 3d0], 1d1)\nend\n",
    );
    let output = project.run(&format!(
        "unset CMAKE_PREFIX_PATH LD_LIBRARY_PATH; {setup}
        (cmake -G Ninja -B 'out dir' {flags} && cmake --build 'out dir') >&2
        cmake --install 'out dir' --prefix installed >&2; installed/bin/static; installed/bin/third
        cd 'out dir'; ./shared; ./first; ./second; ./fourth; cmake --build . | tail -n 1"
    ));
    assert_eq!(output, "321.\n".repeat(4) + "ninja: no work to do.\n");
}

pub fn has_cmake() -> bool {
    need_tools(&["cmake", "ninja", "gfortran"])
}

/// With a compiler whose default is C++14, as MSVC's is.
#[test]
fn cpp17_is_asked_of_those_who_need_it() {
    if !need_tools(&["cmake", "ninja", "c++"]) {
        return;
    }
    let project = Project::new("cmake-standards");
    project.write("old-c++", "#!/bin/sh\nexec c++ -std=gnu++14 \"$@\"\n");
    project.write("new.cpp", "#include <horner.hpp>\nint main() { return !horner_threads(); }\n");
    // The exception specification is an error since C++17.
    project.write(
        "old.cpp",
        "#include <horner.h>\nint main() throw(int) { return !horner_threads(); }\n",
    );
    project.write("main.c", "#include <horner.h>\nint main(void) { return !horner_threads(); }\n");
    let program = |name: &str, source: &str, target: &str| {
        format!(
            "add_executable({name} ../{source})\ntarget_link_libraries({name} horner::{target})\n"
        )
    };
    let find = "find_package(horner REQUIRED)\n";
    let with_cpp = format!("project(part CXX)\n{find}");
    let directories = [
        ("unset", with_cpp.clone() + &program("unset", "new.cpp", "horner")),
        (
            "named",
            with_cpp.clone()
                + "set(CMAKE_CXX_STANDARD 11)\n"
                + &program("named", "old.cpp", "horner"),
        ),
        (
            "raised",
            with_cpp + "set(CMAKE_CXX_STANDARD 11)\n" + &program("raised", "new.cpp", "cpp_static"),
        ),
        (
            "flag",
            format!("project(part CXX)\nset(CMAKE_CXX_FLAGS -std=c++11)\n{find}")
                + &program("flag", "old.cpp", "horner"),
        ),
        // C alone, beside directories that have C++.
        ("plain", find.to_owned() + &program("plain", "main.c", "horner")),
    ];
    let mut lists = "cmake_minimum_required(VERSION 3.16)\nproject(user C)\n".to_owned();
    for (name, text) in &directories {
        project.write(&format!("{name}/CMakeLists.txt"), text);
        lists += &format!("add_subdirectory({name})\n");
    }
    project.write("CMakeLists.txt", &lists);
    project.run(
        r#"chmod +x old-c++; cmake -G Ninja -B out -DCMAKE_CXX_COMPILER="$PWD"/old-c++; cmake --build out
        for name in unset named raised flag plain; do out/$name/$name; done"#,
    );
}
