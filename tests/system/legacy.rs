//! Old programs, unchanged, on libhorner_legacy.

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
    let run = |script, library| {
        let output = project.run(script);
        let (origin, results) = output.split_once('\n').unwrap();
        assert!(origin.contains(library), "{origin}");
        results.to_owned()
    };
    let expected = run("./main", "libgsl");
    for script in ["./relinked", "LD_PRELOAD=libhorner_legacy.so ./main"] {
        let found = run(script, "libhorner_legacy");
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
    let script = r#"gfortran -Wall -Werror -O2 "$PROGRAMS"/old_program.f -L"$PREFIX"/lib -lhorner_legacy; ./a.out"#;
    let expected = [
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
    assert_eq!(Project::new("fortran-77").run(script).lines().collect::<Vec<_>>(), expected);
}
