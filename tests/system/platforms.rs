//! Other platforms, emulated. Those that `make install TARGET=...` cross-builds need a standard
//! library built too, so `make test` leaves them to `make test-platforms`.

use crate::abi::{assert_no_libm, exported, math_routines};
use crate::common::root;
use crate::legacy::{OLD_PROGRAM_PRINTS, link_subsets};
use crate::tools::{Project, kept, need, need_tools, printed, scratch, shell, succeeded};
use std::path::PathBuf;
use std::sync::LazyLock;

fn can_build(tools: &[&str]) -> bool {
    need_tools(tools) && need("rust-web-src", "dpkg -s rust-web-src cargo-web")
}

/// One for each target. Cargo locks it, and most of a build keeps only one core busy.
fn cargo_directory(target: &str) -> PathBuf {
    kept(&format!("target-{target}"))
}

/// Returns the prefix.
fn install(target: &str) -> PathBuf {
    let prefix = scratch(&format!("prefix-{target}"));
    // The make that runs the tests has exported this machine's compiler.
    let script = format!("unset CC; make install TARGET={target} PREFIX=\"$P\"");
    printed(
        shell(&root(), &script).env("P", &prefix).env("CARGO_TARGET_DIR", cargo_directory(target)),
    );
    prefix
}

/// Runs the digest there, as `program`, with each back end and the one that it must then report.
fn assert_same_bits(
    project: &Project,
    run: impl Fn(&str) -> String,
    program: &str,
    backends: &[(&str, &str)],
) {
    project.compile("tests/system/programs/digest.c", "native", "-lhorner -lm");
    let expected = project.run("./native | sed 1d");
    for (asked, used) in backends {
        for mode in ["", "upward"] {
            let script = format!("HORNER_NUM_THREADS=2 HORNER_BACKEND={asked} {program} {mode}");
            let found = run(&script);
            let differing: Vec<_> = found.lines().filter(|line| !expected.contains(line)).collect();
            assert!(found == format!("{used}\n{expected}"), "{script}: {differing:?}");
        }
    }
}

fn check_linux(target: &str, gnu: &str, emulator: &str, backends: &[(&str, &str)]) {
    if !can_build(&[emulator, &format!("{gnu}-gcc")]) {
        return;
    }
    let (project, prefix) = (Project::new(target), install(target));
    let run = |script: &str| printed(project.command(script).env("CROSS", &prefix));
    // The x87 would keep extra bits of the cube root that own_math.c compares.
    let doubles = if gnu.starts_with("i686") { "-msse2 -mfpmath=sse" } else { "" };
    run(&format!(
        r#"export PKG_CONFIG_PATH="$CROSS"/lib/pkgconfig
        {gnu}-gcc -std=c99 -O2 -static "$PROGRAMS"/digest.c $(pkg-config --static --cflags --libs horner) -o digest
        {gnu}-gcc {doubles} -static "$PROGRAMS"/own_math.c $(pkg-config --static --cflags --libs horner horner_legacy) -o static
        {gnu}-gcc {doubles} "$PROGRAMS"/own_math.c $(pkg-config --cflags --libs horner horner_legacy) -lm -o shared
        {gnu}-gcc -static "$PROGRAMS"/rounded_once.c $(pkg-config --static --cflags --libs horner) -o once
        {emulator} ./static; {emulator} ./once
        {emulator} -L /usr/{gnu} -E LD_LIBRARY_PATH="$CROSS"/lib:/usr/{gnu}/lib ./shared"#
    ));
    assert_same_bits(&project, run, &format!("{emulator} ./digest"), backends);
    for file in ["libhorner.so", "libhorner_legacy.so"] {
        assert_no_libm(&project, &format!("{gnu}-"), &prefix.join("lib").join(file));
    }
}

/// HORNER_BACKEND=scalar is no substitute for a processor that lacks the instruction.
#[cfg(target_arch = "x86_64")]
#[test]
fn a_subnormal_is_rounded_once_without_fma() {
    if need_tools(&["qemu-x86_64"]) {
        let project = Project::with_program("rounded-once", "rounded_once", "-lhorner");
        project.compile("tests/system/programs/rounded_once.c", "static", "-l:libhorner.a -lm");
        project.run("./main; qemu-x86_64 -cpu Nehalem ./main; qemu-x86_64 -cpu Nehalem ./static");
    }
}

