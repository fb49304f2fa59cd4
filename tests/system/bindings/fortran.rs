//! The Fortran module, under gfortran, flang and fpm.

use crate::common::{read, root};
use crate::tools::{Project, need_tools};
use std::sync::LazyLock;

const MODULE: &str = r#""$PREFIX"/include/horner.f90"#;
const LIBRARY: &str = r#"-L"$PREFIX"/lib -lhorner"#;
const GFORTRAN: &str = "gfortran -std=f2008 -Wall -Wextra -Werror";

/// The module as one compiler builds it, once for all tests.
struct Build {
    compiler: String,
    directory: String,
}

impl Build {
    fn new(name: &str, compiler: &str, module_flags: &str) -> Build {
        let project = Project::new(&format!("fortran-module-{name}"));
        assert_eq!(project.run(&format!("{compiler} {module_flags} -c {MODULE} 2>&1")), "");
        Build { compiler: compiler.into(), directory: format!("'{}'", project.0.display()) }
    }

    /// The command that makes `./main`.
    fn link(&self, arguments: &str) -> String {
        let Build { compiler, directory } = self;
        format!("{compiler} -I{directory} {arguments} {directory}/horner.o {LIBRARY} -o main")
    }
}

static CHECKED: LazyLock<Build> =
    LazyLock::new(|| Build::new("checked", &format!("{GFORTRAN} -fcheck=all,no-array-temps"), ""));
/// Its object serves links with -flto and with -fno-lto.
static OPTIMISED: LazyLock<Build> = LazyLock::new(|| {
    Build::new("optimised", &format!("{GFORTRAN} -O3"), "-flto -ffat-lto-objects")
});
static FLANG: LazyLock<Build> =
    LazyLock::new(|| Build::new("flang", "flang-new-19 -std=f2018 -Werror -O2", ""));

/// The programs in bindings/fortran/test.
fn programs() -> Vec<String> {
    let files = std::fs::read_dir(root().join("bindings/fortran/test")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    names.filter_map(|name| Some(name.strip_suffix(".f90")?.into())).collect()
}

/// Every program passes, and neither it nor the compiler has anything else to say.
fn passes(name: &str, build: &Build, flags: &str) {
    let project = Project::new(name);
    let run = |sources: &str| {
        let link = build.link(&format!("{flags} {sources}"));
        assert_eq!(project.run(&format!("exec 2>&1; {link}; ./main")), "ok\n", "{sources}");
    };
    for program in programs() {
        run(&format!(r#""$SOURCE"/bindings/fortran/test/{program}.f90"#));
        project.run(&format!("mv main {program}"));
    }
    // Standard Fortran cannot read the flag for a denormal operand.
    assert!(!project.run("./flags stop 2>&1").contains("DENORM"));
    assert!(project.fail("./check stop").contains("horner_set_threads: an argument is outside"));
    assert!(project.fail("./purity stop").contains("horner_eval_many: a length is out of range"));
    assert!(project.fail("./stacks stop").contains("horner_curve_stack: an argument is outside"));

    project.run(r#"cc -c "$PROGRAMS"/counted_malloc.c"#);
    run(r#""$PROGRAMS"/no_allocation.f90 counted_malloc.o"#);

    project.run(&build.link(&format!(r#"{flags} "$PROGRAMS"/failing.f90"#)));
    for place in ["errors", "output", "file", "text"] {
        let script = format!("timeout 20 ./main {place} >out 2>errors || echo $?; cat errors");
        let message = "horner_invert_many: an argument is outside the function's domain";
        assert_eq!(project.run(&script), format!("1\n{message}\n"), "{place}");
        let kept = project.run("head -qn 1 out failing.txt");
        assert_eq!(kept, "printed before\nwritten before\n", "{place}");
    }
}

#[test]
fn with_run_time_checks() {
    if need_tools(&["gfortran"]) {
        passes("fortran-checked", &CHECKED, "");
    }
}

#[test]
fn optimised() {
    if need_tools(&["gfortran"]) {
        passes("fortran-optimised", &OPTIMISED, "-fno-lto");
    }
}

#[test]
fn optimised_at_link_time() {
    if need_tools(&["gfortran"]) {
        passes("fortran-lto", &OPTIMISED, "-flto -flto-partition=one");
    }
}

#[test]
fn under_flang() {
    if need_tools(&["flang-new-19"]) {
        passes("flang", &FLANG, "");
    }
}

/// The compilers hold each pure procedure to the rules, but cannot see through a pointer.
#[test]
fn all_that_computes_is_pure_by_the_rules() {
    let module = read("bindings/fortran/src/horner.f90");
    let code: Vec<_> = module.lines().filter_map(|line| line.split('!').next()).collect();
    for word in ["procedure(", "funloc", "procpointer", "c_loc"] {
        assert_eq!(code.iter().find(|line| line.contains(word)), None);
    }
    let procedures = code.iter().skip_while(|line| **line != "contains");
    let impure: Vec<_> = procedures
        .filter(|line| !line.starts_with("  pure "))
        .filter_map(|line| line.split_once("function ").or(line.split_once("subroutine ")))
        .filter_map(|(_, rest)| Some(rest.split_once('(')?.0.trim_start_matches("horner_")))
        .collect();
    let library = "copy_text status_message version backend set_threads threads";
    assert_eq!(impure.join(" "), format!("{library} eval_accurate"));
}

/// Each user compiles the module, in a time that follows the size of its code.
#[test]
fn the_module_stays_quick_to_compile() {
    if need_tools(&["gfortran"]) && cfg!(target_arch = "x86_64") {
        let script = format!(
            "size -A {}/horner.o | awk '/^.text/ {{ n += $2 }} END {{ print n }}'",
            OPTIMISED.directory
        );
        let size: u32 = Project::new("fortran-size").run(&script).trim().parse().unwrap();
        assert!((50_000..280_000).contains(&size), "{size} bytes");
    }
}

/// The race is rare, so the symbols are read too: no call leaves a static variable in its caller,
/// and the module has none, even when it is compiled without OpenMP.
#[test]
fn threads_share_nothing() {
    if !need_tools(&["gfortran"]) {
        return;
    }
    let (project, module) = (Project::new("fortran-threads"), &OPTIMISED.directory);
    let build = format!(r#"gfortran -fopenmp -I{module} -c "$PROGRAMS"/texts.f90"#);
    // nm would list the symbols for link-time optimisation, which leave out the static ones.
    let symbols = project.run(&format!("{build}; objdump -t {module}/horner.o texts.o"));
    assert!(symbols.contains("horner_status_message"));
    assert_eq!(symbols.lines().find(|line| line.contains(" l     O .bss")), None);
    let link = OPTIMISED.link("-fopenmp -fno-lto texts.o");
    assert_eq!(project.run(&format!("{link}; ./main")), "0\n");
}

#[test]
fn misuse_does_not_compile() {
    if !need_tools(&["gfortran"]) {
        return;
    }
    let project = Project::new("fortran-misuse");
    project.run(&format!("cp {}/libhorner.mod .", CHECKED.directory));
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
        ("call horner_curve_derivs(curve, bound, field)", "no specific subroutine"),
        ("call horner_invert_each(field, field, y)", "no specific subroutine"),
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
