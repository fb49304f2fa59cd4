//! macOS and MSVC, which cannot be run here. The programs in mocks/ stand in for their tools, so
//! these tests show what the build asks of those tools, and no more.

use crate::tools::{Project, need_tools};

/// `script` for a mock machine. It ends by printing what the mocks were asked.
fn on(host: &str, system: &str, script: &str) -> String {
    format!(
        r#"export MOCK_HOST={host} MOCK_SYSTEM={system} MOCK_LOG="$PWD"/log MOCKS="$SOURCE"/tests/system/mocks
        export PATH="$MOCKS:$PATH" CARGO=cargo CARGO_TARGET_DIR="$PWD"/target HERE="$PWD"
        unset CMAKE_PREFIX_PATH PKG_CONFIG_PATH RUSTC CC
        : >log; {script}; sort -u log"#
    )
}

fn on_a_mac(script: &str) -> String {
    on("aarch64-apple-darwin", "Darwin", script)
}

const MAKE: &str = r#"make -s -C "$SOURCE" CC=apple-cc BUILD="$HERE"/build"#;
const CMAKE_FOR_MAC: &str = "cmake -G Ninja -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_SYSTEM_VERSION=21 \
    -DCMAKE_C_COMPILER=apple-cc -DHORNER_CARGO=$MOCKS/cargo -DCMAKE_OSX_SYSROOT=/";

fn user(name: &str, source: &str) -> Project {
    let project = Project::new(name);
    project.write(
        "main.c",
        "int horner_threads(void);\nint main(void) { return horner_threads(); }\n",
    );
    let lists = format!(
        "cmake_minimum_required(VERSION 3.16)\nproject(user C)\n{source}
        add_executable(main main.c)\ntarget_link_libraries(main horner::horner)"
    );
    project.write("CMakeLists.txt", &lists);
    project
}

/// A Mach-O program must name the library, and the directory to find it in.
fn assert_would_start(project: &Project, program: &str, directory: &str) {
    let names = project.run(&format!("strings {program}"));
    for name in ["@rpath/libhorner.1.dylib", project.0.join(directory).to_str().unwrap()] {
        assert!(names.lines().any(|line| line == name), "{program} lacks {name}:\n{names}");
    }
}

fn has_tools() -> bool {
    need_tools(&["clang-19", "ld64.lld-19", "cmake", "ninja", "pkg-config"])
}

#[test]
fn a_program_on_macos_finds_the_installed_library() {
    if !has_tools() {
        return;
    }
    let project = user("macos-installed", "find_package(horner REQUIRED)");
    project.run(&on_a_mac(&format!(
        r#"{MAKE} install PREFIX="$HERE"/prefix
        apple-cc main.c $(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --libs horner) -o main
        {CMAKE_FOR_MAC} -B out -Dhorner_DIR="$HERE"/prefix/lib/cmake/horner; cmake --build out"#
    )));
    assert_would_start(&project, "main", "prefix/lib");
    assert_would_start(&project, "out/main", "prefix/lib");
}

#[test]
fn architecture_and_deployment_target_reach_cargo() {
    if !has_tools() {
        return;
    }
    let project = user("macos-flags", "add_subdirectory($ENV{SOURCE} horner)");
    let for_intel = "cargo for x86_64-apple-darwin from 12.3\nsealed for x86_64\n";
    for settings in [
        "CFLAGS='-arch x86_64 -mmacosx-version-min=12.3'",
        "TARGET=x86_64-apple-darwin MACOSX_DEPLOYMENT_TARGET=12.3",
    ] {
        assert_eq!(project.run(&on_a_mac(&format!("rm -rf build; {MAKE} {settings}"))), for_intel);
    }
    let script = format!(
        "{CMAKE_FOR_MAC} -B out -DCMAKE_OSX_ARCHITECTURES=x86_64 -DCMAKE_OSX_DEPLOYMENT_TARGET=12.3 >&2
        cmake --build out >&2"
    );
    assert_eq!(project.run(&on_a_mac(&script)), for_intel);
    assert_would_start(&project, "out/main", "out/horner/lib");

    for universal in [
        format!("rm -rf build; {MAKE} CFLAGS='-arch x86_64 -arch arm64'"),
        format!("{CMAKE_FOR_MAC} -B out '-DCMAKE_OSX_ARCHITECTURES=x86_64;arm64'"),
    ] {
        assert!(project.fail(&on_a_mac(&universal)).contains("lipo"), "{universal}");
    }
}

#[test]
fn cargo_and_the_import_library_follow_the_windows_compiler() {
    if !has_tools() {
        return;
    }
    let project = user("msvc", "add_subdirectory($ENV{SOURCE} horner)");
    project.run("ln -s \"$(command -v clang-19)\" clang-cl");
    let cl = "-DCMAKE_C_COMPILER=\"$PWD\"/clang-cl";
    let clang = "-DCMAKE_C_COMPILER=clang-19 -DCMAKE_C_COMPILER_TARGET";
    let configure = |settings: &str| {
        format!(
            "rm -rf out; cmake -G Ninja -B out -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER_FORCED=ON \
             -DCMAKE_RC_COMPILER=/bin/true -DHORNER_CARGO=$MOCKS/cargo {settings} >&2"
        )
    };
    // Cargo's own target is the other kind each time.
    for (host, settings, target, implib) in [
        ("gnu", cl.into(), "x86_64-pc-windows-msvc", "horner.dll.lib"),
        ("gnu", format!("{cl} -DCMAKE_C_FLAGS=-m32"), "i686-pc-windows-msvc", "horner.dll.lib"),
        (
            "gnu",
            format!("{clang}=arm64-pc-windows-msvc"),
            "aarch64-pc-windows-msvc",
            "horner.dll.lib",
        ),
        ("msvc", format!("{clang}=x86_64-w64-mingw32"), "x86_64-pc-windows-gnu", "libhorner.dll.a"),
    ] {
        let script = format!(
            r#"{}; cmake --build out --target horner_build >&2
            cd out; ls $(ninja -t commands main | tail -n 1 | grep -o '[^ ]*/{implib}') >&2; cd ..
            ninja -C out -t commands main | tail -n 1 | grep -c /{implib}"#,
            configure(&settings)
        );
        let asked = project.run(&on(&format!("x86_64-pc-windows-{host}"), "Linux", &script));
        assert_eq!(asked, format!("1\ncargo for {target} from any\n"));
    }
    let mismatch = configure(&format!("{cl} -DHORNER_RUST_TARGET=x86_64-unknown-linux-gnu"));
    assert!(project.fail(&mismatch).contains("CMake builds for"));
}
