//! Other platforms, cross-built and emulated.

use crate::common::root;
use crate::tools::{Project, kept, need, need_tools, printed, shell};

#[test]
fn the_same_bits_on_aarch64() {
    if !need_tools(&["qemu-aarch64", "aarch64-linux-gnu-gcc"])
        || !need("rust-web-src", "dpkg -s rust-web-src cargo-web")
    {
        return;
    }
    let project = Project::with_program("aarch64", "digest", "-lhorner -lm");
    printed(shell(&root(), "sh scripts/build-aarch64.sh \"$T\"").env("T", kept("aarch64-target")));
    project.run(
        r#"CC=aarch64-linux-gnu-gcc OBJCOPY=aarch64-linux-gnu-objcopy sh "$SOURCE"/scripts/seal.sh \
            ../aarch64-target/aarch64-unknown-linux-gnu/release/libhorner.a "$PREFIX"/include/horner.h horner.o
        aarch64-linux-gnu-gcc -std=c99 -O2 -static -I"$PREFIX"/include "$PROGRAMS"/digest.c horner.o -lm -o arm"#,
    );
    let expected = project.run("./main | sed 1d");
    for (script, backend) in [
        ("qemu-aarch64 ./arm", "neon"),
        ("qemu-aarch64 ./arm upward", "neon"),
        ("HORNER_BACKEND=scalar qemu-aarch64 ./arm", "scalar"),
    ] {
        assert_eq!(project.run(script), format!("{backend}\n{expected}"), "{script}");
    }
}