#[test]
#[ignore = "make test-platforms"]
fn aarch64() {
    let backends = [("", "neon"), ("scalar", "scalar")];
    check_linux("aarch64-unknown-linux-gnu", "aarch64-linux-gnu", "qemu-aarch64", &backends);
}

/// The caller computes on the x87, and pointers have 32 bits.
#[test]
#[ignore = "make test-platforms"]
fn i686() {
    check_linux("i686-unknown-linux-gnu", "i686-linux-gnu", "qemu-i386", &[("", "scalar")]);
}

const MINGW_TARGET: &str = "x86_64-pc-windows-gnu";

/// The DLLs' prefix, once Wine is ready too.
static WINDOWS: LazyLock<PathBuf> = LazyLock::new(|| {
    printed(&mut shell(&root(), &format!("{}; wineboot --init", wine_settings())));
    install(MINGW_TARGET)
});

/// The overrides keep Wine from offering to download .NET and a browser, and from making menus.
fn wine_settings() -> String {
    format!(
        "unset DISPLAY; export WINEPREFIX='{}' WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=",
        kept("wine").display()
    )
}

/// A project for Windows. In its scripts `$MINGW` begins the tools' names, and `$CROSS` is the prefix.
struct Windows(Project);

impl Windows {
    fn new(name: &str) -> Option<Windows> {
        let tools = ["gcc", "g++", "gfortran"].map(|tool| format!("x86_64-w64-mingw32-{tool}"));
        (can_build(&["wine", "cmake", "ninja"])
            && need_tools(&tools.each_ref().map(String::as_str)))
        .then(|| Windows(Project::new(&format!("windows-{name}"))))
    }

    fn run(&self, script: &str) -> String {
        let script = format!(
            r#"{}; MINGW=x86_64-w64-mingw32
            export WINEPATH="$CROSS"/bin PKG_CONFIG_PATH="$CROSS"/lib/pkgconfig CMAKE_PREFIX_PATH="$CROSS"
            {script}"#,
            wine_settings()
        );
        let mut command = self.0.command(&script);
        let mut output = command.env("CROSS", &*WINDOWS).output().unwrap();
        // Wine's server quits when idle, and cuts off a program that starts at that moment.
        if !output.status.success()
            && String::from_utf8_lossy(&output.stderr).contains("wine client error")
        {
            output = command.output().unwrap();
        }
        succeeded(&command, output).replace('\r', "")
    }
}

