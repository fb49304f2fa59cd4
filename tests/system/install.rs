//! Installing, linking statically, and building from an archive, a clone and CMake.

use crate::common::root;
use crate::tools::{PREFIX, Project, kept, need, need_tools, printed, shell};
use std::sync::LazyLock;

fn make(project: &Project, arguments: &str) {
    printed(shell(&root(), &format!("make {arguments}")).env("HERE", &project.0));
}

/// A CMake project that links each target. `source` says where it gets them.
fn build_with_cmake(project: &Project, source: &str, flags: &str) {
    let lists = format!(
        r#"cmake_minimum_required(VERSION 3.16)
        project(user C)
        {source}
        add_executable(shared $ENV{{PROGRAMS}}/own_math.c)
        target_link_libraries(shared horner::horner horner::horner_legacy m)
        add_executable(static $ENV{{PROGRAMS}}/own_math.c)
        target_link_libraries(static horner::horner_static horner::horner_legacy_static)
        if(NOT EXISTS ${{horner_FORTRAN_SOURCE}})
          message(FATAL_ERROR "no Fortran source")
        endif()"#
    );
    project.write("CMakeLists.txt", &lists);
    project.run(&format!(
        "unset CMAKE_PREFIX_PATH LD_LIBRARY_PATH; cmake -B out {flags}; cmake --build out; out/shared; out/static"
    ));
}

#[test]
fn a_staged_install_can_be_moved_and_removed() {
    if !need_tools(&["cmake", "pkg-config"]) {
        return;
    }
    for (name, libdir) in [("relative", "lib/deep"), ("absolute", "'/opt/a b/lib/deep'")] {
        let project = Project::new(&format!("staged-{name}"));
        // Waits until the library is built, so that two makes do not race.
        LazyLock::force(&PREFIX);
        let variables = format!("DESTDIR=\"$HERE\"/stage PREFIX='/opt/a b' LIBDIR={libdir}");
        make(&project, &format!("install {variables}"));
        let flags = project.run("PKG_CONFIG_PATH='stage/opt/a b/lib/deep/pkgconfig' pkg-config --static --cflags --libs horner");
        assert_eq!(
            flags.trim(),
            r"-I/opt/a\ b/include -L/opt/a\ b/lib/deep -lhorner -lpthread -ldl -lm"
        );

        project.run("cp -a 'stage/opt/a b' moved; touch 'stage/opt/a b/include/other.h'");
        make(&project, &format!("uninstall {variables}"));
        assert_eq!(project.run("find stage ! -type d"), "stage/opt/a b/include/other.h\n");
        build_with_cmake(
            &project,
            "find_package(horner 1.0 REQUIRED)",
            "-Dhorner_DIR=\"$PWD\"/moved/lib/deep/cmake/horner",
        );
    }
}

#[test]
fn the_archives_leave_the_callers_math_alone() {
    let archives = "-l:libhorner.a -l:libhorner_legacy.a -lm -lpthread -ldl";
    let project =
        Project::with_program("archives", "own_math", &format!("-fno-builtin {archives}"));
    let undefined = project.run("./main; nm -D --undefined-only main");
    assert!(
        [" sqrt@", " cbrt@", " fma@"].iter().all(|name| undefined.contains(name)),
        "{undefined}"
    );

    project.run("rustc --edition 2024 --crate-type staticlib \"$PROGRAMS\"/other_library.rs");
    // libm comes first, to keep the other library's sqrt out.
    for order in
        [format!("{archives} libother_library.a"), format!("-lm libother_library.a {archives}")]
    {
        project.compile(
            "tests/system/programs/own_math.c",
            "both",
            &format!("-DBESIDE_RUST {order}"),
        );
        assert!(project.run("./both 2>&1").contains("a message of its own"));
    }
}

#[test]
fn a_wholly_static_program() {
    if need_tools(&["pkg-config"]) {
        Project::new("static").run(
            r#"cc -static -Wl,--fatal-warnings "$PROGRAMS"/own_math.c $(pkg-config --static --cflags --libs horner horner_legacy); ./a.out"#,
        );
    }
}

/// The three share one target directory, which spares them compiling the dependencies again.
#[test]
fn from_an_archive_a_clone_and_fetchcontent() {
    if !need_tools(&["git", "cmake"]) || !need("a git checkout", "test -e .git") {
        return;
    }
    let (project, target) = (Project::new("elsewhere"), kept("elsewhere-target"));
    make(&project, "dist BUILD=\"$HERE\"");
    project.run("tar xzf libhorner-*.tar.gz; mv libhorner-*/ unpacked; git clone -q \"file://$SOURCE\" cloned");
    for copy in ["unpacked", "cloned"] {
        let script = format!(
            "cd {copy}; make demo; make install PREFIX=\"$PWD\"/prefix; test -L prefix/lib/libhorner.so.1"
        );
        let output = printed(shell(&project.0, &script).env("CARGO_TARGET_DIR", &target));
        assert!(
            output.contains("at 2: 69 133 236") && output.contains("of NIST's values"),
            "{output}"
        );
    }
    let commit = project.run("git -C cloned rev-parse HEAD");
    let fetch = format!(
        "include(FetchContent)\nFetchContent_Declare(horner GIT_REPOSITORY file://$ENV{{SOURCE}} GIT_TAG {commit})\nFetchContent_MakeAvailable(horner)"
    );
    build_with_cmake(
        &project,
        &fetch,
        &format!("-DHORNER_CARGO_TARGET_DIR='{}'", target.display()),
    );
}
