#!/bin/sh
# Usage: install.sh install|uninstall, from the Makefile, which sets the variables.
# Both walk one list, so that uninstall removes just what install lays down.
set -eu
: "${PREFIX?}" "${LIBDIR:?}"
action=$1
prefix=${PREFIX%/}
case $LIBDIR in
/*) libdir=${LIBDIR%/} ;;
*) libdir=$prefix/${LIBDIR%/} ;;
esac
case $libdir in
"$prefix"/*)
    below=${libdir#"$prefix"/}
    pc_libdir="\${prefix}/$below"
    include_from_libdir=$(echo "$below" | sed 's|[^/][^/]*|..|g')/include
    ;;
*) pc_libdir=$libdir include_from_libdir=$prefix/include ;;
esac

# Removes the old file first: a running program may have it mapped. Fails when uninstalling.
prepare() {
    rm -f "$DESTDIR$1"
    [ "$action" = install ] || return 1
    mkdir -p "$DESTDIR${1%/*}" || exit
}

quoted() { printf '%s\n' "$1" | sed 's/[\\&|]/\\&/g'; }

# Usage: fill TEMPLATE DESTINATION [NAME DESCRIPTION]
fill() {
    prepare "$2" || return 0
    sed -e "s|@PREFIX@|$(quoted "$prefix" | sed 's/ /\\\\ /g')|" \
        -e "s|@PC_LIBDIR@|$(quoted "$pc_libdir" | sed 's/ /\\\\ /g')|" \
        -e "s|@INCLUDE_FROM_LIBDIR@|$(quoted "$include_from_libdir")|" \
        -e "s|@VERSION@|$VERSION|" -e "s|@SYSTEM_LIBS@|$SYSTEM_LIBS|" \
        -e "s|@NAME@|${3:-}|" -e "s|@DESCRIPTION@|${4:-}|" "$1" >"$DESTDIR$2"
}

# Links stay links.
copy() {
    prepare "$2/${1##*/}" || return 0
    cp -P "$1" "$DESTDIR$2"
    [ -L "$1" ] || chmod 644 "$DESTDIR$2/${1##*/}"
}

umask 022
for file in include/*.h include/*.hpp bindings/fortran/src/horner.f90; do
    copy "$file" "$prefix/include"
done
for file in $LIBRARY_FILES; do
    copy "$BUILD/lib/$file" "$libdir"
done
fill packaging/library.pc.in "$libdir/pkgconfig/horner.pc" horner "Horner's scheme for polynomials"
fill packaging/library.pc.in "$libdir/pkgconfig/horner_legacy.pc" horner_legacy \
    "The polynomial routines of GSL, Cephes and TOMS, on libhorner's recurrences"
copy packaging/horner-targets.cmake "$libdir/cmake/horner"
for file in horner-config.cmake horner-config-version.cmake; do
    fill "packaging/$file.in" "$libdir/cmake/horner/$file"
done
[ "$action" = install ] || rmdir "$DESTDIR$libdir/cmake/horner" 2>/dev/null || true
