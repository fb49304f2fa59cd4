#!/bin/sh
# Usage: install.sh install|install-strip|uninstall, from the Makefile, which sets the variables.
# All walk one list, so that uninstall removes just what install lays down.
set -eu
: "${PREFIX?}" "${LIBDIR:?}" "${DESTDIR=}"
. scripts/platform.sh
action=$1

# Usage: absolute PATH BASE. The result has no dots for components, and no slash at its end.
absolute() {
    case $1 in
    '' | /* | [A-Za-z]:/*) path=$1 ;;
    \~ | \~/*) path=$HOME${1#?} ;; # Not every shell expands it in an argument of make.
    *) path=$2/$1 ;;
    esac
    printf '%s\n' "$path/" | sed -e :again -e 's|//|/|; s|/\./|/|; t again' \
        -e 's|^/\.\./|/|; t again' -e 's|/[^/]*/\.\./|/|; t again' -e 's|/$||'
}

prefix=$(absolute "$PREFIX" "$(pwd -P)")
libdir=$(absolute "$LIBDIR" "$prefix")
licenses=$prefix/share/licenses/libhorner
case $libdir in
"$prefix" | "$prefix"/*)
    below=${libdir#"$prefix"}
    pc_libdir="\${prefix}$below"
    prefix_from_libdir=.$(echo "$below" | sed 's|[^/][^/]*|..|g')
    ;;
*) pc_libdir=$libdir prefix_from_libdir=$prefix ;;
esac
# macOS looks for a library whose name begins with @rpath only where the program says.
[ $system = apple ] && rpath=" -Wl,-rpath,\${libdir}" || rpath=

# Removes the old file first: a running program may have it mapped. Fails when uninstalling.
prepare() {
    rm -f "$DESTDIR$1"
    [ "$action" != uninstall ] || return 1
    mkdir -p "$DESTDIR${1%/*}" || exit
}

for_sed() { printf '%s\n' "$1" | sed 's/[\\&|]/\\&/g'; }
for_pc() { for_sed "$(printf '%s\n' "$1" | sed "s/[\\\\ #'\"]/\\\\&/g")"; }

# Usage: fill TEMPLATE DESTINATION [NAME DESCRIPTION]
fill() {
    prepare "$2" || return 0
    sed -e "s|@PREFIX@|$(for_pc "$prefix")|" -e "s|@PC_LIBDIR@|$(for_pc "$pc_libdir")|" \
        -e "s|@PREFIX_FROM_LIBDIR@|$(for_sed "$prefix_from_libdir")|" \
        -e "s|@IMPORT_LIBRARY@|$(import_library '<name>')|" -e "s|@RPATH@|$rpath|" \
        -e "s|@VERSION@|$version|" -e "s|@SYSTEM_LIBS@|$system_libs|" \
        -e "s|@NAME@|${3:-}|" -e "s|@DESCRIPTION@|${4:-}|" "$1" >"$DESTDIR$2"
}

# Usage: copy FILE DIRECTORY [MODE [STRIP_FLAG]]. Links stay links.
copy() {
    prepare "$2/${1##*/}" || return 0
    cp -P "$1" "$DESTDIR$2"
    [ ! -L "$1" ] || return 0
    chmod "${3:-644}" "$DESTDIR$2/${1##*/}"
    if [ "$action" = install-strip ] && [ -n "${4:-}" ]; then
        binutil strip "${STRIP:-}" -S "$4" "$DESTDIR$2/${1##*/}"
    fi
}

umask 022
headers=$(find include -name '*.h' -o -name '*.hpp')
for file in $headers; do
    copy "$file" "$prefix/${file%/*}"
done
copy bindings/fortran/src/horner.f90 "$prefix/include"
for file in $(library_files); do
    # RPM takes debugging information only from a file that is executable.
    case $TARGET/$file in
    *-msvc/*.dll) copy "$BUILD/lib/$file" "$prefix/bin" 755 ;;
    *.dll) copy "$BUILD/lib/$file" "$prefix/bin" 755 -x ;;
    *.dll.a | *.lib) copy "$BUILD/lib/$file" "$libdir" ;;
    *.a) copy "$BUILD/lib/$file" "$libdir" 644 -x ;;
    *) copy "$BUILD/lib/$file" "$libdir" 755 -x ;;
    esac
done
fill packaging/library.pc.in "$libdir/pkgconfig/horner.pc" horner "Horner's scheme for polynomials"
fill packaging/library.pc.in "$libdir/pkgconfig/horner_legacy.pc" horner_legacy \
    "The polynomial routines of GSL, Cephes and TOMS, on libhorner's recurrences"
copy packaging/horner-targets.cmake "$libdir/cmake/horner"
for file in horner-config.cmake horner-config-version.cmake; do
    fill "packaging/$file.in" "$libdir/cmake/horner/$file"
done
for file in LICENSE-APACHE LICENSE-MIT "$BUILD/share/THIRD-PARTY-NOTICES"; do
    copy "$file" "$licenses"
done
if [ "$action" = uninstall ] || [ -f "$BUILD/share/RUST-NOTICES.html" ]; then
    copy "$BUILD/share/RUST-NOTICES.html" "$licenses"
fi

# The directories that are ours alone.
if [ "$action" = uninstall ]; then
    for directory in $(find include/* -type d | sort -r); do
        rmdir "$DESTDIR$prefix/$directory" 2>/dev/null || true
    done
    rmdir "$DESTDIR$libdir/cmake/horner" "$DESTDIR$licenses" 2>/dev/null || true
fi
