/* horner_eval_inline has the bits of horner_eval. Prints HORNER_INLINE_FMA. */
#include "check.h"
#include <horner_inline.h>
#include <string.h>

enum { LONGEST = 70, POINTS = 37 };

static void check_values(const double *a, size_t len, const double *x, const double *y) {
    for (size_t j = 0; j < POINTS; j++) {
        const double expected = horner_eval(a, len, x[j]);
        CHECK(memcmp(&y[j], &expected, sizeof expected) == 0 || (y[j] == 0 && expected == 0));
    }
}

/* A macro, so that a constant stays one, and the loop can be vectorised. */
#define CHECK_LENGTH(len)                                                             \
    do {                                                                              \
        for (size_t j = 0; j < POINTS; j++) y[j] = horner_eval_inline(a, len, x[j]); \
        check_values(a, len, x, y);                                                   \
    } while (0)

/* Callers whose options differ from the file's. */
#ifdef __x86_64__
#define CALLER(name, attribute)                                                       \
    __attribute__((attribute)) static double name(const double *a, double x) {        \
        return horner_eval_inline(a, 9, x);                                           \
    }
CALLER(for_haswell, target("arch=haswell"))
CALLER(with_fma, target("avx2,fma"))
CALLER(without_avx, target("no-avx"))
CALLER(tuned, target("tune=znver2"))

static void check_other_targets(const double *a, double x) {
    const double expected = horner_eval(a, 9, x);
    CHECK(without_avx(a, x) == expected && tuned(a, x) == expected);
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return;
    CHECK(for_haswell(a, x) == expected && with_fma(a, x) == expected);
}
#else
#define check_other_targets(a, x) (void)0
#endif

int main(void) {
    /* Ordinary values, subnormal ones, and ones that overflow. */
    const double scales[] = {1, 0x1p-1040, 0x1p1022};
    double a[LONGEST], x[POINTS], y[POINTS];

    for (size_t round = 0; round < 600; round++) {
        const size_t unpadded = round % 2 ? LONGEST : (size_t)(random_bits() % 20);
        for (size_t i = 0; i < LONGEST; i++) a[i] = i < unpadded ? random_unit() * scales[round % 3] : 0;
        for (size_t j = 0; j < POINTS; j++) x[j] = j > 0 ? 2 * random_unit() : 0;
        CHECK_LENGTH(0);
        CHECK_LENGTH(1);
        CHECK_LENGTH(4);
        CHECK_LENGTH(9);
        CHECK_LENGTH(17);
        CHECK_LENGTH(33);
        CHECK_LENGTH(LONGEST);
        CHECK_LENGTH(round % LONGEST);
        if (round % 3 == 0) check_other_targets(a, x[1]);
    }
    CHECK(horner_eval_inline(NULL, 0, 2) == 0);

    /* (1 + 2^-30)(1 - 2^-30) - 1 is 0 unless the step is fused. */
    a[0] = -1, a[1] = 1 + 0x1p-30;
    CHECK(horner_eval_inline(a, 2, 1 - 0x1p-30) == -0x1p-60);

    printf("%d\n", HORNER_INLINE_FMA);
    return 0;
}