#[test]
#[ignore = "make test-platforms"]
fn windows_gives_the_same_bits() {
    let Some(windows) = Windows::new("digest") else { return };
    windows.run(r#"$MINGW-gcc -std=c99 -O2 "$PROGRAMS"/digest.c $(pkg-config --cflags --libs horner) -o digest.exe"#);
    windows.run(
        r#"$MINGW-gcc "$PROGRAMS"/rounded_once.c $(pkg-config --cflags --libs horner) -o once.exe
        HORNER_BACKEND=scalar wine once.exe"#,
    );
    // Wine runs on this processor, which thus has the same back ends there.
    windows.0.write("backend.c", "#include <horner.h>\n#include <stdio.h>\nint main(void) { printf(\"%s\", horner_backend()); }\n");
    windows.0.run("cc backend.c $(pkg-config --cflags --libs horner) -o backend");
    let backends: Vec<_> = (["scalar", "avx2", "avx512"].into_iter())
        .filter(|name| windows.0.run(&format!("HORNER_BACKEND={name} ./backend")) == *name)
        .map(|name| (name, name))
        .collect();
    assert!(!backends.is_empty());
    assert_same_bits(&windows.0, |script| windows.run(script), "wine digest.exe", &backends);
}

#[test]
#[ignore = "make test-platforms"]
fn the_dlls_export_their_headers_and_need_only_windows() {
    let Some(windows) = Windows::new("symbols") else { return };
    for name in ["horner", "horner_legacy"] {
        let dump = windows.run(&format!("$MINGW-objdump -p \"$CROSS\"/bin/{name}.dll"));
        let (_, table) = dump.split_once("[Ordinal/Name Pointer] Table\n").unwrap();
        let symbols = table.lines().map_while(|line| Some(line.split_once("] ")?.1.to_owned()));
        assert_eq!(exported(name), symbols.collect());
        for (_, needed) in dump.lines().filter_map(|line| line.split_once("DLL Name: ")) {
            assert!(!needed.starts_with("lib"), "{name}.dll needs MinGW's {needed}");
        }
        let (tools, dll) = ("x86_64-w64-mingw32-", WINDOWS.join(format!("bin/{name}.dll")));
        assert!(math_routines(&windows.0, tools, &dll).contains("fma"), "no call was seen");
        assert_no_libm(&windows.0, tools, &dll);
    }
}

#[test]
#[ignore = "make test-platforms"]
fn cpp_on_windows() {
    let Some(windows) = Windows::new("cpp") else { return };
    windows.run(
        r#"$MINGW-g++-posix -std=c++17 -O1 -Wall -Wextra -Werror -static-libgcc -static-libstdc++ "$PROGRAMS"/binding.cpp \
            $(pkg-config --cflags --libs horner) -o cpp.exe
        cp "$($MINGW-g++-posix -print-file-name=libwinpthread-1.dll)" .; wine cpp.exe"#,
    );
}

#[test]
#[ignore = "make test-platforms"]
fn fortran_on_windows() {
    let Some(windows) = Windows::new("fortran") else { return };
    // -static is for the compiler's own libraries.
    let compile = "$MINGW-gfortran -static -std=f2008 -Wall -Werror";
    windows.run(&format!(r#"{compile} -c "$CROSS"/include/horner.f90"#));
    for check in ["check", "construction", "fields", "flags", "purity", "released", "stacks"] {
        let script = format!(
            r#"{compile} "$SOURCE"/bindings/fortran/test/{check}.f90 horner.o "$CROSS"/lib/libhorner.dll.a -o {check}.exe
            wine {check}.exe"#
        );
        assert_eq!(windows.run(&script), "ok\n", "{check}");
    }
    let script = r#"$MINGW-gfortran -static -O2 "$PROGRAMS"/old_program.f "$CROSS"/lib/libhorner_legacy.dll.a -o old.exe
        wine old.exe"#;
    assert_eq!(windows.run(script).lines().collect::<Vec<_>>(), OLD_PROGRAM_PRINTS);
}

#[test]
#[ignore = "make test-platforms"]
fn any_subset_links_on_windows() {
    let Some(windows) = Windows::new("subsets") else { return };
    let tools = r#"CC=$MINGW-gcc AR=$MINGW-ar RUN=wine LEGACY="$CROSS"/lib/libhorner_legacy.dll.a"#;
    link_subsets(&windows.0, |script| windows.run(&format!("{tools}; {script}")), false);
}

#[test]
#[ignore = "make test-platforms"]
fn cmake_for_windows() {
    let Some(windows) = Windows::new("cmake") else { return };
    for source in ["find_package(horner REQUIRED)", "add_subdirectory($ENV{SOURCE} horner)"] {
        let lists = format!(
            "cmake_minimum_required(VERSION 3.21)\nproject(user C)\n{source}
            add_executable(kaspar $ENV{{SOURCE}}/examples-c/kaspar.c)
            target_link_libraries(kaspar horner::horner)
            add_custom_command(TARGET kaspar POST_BUILD
              COMMAND ${{CMAKE_COMMAND}} -E copy $<TARGET_RUNTIME_DLLS:kaspar> .)"
        );
        windows.0.write("CMakeLists.txt", &lists);
        let output = windows.run(&format!(
            "rm -rf 'out dir'; cmake -G Ninja -B 'out dir' -DCMAKE_SYSTEM_NAME=Windows \
                -DCMAKE_C_COMPILER=$MINGW-gcc -DHORNER_CARGO_TARGET_DIR='{}'
            cmake --build 'out dir'; WINEPATH= wine 'out dir/kaspar.exe'",
            cargo_directory(MINGW_TARGET).display()
        ));
        assert!(output.contains("at 2: 69 133 236"), "{output}");
    }
}
