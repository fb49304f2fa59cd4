//! With the feature `header`, generates the C header into OUT_DIR. `make header` copies it to
//! include/, and a test fails when the two differ.
#![cfg_attr(not(feature = "header"), allow(dead_code, unused_imports))]

use std::{env, error::Error, fs, path::Path};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ORDER: &[&str] =
    &["types", "library", "evaluation", "accuracy", "algebra", "roots", "curves", "construction"];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=src");
    // For the tests, whose C compiler must be told.
    println!("cargo::rustc-env=TARGET={}", env::var("TARGET")?);
    #[cfg(feature = "header")]
    write_header()?;
    Ok(())
}

#[cfg(feature = "header")]
fn write_header() -> Result<()> {
    let mut preamble = fs::read_to_string("src/preamble.h")?;
    for part in ["_MAJOR", "_MINOR", "_PATCH", ""] {
        let value = env::var(format!("CARGO_PKG_VERSION{part}"))?;
        preamble = preamble.replace(&format!("@VERSION{part}@"), &value);
    }
    let config = cbindgen::Config {
        language: cbindgen::Language::C,
        header: Some(preamble.trim_end().into()),
        trailer: Some("#endif /* HORNER_H */".into()),
        no_includes: true,
        cpp_compat: true,
        usize_is_size_t: true,
        documentation_style: cbindgen::DocumentationStyle::Doxy,
        ..Default::default()
    };
    let mut builder = cbindgen::Builder::new().with_config(config);
    let modules = modules()?;
    for module in &modules {
        let path = format!("src/{module}.rs");
        builder = builder.with_src(&path);
        for part in declared(&fs::read_to_string(path)?, "mod ") {
            builder = builder.with_src(format!("src/{module}/{part}.rs"));
        }
    }
    let mut header = Vec::new();
    builder.generate()?.write(&mut header);
    // C89 has no line comments.
    let mut header = String::from_utf8(header)?
        .replace("// __cplusplus", "/* __cplusplus */")
        .replace("// extern \"C\"", "/* extern \"C\" */");
    for module in modules {
        add_heading(&mut header, module)?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("horner.h"), header)?)
}

/// The modules that `source` declares with these words.
fn declared<'a>(source: &'a str, words: &str) -> Vec<&'a str> {
    source.lines().filter_map(|line| line.strip_prefix(words)?.strip_suffix(';')).collect()
}

/// The modules of src/lib.rs, in the order of the manual.
fn modules() -> Result<Vec<&'static str>> {
    let library = fs::read_to_string("src/lib.rs")?;
    let declared = declared(&library, "pub mod ");
    if let Some(module) = declared.iter().find(|module| !ORDER.contains(module)) {
        return Err(format!("{module} has no place in ORDER").into());
    }
    Ok(ORDER.iter().copied().filter(|module| declared.contains(module)).collect())
}

/// Puts the module's name above the comment of its first function, if it has one.
fn add_heading(header: &mut String, module: &str) -> Result<()> {
    let source = fs::read_to_string(format!("src/{module}.rs"))?;
    let Some((_, rest)) = source.split_once("extern \"C\" fn ") else { return Ok(()) };
    let name = rest.split_inclusive('(').next().unwrap_or(rest);
    let declaration = header
        .lines()
        .find(|line| line.starts_with(char::is_alphabetic) && line.contains(name))
        .ok_or_else(|| format!("the header lacks {name})"))?;
    let comment = header.find(declaration).and_then(|at| header[..at].rfind("/**"));
    let title = format!("{}{} ", module[..1].to_uppercase(), &module[1..]);
    header.insert_str(comment.ok_or("no comment")?, &format!("/* {title:-<94} */\n\n"));
    Ok(())
}
