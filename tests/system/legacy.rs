//! Old programs, unchanged, on libhorner_legacy.

use crate::abi::declared;
use crate::tools::{Project, need, need_tools};

/// Elsewhere Debian builds GSL with fused steps.
#[cfg(target_arch = "x86_64")]
#[test]
fn a_gsl_program_prints_the_same_linked_and_preloaded() {
    if !need("GSL", "pkg-config gsl") {
        return;
    }
    let project = Project::with_program("gsl", "gsl_program", "-lgsl -lgslcblas -lm -ldl");
    project.compile("tests/system/programs/gsl_program.c", "relinked", "-lhorner_legacy -lm -ldl");
    project.compile(
        "tests/system/programs/gsl_program.c",
        "static",
        "-rdynamic -l:libhorner_legacy.a -lm -ldl",
    );
    let run = |script, library| {
        let output = project.run(script);
        let (origin, results) = output.split_once('\n').unwrap();
        assert!(origin.contains(library), "{origin}");
        results.to_owned()
    };
    let expected = run("./main", "libgsl");
    for (script, origin) in [
        ("./relinked", "libhorner_legacy"),
        ("LD_PRELOAD=libhorner_legacy.so ./main", "libhorner_legacy"),
        ("./static", "./static"),
    ] {
        let found = run(script, origin);
        assert_eq!(
            found.lines().zip(expected.lines()).find(|(found, expected)| found != expected),
            None
        );
        assert_eq!(found.len(), expected.len());
    }
    project.write("both.c", "#include <gsl/gsl_poly.h>\n#include <horner_legacy.h>\n");
    project.run("cc -fsyntax-only -Wall -Werror -I\"$PREFIX\"/include both.c");
}

#[test]
fn a_fortran_77_program() {
    if !need_tools(&["gfortran"]) {
        return;
    }
    let project = Project::new("fortran-77");
    for library in ["-lhorner_legacy", "-l:libhorner_legacy.a"] {
        let script = format!(
            r#"gfortran -Wall -Werror -O2 "$PROGRAMS"/old_program.f -L"$PREFIX"/lib {library}; ./a.out"#
        );
        assert_eq!(project.run(&script).lines().collect::<Vec<_>>(), OLD_PROGRAM_PRINTS);
    }
}

pub const OLD_PROGRAM_PRINTS: [&str; 9] = [
    "   69.  133.  236.",
    "   69.  133.  118.   53.   12.    1.    0.    0.",
    " 4.44E-16",
    "F  1.  0.  3.  2.  3. -2.",
    "F  0.  1. -2.  0.",
    "FT",
    "FT",
    "T 0",
    "T",
];

/// Links and runs programs that keep some routines of their own, and take the rest from `$LEGACY`.
/// The subsets go by the bits of each routine's number, so every two are parted both ways. `run`
/// also sets `$CC`, `$AR` and `$RUN`. `weak` is for a library whose routines give way.
pub fn link_subsets(project: &Project, run: impl Fn(&str) -> String, weak: bool) {
    let names = declared("horner_legacy");
    for (bit, side) in (0..=names.len().ilog2()).flat_map(|bit| [(bit, 0), (bit, 1)]) {
        let each = |own: bool, text: &str| -> String {
            let chosen = names.iter().enumerate().filter(|(i, _)| (i >> bit & 1 == side) == own);
            chosen.map(|(_, name)| text.replace("NAME", name)).collect()
        };
        let calls = format!(
            "{{ {} return 1{}; }}",
            each(true, "int NAME(void);"),
            each(true, " && NAME() == 1969")
        );
        project.write("own.c", &each(true, "int NAME(void) { return 1969; }\n"));
        project.write("calls.c", &format!("int all_are_own(void) {calls}\n"));
        project.write(
            "main.c",
            &format!(
                "{} void (*taken[])(void) = {{ {} }};\nint all_are_own(void);\nint main(void) {{ return !all_are_own(); }}\n",
                each(false, "void NAME(void);"),
                each(false, "NAME, ")
            ),
        );
        let mut orders = vec![
            r#"calls.o own.o "$LEGACY""#,
            r#"calls.o libown.a "$LEGACY""#,
            // The program's own library comes later, and is the only one to call its routines.
            r#""$LEGACY" libown.a"#,
        ];
        if weak {
            orders.push(r#"calls.o "$LEGACY" own.o"#);
        }
        let links: String = orders
            .iter()
            .map(|order| format!("$CC -s main.o {order} -o main.exe; $RUN ./main.exe\n"))
            .collect();
        run(&format!(
            "$CC -c own.c calls.c main.c; rm -f libown.a; $AR rcs libown.a own.o calls.o\n{links}"
        ));
    }
}

#[test]
fn any_subset_links() {
    let project = Project::new("subsets");
    let tools = r#"CC=cc AR=ar RUN= LEGACY="$PREFIX"/lib/libhorner_legacy.a"#;
    link_subsets(&project, |script| project.run(&format!("{tools}; {script}")), true);
}
