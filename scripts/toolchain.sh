# shellcheck shell=sh disable=SC2154  # platform.sh comes first
# Makes cargo and the C compiler build for one machine, or stops. Sets `host`, `triple` and
# `build_std`, may set TARGET, and adds to CC the flags that choose the machine.

: "${CARGO:=cargo}" "${CFLAGS=}" "${LDFLAGS=}"
PATH=$PATH${RUST_DIRECTORY:+:$RUST_DIRECTORY}
cargo() { eval "command $CARGO" '"$@"'; }
about=$(cargo -vV) || fail "building needs Rust's cargo"
host=$(echo "$about" | sed -n 's/^host: //p')
[ "$TARGET" != host-tuple ] || TARGET=$host

# Sealing needs these flags, and would be spoilt by others such as -flto.
arch='' previous='' machine_flags=''
eval "set -- $CC end-of-compiler $CFLAGS $LDFLAGS"
for word; do
    case $previous,$word in
    -arch,*)
        [ "${arch:-$word}" = "$word" ] ||
            fail "one build has one architecture: build $arch and $word apart, and join them with lipo"
        arch=$word
        ;;
    *,-mmacos*-version-min=*) export MACOSX_DEPLOYMENT_TARGET="${word#*=}" ;;
    -isysroot,*) export SDKROOT="$word" ;;
    *,end-of-compiler) machine_flags= ;;
    *,-m32 | *,-m64 | *,-mabi=* | *,--target=* | *,--sysroot=*) machine_flags="$machine_flags '$word'" ;;
    esac
    previous=$word
done
CC=$CC$machine_flags

case $system in
apple)
    [ -z "$arch" ] || : "${TARGET:=$(echo "$arch" | sed s/arm64/aarch64/)-apple-darwin}"
    triple=${TARGET:-$host}
    # Apple's compiler builds for either. Its default need not be Rust's, as under Rosetta.
    CC="$CC -arch ${arch:-$(echo "${triple%%-*}" | sed s/aarch64/arm64/)}"
    ;;
# Rust there is most often for MSVC, and this shell's compiler is MinGW.
windows) : "${TARGET:=$(compiler -dumpmachine | sed 's/-.*//')-pc-windows-gnu}" ;;
esac
triple=${TARGET:-$host}

# Usage: agree PATTERN MACRO. The compiler must define the macro just if the target matches.
agree() {
    # shellcheck disable=SC2254  # a pattern
    case $triple in $1) wanted=1 ;; *) wanted=0 ;; esac
    [ "$(echo "$macros" | grep -c "^#define $2 ")" = $wanted ] ||
        fail "Rust builds for $triple, and the C compiler ($CC) does not: set TARGET and CC alike"
}
case $triple in
*-msvc) ;; # Cargo finds that linker itself, and nothing else is needed.
*)
    macros=$(compiler -dM -E -x c /dev/null)
    agree 'x86_64*' __x86_64__
    agree 'i?86-*' __i386__
    agree 'a*64*' __aarch64__
    agree '*-windows-*' _WIN32
    linker=CARGO_TARGET_$(echo "$triple" | tr '[:lower:].-' '[:upper:]__')_LINKER
    if [ "$triple" != "$host" ] && [ "$(uname -s)" != Darwin ] && ! printenv "$linker" >/dev/null; then
        eval "set -- $CC"
        program=$(command -v "$1")
        # Cargo takes a program without arguments.
        if [ $# -gt 1 ]; then
            program=$(cd "$BUILD/obj" && pwd)/linker
            printf '#!/bin/sh\nexec %s "$@"\n' "$CC" >"$program"
            chmod +x "$program"
        fi
        export "$linker=$program"
    fi
    ;;
esac

# Rust's standard library for another machine comes from rustup, or else is built from source. Debian
# packages the source, for its own Rust in /usr/bin.
has_source() { [ -d "$("$1" --print sysroot)/lib/rustlib/src/rust/library/std" ]; } 2>/dev/null
build_std=
if [ "$triple" != "$host" ] && [ ! -d "$("${RUSTC:-rustc}" --print target-libdir --target "$triple")" ]; then
    if ! has_source "${RUSTC:-rustc}"; then
        { [ -z "${RUSTC:-}" ] && has_source /usr/bin/rustc; } ||
            fail "Rust has no standard library for $triple: run 'rustup target add $triple'"
        export CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc
    fi
    echo "libhorner: $CARGO builds the standard library for $triple from source" >&2
    export RUSTC_BOOTSTRAP=1
    build_std=-Zbuild-std=std,panic_unwind
fi
export build_std
