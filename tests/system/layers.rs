//! The table of layers in docs/contributing.md, held against the source.

use crate::common::{read, root};
use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// Each module of the core with its row's number, from the top.
fn rows() -> Vec<(String, usize)> {
    let page = read("docs/contributing.md");
    let table = page.lines().skip_while(|line| !line.starts_with("| C functions")).skip(1);
    let places = table.map_while(|line| line.split('|').nth(2));
    let modules = places.enumerate().flat_map(|(row, places)| {
        let names = places.split('`').skip(1).step_by(2);
        names.map(move |name| (name.split(['/', '.']).next().unwrap().to_owned(), row))
    });
    modules.collect()
}

#[test]
fn imports_run_downward() {
    let (rows, core) = (rows(), root().join("core/src"));
    let row = |module: &str| rows.iter().find(|(name, _)| name == module).map(|(_, row)| *row);
    let mut imports = 0;
    for file in sources(&core).iter().filter(|file| **file != core.join("lib.rs")) {
        let top = file.strip_prefix(&core).unwrap().iter().next().unwrap().to_str().unwrap();
        let own = row(top.trim_end_matches(".rs")).unwrap_or_else(|| panic!("{top} has no row"));
        for path in fs::read_to_string(file).unwrap().split("crate::").skip(1) {
            let mut names = path.split(|c: char| !c.is_alphanumeric() && c != '_');
            let list = if path.starts_with('{') { path.split('}').next().unwrap() } else { "" };
            let listed = list.split(['{', ',', ' ']).filter_map(|item| item.split(':').next());
            for used in listed.chain(names.next()).filter_map(row) {
                assert!(used >= own, "{} imports from above", file.display());
                imports += 1;
            }
        }
    }
    assert!(imports > 300, "only {imports} imports were understood");
}
