#!/bin/sh
# Usage: mutants.sh [GROUP...]
#
# Changes the algorithms in small ways, and lists the changes that no test notices. Each group of
# files runs against its own tests alone, and still the whole takes many hours.
# Needs cargo-mutants and cargo-nextest. MUTANTS_FLAGS is passed on, as in --in-place.
set -u
[ $# -gt 0 ] || set -- accuracy algebra batch construction curves digits evaluation matrix rational real roots
# Without optimisation, the frames of the real roots outgrow a test's thread.
export RUST_MIN_STACK=268435456
failed=0
for group; do
    case $group in
    accuracy) files='{accuracy/point,arith/compensated,exact/evaluate,exact/rounding}' tests='^accuracy|digits::|allocate_nothing' ;;
    algebra) files='algebra/{deflate,long_divide,multiplicity}' tests='^algebra::division' ;;
    batch) files='{accuracy/batch,evaluation/batch/*}' tests='every_count|factorials' ;;
    construction) files='construction/**/*' tests='^construction' ;;
    curves) files='curves/**/*' tests='^curves' ;;
    digits) files='algebra/digits' tests='digits::' ;;
    evaluation) files='{scheme,polynomial,evaluation/*,evaluation/taylor/*}' tests='^evaluation::(point|worked)|^accuracy::(the|exact)|table|^roots::all::(refusals|random)|rational::|^curves::values' ;;
    matrix) files='algebra/matrix' tests='matrix' ;;
    rational) files='{algebra/rational_roots,exact/linear,exact/modular,exact/squarefree}' tests='rational::|^exact|repeated_roots_of' ;;
    real) files='roots/real/**/*' tests='^roots::(real|inverse)' ;;
    roots) files='roots/{*,all/**/*,closed_form/*}' tests='^roots' ;;
    *) echo "no group named $group" >&2 && exit 2 ;;
    esac
    mkdir -p "build/mutants/$group"
    # shellcheck disable=SC2086  # several flags
    cargo mutants --package libhorner-core --test-package libhorner,libhorner-core --file "core/src/$files.rs" \
        --profile mutants --test-tool nextest --baseline skip --timeout 12 \
        --output "build/mutants/$group" ${MUTANTS_FLAGS:-} --cargo-arg --test=api --cargo-arg --lib \
        -- -E "test(/$tests/) and not test(slow_)" || failed=1
done
exit $failed
