# shellcheck shell=sh
# What differs between the systems that TARGET may name: a Rust target, or nothing for this machine.
# The other scripts read this file, from the top of the source tree.

: "${TARGET=}" "${BUILD:=build}"
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
major=${version%%.*}
libraries='horner horner_legacy'

case ${TARGET:-$(uname -s)} in
*-windows-* | MINGW* | MSYS*) system=windows system_libs= ;;
*-apple-* | Darwin) system=apple system_libs= ;;
*) system=elf system_libs='-lpthread -ldl -lm' ;;
esac
export system_libs

# Usage: shared NAME [.VERSION]
shared() {
    case $system in
    windows) echo "$1.dll" ;;
    apple) echo "lib$1${2:-}.dylib" ;;
    elf) echo "lib$1.so${2:-}" ;;
    esac
}

import_library() {
    case $TARGET in
    *-msvc) echo "$1.lib" ;;
    *) echo "lib$1.dll.a" ;;
    esac
}

# What the build leaves in $BUILD/lib.
library_files() {
    for name in $libraries; do
        shared "$name"
        if [ $system = windows ]; then
            import_library "$name"
        else
            shared "$name" ".$major"
            shared "$name" ".$version"
            echo "lib$name.a"
        fi
    done
}

fail() {
    echo "libhorner: $*" >&2
    exit 1
}

# The target's C compiler, where it has GNU's name for one.
default_compiler() {
    gnu_name=$(echo "$TARGET" | sed -e 's/-pc-windows-gnu.*/-w64-mingw32/' -e 's/-unknown-/-/' \
        -e 's/^armv[0-9a-z]*/arm/' -e 's/^riscv64gc/riscv64/')
    [ -n "$TARGET" ] && command -v "$gnu_name-gcc" >/dev/null && echo "$gnu_name-gcc" || echo cc
}
: "${CC:=$(default_compiler)}"

# As in make, CC and the flags are shell text.
compiler() { eval "$CC" '"$@"'; }

# Usage: binutil NAME OVERRIDE ARGUMENT... The compiler knows which ar, objcopy and strip are its own.
binutil() {
    tool=${2:-\"$(compiler -print-prog-name="$1")\"}
    shift 2
    eval "$tool" '"$@"'
}
