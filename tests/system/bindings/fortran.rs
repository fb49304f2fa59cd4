//! The Fortran module, under gfortran, flang and fpm.

use crate::common::root;
use crate::tools::{Project, need_tools};

const MODULE: &str = r#""$PREFIX"/include/horner.f90"#;
const LIBRARY: &str = r#"-L"$PREFIX"/lib -lhorner"#;

/// The programs in bindings/fortran/test.
fn programs() -> Vec<String> {
    let files = std::fs::read_dir(root().join("bindings/fortran/test")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    names.filter_map(|name| Some(name.strip_suffix(".f90")?.into())).collect()
}

/// Every program passes, and neither it nor the compiler has anything else to say.
fn passes(name: &str, compiler: &str) {
    let project = Project::new(name);
    assert_eq!(project.run(&format!("{compiler} -c {MODULE} 2>&1")), "");
    for program in programs() {
        let source = format!(r#""$SOURCE"/bindings/fortran/test/{program}.f90"#);
        let script = format!("{compiler} {source} horner.o {LIBRARY} -o {program}; ./{program}");
        assert_eq!(project.run(&format!("exec 2>&1; {script}")), "ok\n", "{program}");
    }
    // Standard Fortran cannot read the flag for a denormal operand.
    assert!(!project.run("./flags stop 2>&1").contains("DENORM"));
    assert!(project.fail("./check stop").contains("horner_set_threads: an argument is outside"));
    assert!(project.fail("./purity stop").contains("horner_eval_many: a length is out of range"));
}

fn passes_under_gfortran(name: &str, flags: &str) {
    if need_tools(&["gfortran"]) {
        passes(name, &format!("gfortran -std=f2008 -Wall -Wextra -Werror {flags}"));
    }
}

#[test]
fn with_run_time_checks() {
    passes_under_gfortran("fortran-checked", "-fcheck=all,no-array-temps");
}

#[test]
fn optimised() {
    passes_under_gfortran("fortran-optimised", "-O3");
}

#[test]
fn optimised_at_link_time() {
    passes_under_gfortran("fortran-lto", "-O3 -flto -flto-partition=one");
}

#[test]
fn under_flang() {
    if need_tools(&["flang-new-19"]) {
        passes("flang", "flang-new-19 -std=f2018 -Werror -O2");
    }
}

/// The race is rare, so the symbols are read too: no call leaves a static variable in its caller,
/// and the module has none, even when it is compiled without OpenMP.
#[test]
fn threads_share_nothing() {
    if !need_tools(&["gfortran"]) {
        return;
    }
    let project = Project::new("fortran-threads");
    let build = format!(r#"gfortran -c {MODULE}; gfortran -fopenmp -c "$PROGRAMS"/texts.f90"#);
    let symbols = project.run(&format!("{build}; nm horner.o texts.o"));
    assert!(symbols.contains("horner_status_message"));
    assert_eq!(symbols.lines().find(|line| line.contains(" b ")), None);
    assert_eq!(project.run(&format!("gfortran -fopenmp *.o {LIBRARY}; ./a.out")), "0\n");
}

#[test]
fn misuse_does_not_compile() {
    if !need_tools(&["gfortran"]) {
        return;
    }
    let project = Project::new("fortran-misuse");
    project.run(&format!("gfortran -fsyntax-only {MODULE}"));
    let write = |statement: &str| {
        let text = format!(
            "pure subroutine misuse()
               use libhorner
               implicit none
               double precision :: a(3), x(4), y(4), field(2, 2), bound
               real :: single(4)
               type(horner_curve) :: curve
               {statement}
             end subroutine\n"
        );
        project.write("misuse.f90", &text);
        "LC_ALL=C gfortran -fsyntax-only misuse.f90"
    };
    project.run(write("call horner_eval_many(a, x, y)"));
    for (statement, complaint) in [
        ("call horner_eval_many(a, field, y)", "no specific subroutine"),
        ("call horner_eval_many(a, x, single)", "no specific subroutine"),
        ("call horner_eval_many(a, x, 2 * y)", "no specific subroutine"),
        ("call horner_eval_many_accurate(a, x, y, field)", "no specific subroutine"),
        ("call horner_eval_each(field, field, field)", "no specific subroutine"),
        ("call horner_roots(a, y, 3)", "no specific subroutine"),
        ("call horner_invert_many(a, field, y)", "no specific subroutine"),
        ("call horner_curve_derivative(curve, a)", "Type mismatch"),
        ("y = horner_curve_eval(a, x)", "no specific function"),
        ("y = horner_eval_3d(field, x, x, x)", "no specific function"),
        ("y = horner_eval(x(1), a)", "no specific function"),
        ("y = horner_eval(a, field)", "Incompatible ranks"),
        ("bound = horner_eval(a, real(1, selected_real_kind(18)))", "no specific function"),
        ("y(1) = horner_eval_accurate(a, x(1), bound)", "impure function"),
        ("call horner_set_threads(2)", "not PURE"),
        ("if (c_horner_eval_many(a, 3_8, x, 4_8, y) /= 0) return", "impure function"),
    ] {
        let errors = project.fail(write(statement));
        assert!(errors.contains(complaint), "{statement}\n{errors}");
    }
}

const FPM_FLAGS: &str = r#"--link-flag "-L$PREFIX/lib""#;

#[test]
fn fpm_runs_the_tests() {
    if need_tools(&["gfortran", "fpm"]) {
        let script = format!(r#"cp -R "$SOURCE"/bindings/fortran/. .; fpm test {FPM_FLAGS}"#);
        assert!(Project::new("fpm").run(&script).ends_with(&"ok\n".repeat(programs().len())));
    }
}

#[test]
fn fpm_takes_the_repository_as_a_git_dependency() {
    if !need_tools(&["gfortran", "fpm", "git"]) {
        return;
    }
    let project = Project::new("fpm-git");
    // A repository of its own, since the source may be an archive or have uncommitted changes.
    project.run(
        r#"mkdir upstream; cd upstream
        for part in fpm.toml bindings include src tests; do cp -R "$SOURCE/$part" .; done
        git init -q; git add .; git -c user.name=test -c user.email=test commit -qm copy"#,
    );
    let upstream = project.0.join("upstream");
    project.write(
        "user/fpm.toml",
        &format!("name = 'user'\n[dependencies]\nlibhorner.git = '{}'\n", upstream.display()),
    );
    project.write(
        "user/app/main.f90",
        "program main\nuse libhorner\nprint '(f3.1)', horner_eval([1d0, 2d0], 3)\nend program\n",
    );
    assert!(project.run(&format!("cd user; fpm run {FPM_FLAGS}")).ends_with("7.0\n"));
}
