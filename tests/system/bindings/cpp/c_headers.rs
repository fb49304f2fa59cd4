//! The C headers under a caller's own compiler and flags.

use super::STRICT;
use crate::tools::{Project, need, need_tools};

/// Checks the bits. Returns whether the header says that it holds the loop, and checks that too.
fn is_inlined(project: &Project, compiler: &str, flags: &str) -> bool {
    let printed = project.run(&format!(
        r#"{compiler} -std=c99 {STRICT} {flags} "$PROGRAMS"/inline.c -L"$PREFIX"/lib -lhorner
        ./a.out
        echo '#include <horner_inline.h>
        double f(const double *a, size_t len, double x) {{ return horner_eval_inline(a, len, x); }}' >f.c
        {compiler} {STRICT} {flags} -c f.c
        nm -u f.o | grep -o -w -e horner_eval -e fma || true"#
    ));
    assert!(["1\n", "0\nhorner_eval\n"].contains(&&*printed), "{compiler} {flags}: {printed}");
    // Inlining is left to the compiler, which must do it for several long calls too.
    let calls = project.run(&format!(
        "{compiler} {STRICT} {flags} -S g.c; grep -c horner_eval_inline g.s || true"
    ));
    assert!(flags.contains("-O0") || calls == "0\n", "{compiler} {flags}");
    printed == "1\n"
}

fn has_the_bits_of_horner_eval(compiler: &str) {
    if !need_tools(&[compiler]) {
        return;
    }
    let project = Project::new(&format!("inline-{compiler}"));
    let terms = [4, 17, 33, 65].map(|len| format!("horner_eval_inline(a, {len}, x)")).join(" + ");
    let function = format!("double g(const double *a, double x) {{ return {terms}; }}");
    project.write("g.c", &format!("#include <horner_inline.h>\n{function}\n"));
    assert_eq!(is_inlined(&project, compiler, "-O2"), cfg!(target_arch = "aarch64"));
    if cfg!(target_arch = "x86_64") && need("a CPU with FMA", "grep -qw fma /proc/cpuinfo") {
        for flags in ["-O0 -mfma", "-O2 -mfma -ffp-contract=off", "-O3 -march=native"] {
            assert!(is_inlined(&project, compiler, flags), "{flags}");
        }
    }
}

#[test]
fn under_gcc() {
    has_the_bits_of_horner_eval("gcc");
}

#[test]
fn under_clang() {
    has_the_bits_of_horner_eval("clang-19");
}

#[test]
fn the_headers_are_c89() {
    let project = Project::new("c89");
    project.write("c89.c", "#include <horner_inline.h>\n#include <horner_legacy.h>\n");
    let fma = if cfg!(target_arch = "x86_64") { "-mfma" } else { "" };
    for compiler in ["gcc", "clang-19"].into_iter().filter(|compiler| need_tools(&[compiler])) {
        for flags in ["", fma] {
            project.run(&format!("{compiler} -std=c89 {STRICT} {flags} -fsyntax-only c89.c"));
        }
    }
}
