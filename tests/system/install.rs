//! Installing, linking statically, and building from an archive, a clone and CMake.

use crate::cmake::{build_with_cmake, has_cmake};
use crate::common::{read, root};
use crate::tools::{PREFIX, Project, kept, need, need_tools, printed, shell};
use std::sync::LazyLock;

/// For builds that test the way from the source to a program, and not the code.
const UNOPTIMISED: &str = "export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off";

fn make(project: &Project, arguments: &str) {
    // Waits until the library is built, so that two makes do not race.
    LazyLock::force(&PREFIX);
    printed(shell(&root(), &format!("make {arguments}")).env("HERE", &project.0));
}

#[test]
fn a_staged_install_can_be_moved_and_removed() {
    if !has_cmake() || !need_tools(&["pkg-config"]) {
        return;
    }
    for (name, libdir) in [("relative", "lib/deep"), ("absolute", "'/opt/a b/lib/deep'")] {
        let project = Project::new(&format!("staged-{name}"));
        let variables = format!("DESTDIR=\"$HERE\"/stage PREFIX='/opt/a b' LIBDIR={libdir}");
        make(&project, &format!("install {variables}"));
        let flags = project.run("PKG_CONFIG_PATH='stage/opt/a b/lib/deep/pkgconfig' pkg-config --static --cflags --libs horner");
        assert_eq!(
            flags.trim(),
            r"-I/opt/a\ b/include -L/opt/a\ b/lib/deep -lhorner -lpthread -ldl -lm"
        );

        project.run("cp -a 'stage/opt/a b' moved; touch 'stage/opt/a b/include/other.h'");
        make(&project, &format!("uninstall {variables}"));
        let left = project.run("find stage ! -type d -o -name '*horner*'");
        assert_eq!(left, "stage/opt/a b/include/other.h\n");
        build_with_cmake(
            &project,
            "",
            "find_package(horner 1.0 REQUIRED)",
            "-Dhorner_DIR=\"$PWD\"/moved/lib/deep/cmake/horner",
        );
    }
}

