//! The header, the exported symbols and the released interface.

use crate::common::{prototypes, read};
use crate::tools::{PREFIX, Project, need_tools};
use std::collections::BTreeSet;

#[test]
fn the_committed_header_is_current() {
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
fn the_libraries_export_their_headers_and_nothing_else() {
    let project = Project::new("symbols");
    for name in ["horner", "horner_legacy"] {
        let declared: BTreeSet<_> =
            prototypes(&format!("{name}.h")).into_iter().map(|p| p.name).collect();
        assert!(name != "horner" || declared.iter().all(|symbol| symbol.starts_with("horner_")));
        for (flag, file) in [("-D", format!("lib{name}.so")), ("-g", format!("lib{name}.a"))] {
            let listing = project.run(&format!("nm {flag} --defined-only \"$PREFIX\"/lib/{file}"));
            let defined =
                listing.lines().filter_map(|line| line.split(' ').nth(2)).map(String::from);
            assert_eq!(defined.collect::<BTreeSet<_>>(), declared, "{file}");
        }
        let dynamic = project.run(&format!("readelf -d \"$PREFIX\"/lib/lib{name}.so"));
        assert!(dynamic.contains(&format!("soname: [lib{name}.so.1]")), "{dynamic}");
        // The entry that silences panics has survived the sealing.
        assert!(
            project.run(&format!("readelf -S \"$PREFIX\"/lib/lib{name}.a")).contains(".init_array")
        );
    }
    let size = project.run("strip -o stripped \"$PREFIX\"/lib/libhorner.so; wc -c <stripped");
    assert!(size.trim().parse::<u32>().unwrap() <= 1_500_000, "{size}");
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
