//! The Julia binding.

use crate::common::{prototypes, read, root};
use crate::tools::{Project, optional};

#[test]
fn julia() {
    if optional("julia", "command -v julia") {
        Project::new("julia").run(
            r#"cp -R "$SOURCE"/bindings/julia/. .; julia --project -e 'using Pkg; Pkg.test()'"#,
        );
    }
}

#[test]
fn a_library_off_the_loaders_path_is_found_by_its_preference() {
    if !optional("julia", "command -v julia") {
        return;
    }
    let project = Project::new("julia-preference");
    project.write("LocalPreferences.toml", "[Other]\nkept = 1\n");
    let printed = project.run(
        r#"cp -R "$SOURCE"/bindings/julia/. .; cp -L "$PREFIX"/lib/libhorner.so moved.so
        unset LD_LIBRARY_PATH
        julia --project -e 'using LibHorner; LibHorner.set_library!("moved.so")'
        julia --project -e 'using LibHorner, Libdl
            println(evaluate((1, 2), 3), " ", count(endswith("moved.so"), dllist()))'
        grep -x 'kept = 1' LocalPreferences.toml"#,
    );
    assert_eq!(printed, "7.0 1\nkept = 1\n");
}

/// The registry sees only the package's own folder.
#[test]
fn the_package_carries_the_licences() {
    assert_eq!(read("bindings/julia/LICENSE"), read("LICENSE-MIT"));
    assert_eq!(read("bindings/julia/LICENSE-APACHE"), read("LICENSE-APACHE"));
}

fn friendly_layer() -> String {
    let files = std::fs::read_dir(root().join("bindings/julia/src")).unwrap();
    let paths = files.map(|file| file.unwrap().path()).filter(|path| !path.ends_with("raw.jl"));
    paths.map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// Julia would find a wrong count only when the call is made.
#[test]
fn each_call_of_the_raw_layer_has_its_number_of_arguments() {
    let source: String = friendly_layer().split_whitespace().collect();
    let source = source.replace("curve_arguments(c)...", "form,breaks,pieces,a,len");
    let source = source.replace(",)", ")");
    let mut calls = 0;
    for function in prototypes("horner.h") {
        for rest in source.split(&format!("{}(", function.name)).skip(1) {
            let depths = rest.chars().scan(0, |depth, c| {
                *depth += i32::from(c == '(') - i32::from(c == ')');
                (*depth >= 0).then_some((c, *depth))
            });
            let commas = depths.filter(|&place| place == (',', 0)).count();
            let arguments = commas + usize::from(!rest.starts_with(')'));
            assert_eq!(arguments, function.parameters.len(), "{}", function.name);
            calls += 1;
        }
    }
    assert!(calls >= 46, "{calls}");
}

#[test]
fn every_export_is_defined_and_every_file_included() {
    let source = friendly_layer();
    let exports = source.lines().filter_map(|line| line.strip_prefix("export "));
    for name in exports.flat_map(|list| list.split(", ")) {
        let forms =
            [format!("\nfunction {name}("), format!("\n{name}("), format!("\nstruct {name}")];
        assert!(forms.iter().any(|form| source.contains(form)), "{name}");
    }
    for file in std::fs::read_dir(root().join("bindings/julia/src")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        assert!(
            name == "LibHorner.jl" || source.contains(&format!("include(\"{name}\")")),
            "{name}"
        );
    }
}

/// The rule of docs/julia.md.
#[test]
fn every_function_has_the_name_that_the_manual_derives() {
    let source = friendly_layer();
    for function in prototypes("horner.h") {
        let dropped = ["horner_", "_many", "_f32", "_at_complex", "_complex"];
        let bare = dropped.iter().fold(function.name.clone(), |name, part| name.replace(part, ""));
        let bare = bare.replace("curve_eval", "eval");
        let (eval, rest): (Vec<_>, Vec<_>) = bare.split('_').partition(|word| *word == "eval");
        let name = [vec!["evaluate"; eval.len()], rest].concat().join("_");
        let forms = ["", "function "].map(|f| ["(", "!("].map(|end| format!("\n{f}{name}{end}")));
        assert!(forms.as_flattened().iter().any(|form| source.contains(form)), "{name}");
    }
}

/// Broadcasting would try to iterate over any other.
#[test]
fn every_callable_type_is_a_scalar_in_a_broadcast() {
    let source = friendly_layer();
    let callable = source.lines().filter_map(|line| line.strip_prefix('(')?.split_once(")("));
    let types: Vec<_> = callable.map(|(object, _)| object).collect();
    assert!(types.contains(&"c::Curve"));
    for object in types {
        assert!(source.contains(&format!("\nBase.broadcastable({object}) = Ref(")), "{object}");
    }
}