#[test]
fn a_prefix_may_be_relative_or_need_quoting() {
    if !need_tools(&["pkg-config"]) {
        return;
    }
    let project = Project::new("prefixes");
    let relative = r#"./src/../"$(realpath --relative-to=. "$HERE")"//relative/"#;
    for (given, directory) in [
        (relative, "relative"),
        (r#""$HERE/it's #1 & more""#, "it's #1 & more"),
        ("'~/home' HOME=\"$HERE\"", "home"),
    ] {
        make(&project, &format!("install PREFIX={given}"));
        // The manual's command for such a prefix.
        project.run(&format!(
            r#"export PKG_CONFIG_PATH="{directory}/lib/pkgconfig" LD_LIBRARY_PATH="{directory}/lib"
            eval "cc \"\$PROGRAMS\"/own_math.c $(pkg-config --cflags --libs horner horner_legacy) -lm"; ./a.out"#
        ));
    }
    let prefix = project.run("sed -n 's/^prefix=//p' relative/lib/pkgconfig/horner.pc");
    assert_eq!(prefix, project.run("realpath relative"));
}

#[test]
fn only_install_strip_strips_and_neither_needs_cargo() {
    let project = Project::new("stripped");
    make(&project, "install-strip PREFIX=\"$HERE\" CARGO=false");
    for file in ["libhorner.so", "libhorner.a", "libhorner_legacy.so", "libhorner_legacy.a"] {
        let insides = |prefix| {
            project.run(&format!("nm -C {prefix}/lib/{file}")).matches("horner_core::").count()
        };
        let (whole, stripped) = (insides("\"$PREFIX\""), insides("."));
        // An archive must keep the symbols that its relocations name.
        assert!(stripped < whole && (stripped == 0 || file.ends_with(".a")), "{file}");
        assert!(
            !project.run(&format!("readelf -SW lib/{file}")).contains(" .debug_info"),
            "{file}"
        );
    }
    project.run(
        r#"for kind in a so; do
            cc -Iinclude "$PROGRAMS"/own_math.c lib/libhorner.$kind lib/libhorner_legacy.$kind -lm
            LD_LIBRARY_PATH=lib ./a.out
        done"#,
    );
}

#[test]
fn the_demo_runs() {
    LazyLock::force(&PREFIX);
    let output = printed(&mut shell(&root(), "make demo"));
    assert!(output.contains("at 2: 69 133 236") && output.contains("of NIST's values"), "{output}");
}

#[test]
fn every_header_is_installed() {
    Project::new("installed-headers").run(
        r#"cp -R "$SOURCE"/include "$SOURCE"/bindings/fortran/src/horner.f90 .; mv horner.f90 include
        diff -r include "$PREFIX"/include >&2"#,
    );
}

#[test]
fn the_licences_are_installed() {
    let installed =
        |file| std::fs::read_to_string(PREFIX.join("share/licenses/libhorner").join(file)).unwrap();
    for file in ["LICENSE-MIT", "LICENSE-APACHE"] {
        assert_eq!(installed(file), read(file));
    }
    let (notices, lock) = (installed("THIRD-PARTY-NOTICES"), read("Cargo.lock"));
    let section = |name: &str| {
        notices.split("\n======== ").find(|text| text.starts_with(&format!("{name} ")))
    };
    // The last two come in through other crates.
    for name in ["dashu-int", "matrixmultiply", "pulp", "num-modular", "rawpointer"] {
        let text = section(name).expect(name);
        let version = text.split([' ', ':']).nth(1).unwrap();
        assert!(lock.contains(&format!("name = \"{name}\"\nversion = \"{version}\"")), "{name}");
        assert!(text.contains("\n---- "), "{name} has no notice");
    }
    assert!(section("pulp").unwrap().contains("Copyright"));
    assert!(section("cbindgen").or(section("proptest")).is_none());
}

#[test]
fn a_compiler_for_another_machine_is_refused() {
    let project = Project::new("mismatch");
    let errors =
        project.fail(r#"make -C "$SOURCE" BUILD="$PWD" TARGET=x86_64-pc-windows-gnu CC=cc"#);
    assert!(errors.contains("set TARGET and CC alike"), "{errors}");
}

/// From an archive with its crates vendored, offline, with the target named in the environment,
/// and with debugging information that is then split off.
#[test]
#[ignore = "make test-platforms"]
fn as_a_distribution_builds_it() {
    if !need_tools(&["git"]) || !need("a git checkout", "test -e .git") {
        return;
    }
    let project = Project::new("distribution");
    make(&project, "dist BUILD=\"$HERE\"");
    let script = format!(
        r#"{UNOPTIMISED}; tar xzf libhorner-*.tar.gz; mv libhorner-*/ 'the source'; cd 'the source'
        mkdir .cargo; cargo vendor --locked >vendor.toml; mv vendor.toml .cargo/config.toml
        export CARGO_HOME="$PWD"/empty CARGO_NET_OFFLINE=true CARGO_TARGET_DIR='cargo output'
        CARGO_BUILD_TARGET={} CARGO_PROFILE_RELEASE_DEBUG=1 \
            make CFLAGS='-g -O2 -flto=auto -ffat-lto-objects' LDFLAGS=-Wl,-z,now,--build-id >&2
        make build/examples/kaspar CARGO=false >&2; build/examples/kaspar >&2
        make install DESTDIR=../stage PREFIX=/usr CARGO=false >&2
        cd ../stage/usr; grep -q '== pulp' share/licenses/libhorner/THIRD-PARTY-NOTICES
        cc -Iinclude "$PROGRAMS"/own_math.c lib/libhorner.a lib/libhorner_legacy.a -lm; ./a.out
        readelf -d lib/libhorner.so | grep -q NOW
        objcopy --only-keep-debug lib/libhorner.so debug
        addr2line -ie debug "$(nm debug | sed -n 's/ T horner_roots$//p')""#,
        env!("TARGET")
    );
    let place = project.run(&script);
    assert!(place.contains("src/roots.rs:"), "{place}");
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

/// CMake makes the clone, in a path with a space. Make then finds cargo's work there done.
#[test]
fn from_a_clone_by_fetchcontent_and_by_make() {
    if !has_cmake() || !need_tools(&["git"]) || !need("a git checkout", "test -e .git") {
        return;
    }
    let (project, target) = (Project::new("elsewhere"), kept("elsewhere target"));
    let commit = project.run("git -C \"$SOURCE\" rev-parse HEAD");
    let fetch = format!(
        "include(FetchContent)\nFetchContent_Declare(horner GIT_REPOSITORY file://$ENV{{SOURCE}} GIT_TAG {commit})\nFetchContent_MakeAvailable(horner)"
    );
    build_with_cmake(
        &project,
        UNOPTIMISED,
        &fetch,
        &format!("-DHORNER_CARGO_TARGET_DIR='{}'", target.display()),
    );

    let script = format!(
        "{UNOPTIMISED}; cd 'out dir/_deps/horner-src'; make install PREFIX=prefix; test -L prefix/lib/libhorner.so.1
        make build/examples/kaspar; build/examples/kaspar"
    );
    let output = printed(shell(&project.0, &script).env("CARGO_TARGET_DIR", &target));
    assert!(output.contains("at 2: 69 133 236"), "{output}");
}
