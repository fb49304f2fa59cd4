//! The generated files are current, and agree with the header as other parsers read it.

use crate::common::{Prototype, prototypes, read, root};
use crate::tools::{Project, need_tools, printed, scratch, shell};

fn mentions(text: &str, name: &str) -> bool {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
}

/// The files of a directory but for Julia's raw layer, without their comments.
fn handwritten(directory: &str, comment: &str) -> String {
    let files = std::fs::read_dir(root().join(directory)).unwrap().map(|file| file.unwrap().path());
    let texts = files.filter(|path| !path.ends_with("raw.jl")).map(std::fs::read_to_string);
    let text: String = texts.map(Result::unwrap).collect();
    text.lines().filter_map(|line| line.split(comment).next()).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_committed_files_are_current() {
    if !need_tools(&["python3"]) {
        return;
    }
    let copy = scratch("generated");
    let check = "python3 -B bindings/generator --check";
    printed(&mut shell(
        &copy,
        &format!(r#"for part in bindings include src; do cp -R "$SOURCE/$part" .; done; {check}"#),
    ));
    let stale = format!("echo '#define HORNER_NEW 1' >>include/horner.h; ! {check} 2>&1");
    let complaint = printed(&mut shell(&copy, &stale));
    assert!(complaint.contains("horner.f90") && complaint.contains("raw.jl"), "{complaint}");
}

#[test]
fn no_binding_lacks_a_function() {
    let (cpp, fortran) = (read("include/horner.hpp"), read("bindings/fortran/src/horner.f90"));
    let cpp: Vec<_> = cpp.lines().filter_map(|line| line.split("//").next()).collect();
    let julia = handwritten("bindings/julia/src", "#");
    // The generator writes a pure call only for a function that the friendly layer uses.
    let (_, wrappers) = fortran.split_once("\ncontains\n").unwrap();
    for Prototype { name, .. } in prototypes("horner.h") {
        assert!(mentions(&cpp.join("\n"), &name), "C++ lacks {name}");
        let calls = [format!("c_{name}"), name.replacen("horner_", "pure_", 1)];
        assert!(calls.iter().any(|call| mentions(wrappers, call)), "Fortran lacks {name}");
        assert!(mentions(&julia, &name), "Julia lacks {name}");
    }
}

#[test]
fn the_bindings_have_the_version_of_the_library() {
    for manifest in ["fpm.toml", "bindings/fortran/fpm.toml", "bindings/julia/Project.toml"] {
        assert!(read(manifest).contains(concat!(
            "\nversion = \"",
            env!("CARGO_PKG_VERSION"),
            "\""
        )));
    }
}

/// gfortran writes the interfaces back as C.
#[test]
fn fortran_interfaces_agree_with_the_header() {
    if !need_tools(&["gfortran"]) {
        return;
    }
    let project = Project::new("fortran-prototypes");
    let fortran = read("bindings/fortran/src/horner.f90");
    // The marks for sections would hide the arrays' types.
    project.write("horner.f90", &fortran.replace("!GCC$", "!"));
    let text = project.run("gfortran -fsyntax-only -fc-prototypes horner.f90");
    // Fortran has no unsigned integers, and gfortran names an integer by its size alone.
    let plain = |c_type: &str| {
        let pairs = [
            ("const ", ""),
            ("horner_status", "int"),
            ("horner_form", "int"),
            ("horner_spline_kind", "int"),
            ("uint32_t", "int"),
            ("int32_t", "int"),
            ("int64_t", "long"),
            ("size_t", "long"),
            ("__GFORTRAN_DOUBLE_COMPLEX", "horner_complex"),
        ];
        pairs.iter().fold(c_type.replace(" *", "*"), |text, (from, to)| text.replace(from, to))
    };
    let types_of = |name: &str| -> Vec<String> {
        let line = text.lines().find(|line| line.contains(&format!("{name} ("))).unwrap();
        let (head, list) = line.trim_end_matches(");").split_once(&format!("{name} (")).unwrap();
        let types = list
            .split(", ")
            .filter(|p| !p.is_empty())
            .map(|p| p.trim_end_matches(|c| c != ' ' && c != '*'));
        [head].into_iter().chain(types).map(|t| plain(t.trim())).collect()
    };
    let check = |name: &str, expected: &[String]| {
        let found = types_of(name);
        let agree = |(f, e): (&String, &String)| f == e || (f == "void*" && e.ends_with('*'));
        assert!(found.len() == expected.len() && found.iter().zip(expected).all(agree), "{name}");
    };
    for Prototype { result, name, parameters } in prototypes("horner.h") {
        check(&name, &[result].iter().chain(&parameters).map(|t| plain(t)).collect::<Vec<_>>());
    }
    // The entries for pure code, as the library defines them.
    let entries = read("src/pure_fortran/entries.rs");
    for entry in entries.split("    fn ").skip(1) {
        let (name, rest) = entry.split_once(" = ").unwrap();
        let (function, list) = rest.split_once("::").unwrap().1.split_once('(').unwrap();
        let of_c = types_of(function);
        let mut expected = vec!["void".into(), format!("{}*", of_c[0])];
        let header = prototypes("horner.h").into_iter().find(|p| p.name == function).unwrap();
        for (c_type, parameter) in header.parameters.iter().zip(list.split(',')) {
            expected.push(plain(c_type));
            expected.extend(parameter.contains('[').then(|| "int".into()));
        }
        check(name, &expected);
    }
    for line in read("include/horner.h").lines().filter(|line| !line.contains("VERSION")) {
        if let Some((name, value)) =
            line.strip_prefix("#define ").and_then(|rest| rest.split_once(' '))
        {
            assert!(fortran.contains(&format!(":: {name} = {value}")), "{name}");
        }
    }
}

fn julia_type(c_type: &str) -> String {
    let bare = c_type.trim_start_matches("const ");
    if let Some(element) = bare.strip_suffix('*') {
        return format!("Ptr{{{}}}", julia_type(element));
    }
    let pairs = [
        ("void", "Cvoid"),
        ("char", "UInt8"),
        ("int", "Cint"),
        ("size_t", "Csize_t"),
        ("float", "Float32"),
        ("double", "Float64"),
        ("int32_t", "Int32"),
        ("uint32_t", "UInt32"),
        ("int64_t", "Int64"),
        ("horner_status", "Int32"),
        ("horner_form", "Int32"),
        ("horner_spline_kind", "Int32"),
        ("horner_complex", "ComplexF64"),
        ("horner_rational_root", "RationalRoot"),
    ];
    pairs.iter().find(|pair| pair.0 == bare).unwrap().1.into()
}

#[test]
fn every_ccall_agrees_with_the_header() {
    let source: String = read("bindings/julia/src/raw.jl").split_whitespace().collect();
    let header = prototypes("horner.h");
    assert_eq!(source.matches("ccall(").count(), header.len());
    for call in source.replace(",)", ")").split("ccall((:").skip(1) {
        let (name, rest) = call.split_once(",libhorner),").unwrap();
        let Prototype { result, parameters, .. } =
            header.iter().find(|p| p.name == name).expect(name);
        let result = if result == "const char*" { "Cstring".into() } else { julia_type(result) };
        let types: Vec<_> = parameters.iter().map(|p| julia_type(p)).collect();
        let arguments = rest.strip_prefix(&format!("{result},({})", types.join(","))).expect(name);
        let depths = arguments.chars().scan(0, |depth, c| {
            *depth += i32::from(c == '(') - i32::from(c == ')');
            (*depth >= 0).then_some((c, *depth))
        });
        assert_eq!(depths.filter(|&place| place == (',', 0)).count(), types.len(), "{name}");
    }
}
