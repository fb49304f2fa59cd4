# shellcheck shell=sh disable=SC2154  # toolchain.sh comes first
# The notices that must go with the libraries, for the crates that Cargo.lock compiles into them.

# Usage: write_notices CARGO_ARTIFACTS DIRECTORY
write_notices() {
    # What runs only while building leaves no code behind.
    cargo tree --locked --quiet --edges normal,no-proc-macro --target "$triple" --prefix none \
        --color never --format '{p} {l}' >"$1.tree"
    {
        echo "libhorner and libhorner_legacy contain code from Rust's standard library, which is under"
        echo "MIT OR Apache-2.0, and from the crates below. LICENSE-APACHE has that licence's text."
        sed '/^libhorner/d; /^$/d; s/ (\*)$//' "$1.tree" | LC_ALL=C sort -u | while read -r crate release terms; do
            printf '\n======== %s %s: %s\n' "$crate" "${release#v}" "$terms"
            source=$(grep -F -e "#$crate@${release#v}\"" -e "/$crate#${release#v}\"" "$1" |
                sed -n '1s|.*"manifest_path":"\([^"]*\)/Cargo.toml".*|\1|p')
            [ -d "$source" ] || fail "cargo did not say where the source of $crate is"
            awk '/^authors = /, /\]$/; /^repository = /' "$source/Cargo.toml"
            for file in "$source"/LICEN[CS]E* "$source"/COPY* "$source"/NOTICE*; do
                [ ! -f "$file" ] || { printf '\n---- %s\n\n' "${file##*/}" && cat "$file"; }
            done
        done
    } >"$2/THIRD-PARTY-NOTICES"
    # The standard library's own list, which rustup has and a distribution keeps elsewhere.
    list=$("${RUSTC:-rustc}" --print sysroot)/share/doc/rust/COPYRIGHT-library.html
    rm -f "$2/RUST-NOTICES.html"
    [ ! -f "$list" ] || cp "$list" "$2/RUST-NOTICES.html"
}
