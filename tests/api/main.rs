//! The C interface, called from Rust. Both C layers are compiled into this program.

#[path = "../common/mod.rs"]
#[allow(dead_code)]
mod common;
#[path = "../../src/lib.rs"]
mod horner;
#[path = "../../legacy/src/lib.rs"]
mod horner_legacy;
#[path = "../oracle/mod.rs"]
mod oracle;

mod calls;
mod random;

mod accuracy;
mod algebra;
mod arguments;
mod construction;
mod curves;
mod evaluation;
mod legacy;
mod memory;
mod modes;
mod released;
mod roots;
mod signatures;
mod traps;

use std::process::Command;

/// A process has one back end, so each of the others gets a run of its own.
#[test]
fn on_every_backend() {
    let own = calls::backend();
    if let Ok(asked) = std::env::var("HORNER_TEST_BACKEND") {
        return assert_eq!(own, asked);
    }
    let lower: &[&str] = match own {
        "avx512" => &["avx2", "scalar"],
        "scalar" => &[],
        _ => &["scalar"],
    };
    for backend in lower {
        let output = Command::new(std::env::current_exe().unwrap())
            .args(["--skip=rational::", "--skip=digits::", "--skip=legacy::", "--skip=slow_"])
            .envs([("HORNER_BACKEND", backend), ("HORNER_TEST_BACKEND", backend)])
            .output()
            .unwrap();
        assert!(output.status.success(), "{backend}: {}", String::from_utf8_lossy(&output.stdout));
    }
}
