#!/bin/sh
# Usage: seal.sh RUST_ARCHIVE HEADER OBJECT
#
# Makes one object from a Rust static library, in which only the header's functions are global.
# The archive as rustc leaves it also exports Rust's runtime, which clashes with any other Rust
# library, and its own sqrt, cbrt and fma, which would silently replace the caller's.
set -eu
archive=$1 header=$2 object=$3
symbols=$object.symbols
sed -n 's/^[a-z][^(]*[ *]\([a-z0-9_]*\)(.*/\1/p' "$header" >"$symbols"

# shellcheck disable=SC2046  # one argument for each symbol
if [ "$(uname -s)" = Darwin ]; then
    sed -i '' 's/^/_/' "$symbols"
    ${CC:-cc} -r -nostdlib -Wl,-exported_symbols_list,"$symbols" \
        $(sed 's/^/-Wl,-u,/' "$symbols") "$archive" -o "$object"
else
    # Section groups are dissolved, or the final link would merge ours with another library's.
    ${CC:-cc} -r -nostdlib -Wl,--gc-sections,--force-group-allocation \
        $(sed 's/^/-Wl,-u,/' "$symbols") "$archive" -o "$object"
    ${OBJCOPY:-objcopy} --keep-global-symbols="$symbols" --strip-unneeded \
        --remove-section=.llvmbc --remove-section=.llvmcmd "$object"
fi
