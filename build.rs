//! Generates the C header into OUT_DIR. `make header` copies it to include/, and a test fails
//! when the two differ.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src");
    // For the tests, whose C compiler must be told.
    println!("cargo::rustc-env=TARGET={}", env::var("TARGET")?);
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
    // In the order of the manual.
    for module in ["types", "library", "plain", "kernels", "accuracy", "algebra", "roots", "curves"]
    {
        builder = builder.with_src(format!("src/{module}.rs"));
    }
    builder.generate()?.write_to_file(Path::new(&env::var("OUT_DIR")?).join("horner.h"));
    Ok(())
}
