#!/bin/sh
# Builds the libraries in $BUILD/lib and their notices in $BUILD/share, for make and for CMake.
# It is no Makefile because make cannot name a file that has a space in its path.
set -eu
asked=${TARGET:-}
. scripts/platform.sh
lib=$BUILD/lib obj=$BUILD/obj
mkdir -p "$lib" "$obj" "$BUILD/share"
. scripts/toolchain.sh
rm -f "$obj"/built-*
touch "$obj/begun"

# Cargo says where it put each file, which its environment and configuration both can change.
unset CARGO_BUILD_TARGET
cargo build --release --locked ${TARGET:+--target "$TARGET"} ${build_std:+"$build_std"} \
    --message-format=json-render-diagnostics >"$obj/cargo.json"
grep '^{"reason":"compiler-artifact"' "$obj/cargo.json" | sed 's|\\\\|/|g' >"$obj/artifacts"
artifact() { sed -n "s|.*\"\([^\"]*/$1\)\".*|\1|p" "$obj/artifacts" | grep . || fail "cargo built no $1"; }

# Usage: link_shared NAME. The library that cargo leaves has no SONAME, so that it works where it lies.
link_shared() {
    file=$(shared "$1" ".$version") soname=$(shared "$1" ".$major")
    case $system in
    apple)
        kind="-dynamiclib -install_name @rpath/$soname -current_version $version"
        kind="$kind -Wl,-dead_strip,-headerpad_max_install_names"
        ;;
    *) kind="-shared -Wl,-soname,$soname,--gc-sections,-z,defs,--as-needed" ;;
    esac
    eval "compiler $kind $LDFLAGS \"\$obj/$1.o\" $system_libs -o \"\$lib/$file\""
    ln -sf "$file" "$lib/$soname"
    ln -sf "$soname" "$lib/$(shared "$1")"
}

. scripts/seal.sh
for name in $libraries; do
    if [ $system = windows ]; then
        # Cargo's own DLL. There is no static library, since nothing there can hide Rust's symbols.
        case $triple in
        *-msvc) imports=$(artifact "$name.dll.lib") ;;
        *) imports=$(artifact "lib$name.dll.a") ;;
        esac
        dll=$(artifact "$name.dll")
        cp "$dll" "$lib"
        cp "$imports" "$lib/$(import_library "$name")"
        continue
    fi
    archive=$(artifact "lib$name.a")
    seal "$archive" "include/$name.h" "$obj/$name.o"
    link_shared "$name"
    if [ "$name" = horner_legacy ]; then
        split_up "$obj/$name.o" "include/$name.h" "$obj/members"
        set -- "$obj"/members/*.o
    else
        set -- "$obj/$name.o"
    fi
    rm -f "$lib/lib$name.a"
    binutil ar "${AR:-}" rcs "$lib/lib$name.a" "$@"
done

. scripts/notices.sh
write_notices "$obj/artifacts" "$BUILD/share"

# For make: what was built, and from sources of what age. This machine goes by two names.
touch -r "$obj/begun" "$obj/built-$asked"
[ "$triple" != "$host" ] || touch -r "$obj/begun" "$obj/built-" "$obj/built-$host"
