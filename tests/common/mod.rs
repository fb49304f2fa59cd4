//! What both test programs need to know about the repository.

use std::fs;
use std::path::{Path, PathBuf};

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).into()
}

pub fn read(path: &str) -> String {
    fs::read_to_string(root().join(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

#[derive(Debug)]
pub struct Prototype {
    pub result: String,
    pub name: String,
    /// Types without the names, as in `const double*`.
    pub parameters: Vec<String>,
}

/// A declaration's type and name. `double c[]` counts as a pointer.
fn split(declaration: &str) -> (String, String) {
    let bare = declaration.trim().trim_end_matches("[]");
    let at = bare.rfind([' ', '*']).map_or(0, |i| i + 1);
    let pointer = if declaration.ends_with("[]") { "*" } else { "" };
    (bare[..at].trim().replace(" *", "*").replace("struct ", "") + pointer, bare[at..].into())
}

/// The functions that a header in include/ declares.
pub fn prototypes(header: &str) -> Vec<Prototype> {
    let text = read(&format!("include/{header}"));
    let code: String =
        text.split("/*").map(|part| part.split_once("*/").map_or(part, |p| p.1)).collect();
    let lines: Vec<_> = code
        .lines()
        .filter(|line| !line.starts_with(['#', '}']) && !line.starts_with("extern"))
        .collect();
    let found: Vec<_> = (lines.join(" ").split(';'))
        .filter_map(|statement| {
            let (head, list) = statement.trim().strip_suffix(')')?.split_once('(')?;
            let (result, name) = split(head);
            let parameters = list.split(',').filter(|p| *p != "void").map(|p| split(p).0).collect();
            Some(Prototype { result, name, parameters })
        })
        .collect();
    assert!(found.len() >= 20, "{header} was not understood");
    found
}
