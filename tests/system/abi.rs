//! The header, the exported symbols and the released interface.

use crate::common::{prototypes, read};
use crate::tools::{PREFIX, Project, need_tools};
use std::collections::BTreeSet;
use std::path::Path;

pub fn declared(library: &str) -> BTreeSet<String> {
    prototypes(&format!("{library}.h")).into_iter().map(|p| p.name).collect()
}

/// Its header's functions, and for libhorner the entries that horner.f90 binds.
pub fn exported(library: &str) -> BTreeSet<String> {
    let module = read("bindings/fortran/src/horner.f90");
    let bound = module.split("name=\"").filter_map(|rest| Some(rest.split_once('"')?.0));
    let entries = bound.filter(|name| library == "horner" && name.starts_with("horner_fortran_"));
    entries.map(String::from).chain(declared(library)).collect()
}

/// The mathematical routines that a library imports, or has linked in from libm, Rust's runtime or
/// the libm crate. `tools` begins the names of its nm and objdump.
pub fn math_routines(project: &Project, tools: &str, library: &Path) -> BTreeSet<String> {
    let libm = project.run("nm -Dj --defined-only \"$(cc -print-file-name=libm.so.6)\"");
    let bare = |name: &str| name.split('@').next().unwrap().replace("__imp_", "");
    let libm: BTreeSet<_> = libm.lines().map(bare).collect();
    let is_math = |name: &str| {
        let in_rust = name.contains("libm::") || name.contains("libm_math::");
        libm.contains(name)
            || name.starts_with("__powi")
            || (in_rust && !name.contains("::support::"))
    };
    let listing = project.run(&format!("{tools}nm -C '{}'", library.display()));
    // An address or spaces, a letter for the kind, and the name.
    let symbols = listing.lines().filter_map(|line| {
        let (address, rest) = line.split_once(' ')?;
        let name = bare(rest.trim_start().split_once(' ')?.1);
        is_math(&name).then(|| (address.trim_start_matches('0'), name))
    });
    if !tools.contains("mingw") {
        return symbols.map(|(_, name)| name).collect();
    }
    // MinGW's linker keeps routines that nothing calls. Count those that other code refers to.
    let code =
        project.run(&format!("{tools}objdump -Cd --no-show-raw-insn '{}'", library.display()));
    let callers = code.split("\n\n").filter(|function| {
        let name = function.split_once(" <").and_then(|(_, rest)| rest.split_once(">:\n"));
        name.is_some_and(|(name, _)| !is_math(name) && !name.contains("compiler_builtins::"))
    });
    let used: BTreeSet<_> = callers
        .flat_map(|function| {
            function.split(" <").filter_map(|text| text.rsplit([' ', '\t']).next())
        })
        .collect();
    symbols.filter(|(address, _)| used.contains(address)).map(|(_, name)| name).collect()
}

/// IEEE 754 fixes every bit of sqrt and floor. dashu takes them to estimate which of its exact ways
/// to multiply is cheapest. It fixes fma too, but some platforms get that wrong: it must be our own.
pub fn assert_no_libm(project: &Project, tools: &str, library: &Path) {
    for name in math_routines(project, tools, library) {
        let code = || {
            project.run(&format!("{tools}objdump -C --disassemble={name} '{}'", library.display()))
        };
        let allowed = match name.as_str() {
            // The last is the body of `floor` in Rust's runtime.
            "sqrt" | "floor" | "compiler_builtins::math::libm_math::floor::floor" => true,
            "fma" | "fmaf" => code().contains("<horner_core::simd::fma_symbols::"),
            _ => false,
        };
        assert!(allowed, "{} leans on {name}", library.display());
    }
}

#[test]
fn no_result_leans_on_libm() {
    let project = Project::new("libm");
    for file in ["libhorner.so", "libhorner_legacy.so"] {
        assert_no_libm(&project, "", &PREFIX.join("lib").join(file));
    }
    // A routine shows whether it is imported or linked in.
    project
        .write("leans.c", "#include <math.h>\nint main(int n, char **v) { return hypot(n, n); }\n");
    project.run("cc leans.c -lm -o imported; cc -static leans.c -lm -o linked");
    for program in ["imported", "linked"] {
        assert!(math_routines(&project, "", Path::new(program)).contains("hypot"), "{program}");
    }
}

#[test]
fn the_committed_header_is_current() {
    #[cfg(not(feature = "header"))]
    crate::tools::need("the feature `header`", "false");
    #[cfg(feature = "header")]
    assert!(
        read("include/horner.h") == include_str!(concat!(env!("OUT_DIR"), "/horner.h")),
        "run make header"
    );
}

