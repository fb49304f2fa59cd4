//! The C++ binding, and the C headers under it.

mod c_headers;

use crate::common::read;
use crate::tools::{Project, need, need_tools};

const STRICT: &str = r#"-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror -I"$PREFIX"/include"#;
const LINK: &str = r#"-L"$PREFIX"/lib -lhorner"#;

/// Compilers differ in how they rank overloads.
fn compilers() -> impl Iterator<Item = &'static str> {
    ["c++", "clang++-19"].into_iter().filter(|compiler| need_tools(&[compiler]))
}

fn errors(messages: &str) -> Vec<&str> {
    messages.lines().filter(|line| line.contains(" error: ")).collect()
}

#[test]
fn every_call() {
    let project = Project::new("cpp");
    for compiler in compilers() {
        let build = format!(r#"{compiler} {STRICT} "$PROGRAMS"/binding.cpp"#);
        let (run, check) = if compiler == "c++" { ("17 -O2", "20") } else { ("20", "17") };
        project.run(&format!("{build} -std=c++{run} {LINK}; ./a.out"));
        project.run(&format!("{build} -std=c++{check} -fsyntax-only"));
    }
}

#[test]
fn eigen() {
    if need_tools(&["c++"]) && need("Eigen", "pkg-config eigen3") {
        let script = format!(r#"c++ -std=c++17 {STRICT} "$PROGRAMS"/eigen.cpp {LINK}; ./a.out"#);
        assert_eq!(Project::new("eigen").run(&script), "ok\n");
    }
}

#[test]
fn without_exceptions_a_failure_prints_and_aborts() {
    if !need_tools(&["c++"]) {
        return;
    }
    let project = Project::new("no-exceptions");
    let build = format!(r#"c++ -std=c++17 {STRICT} "$PROGRAMS"/no_exceptions.cpp"#);
    project.run(&format!("{build} -fno-exceptions -c -o half.o; {build} half.o {LINK}"));
    assert_eq!(project.run("./a.out"), "caught, 1\n");
    let printed = project.run("ulimit -c 0; ./a.out fail 2>&1 || kill -l $?");
    assert!(printed.starts_with("horner: an argument is outside the function's domain\n"));
    assert!(printed.ends_with("ABRT\n"), "{printed}");
}

#[test]
fn each_misuse_gives_one_error_that_names_its_cause() {
    let (project, source) = (Project::new("misuse"), read("tests/system/programs/misuse.cpp"));
    let marked = |line: usize| source.lines().nth(line - 1).unwrap().split_once("// says: ");
    for compiler in compilers() {
        let no_limit = if compiler == "c++" { "" } else { "-ferror-limit=0" };
        let messages = project.fail(&format!(
            r#"{compiler} -std=c++17 {STRICT} {no_limit} -DMISUSE -fsyntax-only "$PROGRAMS"/misuse.cpp"#
        ));
        // Each error is traced back to one line of the program.
        let traces = messages.split("misuse.cpp:").skip(1);
        let mut lines: Vec<usize> =
            traces.filter_map(|rest| rest.split_once(':')?.0.parse().ok()).collect();
        lines.retain(|&line| marked(line).is_some());
        let (errors, cases) = (errors(&messages), source.matches("// says: ").count());
        assert!(errors.len() == cases && lines.len() == cases, "{messages}");
        for (error, line) in errors.iter().zip(lines) {
            let words = marked(line).unwrap().1;
            assert!(error.contains("static assertion") && error.contains(words), "{line}: {error}");
        }
    }
}

#[test]
fn an_older_standard_gives_one_error() {
    let project = Project::new("old-standard");
    project.write("old.cpp", "#include <horner.hpp>\n");
    for compiler in compilers() {
        for standard in ["98", "11", "14"] {
            let messages =
                project.fail(&format!("{compiler} -std=c++{standard} {STRICT} -c old.cpp"));
            assert!(matches!(errors(&messages)[..], [one] if one.contains("needs C++17")));
        }
    }
}
