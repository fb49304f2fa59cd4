#!/bin/sh
# Usage: build-aarch64.sh TARGET_DIR
#
# Cross-builds TARGET_DIR/aarch64-unknown-linux-gnu/release/libhorner.a on Debian. There is no
# packaged standard library for that target, so Debian's own Rust builds one from source.
# Needs rustc-web, cargo-web, rust-web-src, gcc-aarch64-linux-gnu and libc6-dev-arm64-cross.
set -eu
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
    /usr/bin/cargo build --release --locked --package libhorner -Zbuild-std \
    --target aarch64-unknown-linux-gnu --target-dir "$1"