#[test]
fn the_headers_compile_as_cpp() {
    if need_tools(&["c++"]) {
        let flags = "-Wall -Wextra -pedantic -Werror -fsyntax-only";
        Project::new("headers")
            .run(&format!("c++ -std=c++11 {flags} -x c++ \"$PREFIX\"/include/*.h"));
    }
}

#[test]
fn the_libraries_export_their_interfaces_and_nothing_else() {
    let project = Project::new("symbols");
    for name in ["horner", "horner_legacy"] {
        let declared = declared(name);
        assert!(name != "horner" || declared.iter().all(|symbol| symbol.starts_with("horner_")));
        for (flag, file) in [("-D", format!("lib{name}.so")), ("-g", format!("lib{name}.a"))] {
            let listing = project.run(&format!("nm {flag} --defined-only \"$PREFIX\"/lib/{file}"));
            let defined =
                listing.lines().filter_map(|line| line.split(' ').nth(2)).map(String::from);
            // Each name in the legacy archive is a jump to one of these.
            let behind = declared.iter().filter(|_| file == "libhorner_legacy.a");
            let expected = behind.map(|f| format!("horner_legacy_{f}")).chain(exported(name));
            assert_eq!(defined.collect::<BTreeSet<_>>(), expected.collect(), "{file}");
        }
        let dynamic = project.run(&format!("readelf -d \"$PREFIX\"/lib/lib{name}.so"));
        assert!(dynamic.contains(&format!("soname: [lib{name}.so.1]")), "{dynamic}");
        // The entry that silences panics has survived the sealing.
        assert!(
            project.run(&format!("readelf -S \"$PREFIX\"/lib/lib{name}.a")).contains(".init_array")
        );
    }
}

#[test]
fn the_stripped_library_is_within_its_budget() {
    let script = "strip -o stripped \"$PREFIX\"/lib/libhorner.so; wc -c <stripped";
    let size: u32 = Project::new("size").run(script).trim().parse().unwrap();
    assert!(size <= 2_800_000, "{size} bytes");
}

#[test]
fn the_released_interface_only_grows() {
    let project = Project::with_program("abi", "abi_baseline", "-lhorner -lhorner_legacy");
    project.run("./main");

    let header = std::fs::read_to_string(PREFIX.join("include/horner.h")).unwrap();
    let compile = "cc -fsyntax-only -I. -I\"$PREFIX\"/include \"$PROGRAMS\"/abi_baseline.c";
    for (old, new) in [
        ("horner_deflate", "horner_gone"),
        ("uint32_t base", "int base"),
        ("LIMIT 8", "LIMIT 11"),
        ("double re;", "float re;"),
    ] {
        project.write("horner.h", &header.replace(old, new));
        project.fail(compile);
    }
    project.write("horner.h", &(header + "void horner_new(void);\n"));
    project.run(compile);
}

/// The words of C source, outside its comments, that are the library's names.
fn names(source: &str) -> BTreeSet<&str> {
    let code = source.split("/*").map(|part| part.split_once("*/").map_or(part, |part| part.1));
    let words = code.flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let is_name = |word: &&str| word.to_lowercase().starts_with("horner_") && *word != "HORNER_H";
    words.filter(is_name).collect()
}

/// What `header` has that the baseline lacks, unless its minor version is the higher.
fn unannounced<'a>(header: &'a str, baseline: &str) -> Vec<&'a str> {
    let number_after = |text: &str, words| -> u32 {
        let mut numbers = text.rsplit_once(words).unwrap().1.split([')', '\n']);
        numbers.next().unwrap().parse().unwrap()
    };
    let is_later = number_after(header, "#define HORNER_VERSION_MINOR ")
        > number_after(baseline, "AT_LEAST(HORNER_VERSION_MINOR, ");
    let released = names(baseline);
    names(header).into_iter().filter(|name| !is_later && !released.contains(name)).collect()
}

#[test]
fn a_new_name_needs_a_new_minor_version() {
    let header = read("include/horner.h");
    let baseline = read("tests/system/programs/abi_baseline.c");
    assert_eq!(unannounced(&header, &baseline), [""; 0]);

    let grown = "#define HORNER_VERSION_MINOR 7\n#define HORNER_NEW 1\nvoid horner_new(void);";
    let baseline = |minor| format!("AT_LEAST(HORNER_VERSION_MINOR, {minor});");
    assert_eq!(unannounced(grown, &baseline(7)), ["HORNER_NEW", "horner_new"]);
    assert_eq!(unannounced(grown, &baseline(6)), [""; 0]);
}
