# shellcheck shell=sh disable=SC2154  # platform.sh comes first
# Turns what rustc leaves into objects that any program can link.

# The prototypes of a header, one to a line.
prototypes() {
    awk '/^[a-z][^(]*[ *][a-z0-9_]*\(/ { open = 1 }
         open { sub(/^ */, ""); printf "%s ", $0; if (/;/) { print ""; open = 0 } }' "$1"
}

functions() { prototypes "$1" | sed 's/(.*//; s/.*[ *]//'; }

# What a library exports: its header's functions, and libhorner also its entries for horner.f90.
exports() {
    functions "$1"
    [ "${1##*/}" != horner.h ] ||
        sed -n 's/.*fn \(horner_fortran_[a-z0-9_]*\).*/\1/p' src/pure_fortran.rs src/pure_fortran/entries.rs
}

# Usage: seal RUST_ARCHIVE HEADER OBJECT
#
# Makes one object in which only the library's exports are global. The archive as rustc leaves it
# also exports Rust's runtime, which clashes with any other Rust library, and its own sqrt, cbrt and
# fma, which would silently replace the caller's. Local symbols and debugging information stay.
# shellcheck disable=SC2046  # one argument for each symbol
seal() {
    if [ "$system" = apple ]; then
        exports "$2" | sed 's/^/_/' >"$3.symbols"
        compiler -r -nostdlib -Xlinker -exported_symbols_list -Xlinker "$3.symbols" \
            $(sed 's/^/-Wl,-u,/' "$3.symbols") "$1" -o "$3"
    else
        exports "$2" >"$3.symbols"
        # Section groups are dissolved, or the final link would merge ours with another library's.
        compiler -r -nostdlib -Wl,--gc-sections,--force-group-allocation \
            $(sed 's/^/-Wl,-u,/' "$3.symbols") "$1" -o "$3"
        binutil objcopy "${OBJCOPY:-}" --keep-global-symbols="$3.symbols" \
            --remove-section=.llvmbc --remove-section=.llvmcmd "$3"
    fi
}

# Usage: split_up SEALED_OBJECT HEADER DIRECTORY
#
# Makes the members of an archive from which a program may take any subset. The code goes into one
# member, under names of our own. Each public name is a jump to it, in a member by itself, so taking
# one name never brings another along to displace the program's own from a later library. It is weak
# too, for when the program's own arrives later all the same, in an object that something else needs.
split_up() {
    rm -rf "$3"
    mkdir "$3"
    own=horner_legacy_
    if [ "$system" = apple ]; then
        functions "$2" | sed "s/.*/_& _$own&/" >"$3/names"
        sed 's/.* //' "$3/names" >"$3/symbols"
        compiler -r -nostdlib -Xlinker -alias_list -Xlinker "$3/names" \
            -Xlinker -exported_symbols_list -Xlinker "$3/symbols" "$1" -o "$3/${own}code.o"
    else
        functions "$2" | sed "s/.*/& $own&/" >"$3/names"
        binutil objcopy "${OBJCOPY:-}" --redefine-syms="$3/names" "$1" "$3/${own}code.o"
    fi
    prototypes "$2" | while read -r prototype; do
        head=${prototype%%(*}
        function=${head##*[ *]}
        arguments=$(echo "${prototype#*(}" | sed 's/\[\]//g; s/);/,/; s/[^,]*[ *]\([A-Za-z0-9_]*,\)/\1/g; s/,$//')
        [ "$head" = "void $function" ] && result= || result='return'
        cat >"$3/$function.c" <<END
#include "${2##*/}"
__attribute__((visibility("hidden"))) __typeof__($function) $own$function;
__attribute__((weak, visibility("default"))) ${prototype%;} { $result $own$function($arguments); }
END
        eval "compiler $CFLAGS" '-O2 -fPIC -fno-lto -I"${2%/*}" -c "$3/$function.c" -o "$3/$function.o"'
    done
}
