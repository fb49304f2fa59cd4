/* Prints the back end, and for each function that promises the same bits everywhere a digest of its
 * results. With an argument, runs those that prove something in that rounding mode. */
#include "check.h"
#include <fenv.h>
#include <horner.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MOST = 300 };

static struct {
    const char *name;
    uint64_t hash;
} digests[80], *current;
static int mode = FE_TONEAREST;

static void choose(const char *name) {
    for (current = digests; current->name && strcmp(current->name, name);) current++;
    current->name = name;
}

static void add_word(uint64_t word) {
    current->hash = (current->hash ^ word) * 0x9e3779b97f4a7c15u + 1;
    current->hash ^= current->hash >> 31;
}

static void add(const void *doubles, size_t count) {
    for (size_t i = 0; i < count; i++) {
        double value;
        uint64_t word = 1;
        memcpy(&value, (const char *)doubles + 8 * i, 8);
        if (!isnan(value)) memcpy(&word, &value, 8);
        add_word(word);
    }
}

#define RUN(function, ...) (choose(#function), add_word((uint64_t)function(__VA_ARGS__)))
#define VALUE(function, ...) (choose(#function), y[0] = function(__VA_ARGS__), add(y, 1))
#define IN_MODE(call) (fesetround(mode), call, fesetround(FE_TONEAREST))

static double a[2 * MOST], x[2 * MOST], y[MOST * MOST], more[MOST];

/* The inputs owe nothing to the platform's libm. Scaling rounds at most once, even on x87. */
static double power_of_two(int exponent) {
    const uint64_t bits = (uint64_t)(1023 + exponent) << 52;
    double value;
    memcpy(&value, &bits, 8);
    return value;
}

static double scaled(double value, int exponent) {
    return value * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2);
}

/* Moderate numbers, or any magnitude, or small integers, or with special values among them. */
static double draw(int kind) {
    const double special[] = {0.0, -0.0, INFINITY, NAN, 5e-324, 1.7e308};
    const double unit = random_unit();
    const uint64_t pick = random_bits() >> 20;
    if (kind == 1) return scaled(unit, (int)(pick % 2090) - 1070);
    if (kind == 2) return (double)(pick % 5) - 2;
    return kind == 3 && pick % 64 < 6 ? special[pick % 64] : unit;
}

static void batches(size_t len, size_t count) {
    const horner_complex *z = (const horner_complex *)x;
    float a32[MOST], x32[MOST];
    for (size_t i = 0; i < MOST; i++) a32[i] = (float)a[i], x32[i] = (float)x[i];
    RUN(horner_eval_many, a, len, x, count, y), add(y, count);
    RUN(horner_eval_many_f32, a32, len, x32, count, x32);
    for (size_t j = 0; j < count; j++) y[j] = x32[j];
    add(y, count);
    RUN(horner_eval_many_at_complex, a, len, z, count, (horner_complex *)y), add(y, 2 * count);
    RUN(horner_eval_many_complex, (const horner_complex *)a, len, z, count, (horner_complex *)y), add(y, 2 * count);
    RUN(horner_derivs_many, a, len, x, count, y, count % 6), add(y, count * (count % 6));
    RUN(horner_eval_each, a, 2 * MOST / (count + 1), x, count, y), add(y, count);
    IN_MODE(RUN(horner_eval_many_accurate, a, len, x, count, y, more)), add(y, count), add(more, count);
}

static void one_point(size_t len, size_t orders) {
    const double x0 = x[0];
    VALUE(horner_eval, a, len, x0);
    VALUE(horner_eval_fast, a, len, x0);
    RUN(horner_divide, a, len, x0, y + 1, y), add(y, len);
    RUN(horner_deflate, a, len, x0, y), add(y, len - 1);
    RUN(horner_taylor, a, len, x0, y, orders), add(y, orders);
    RUN(horner_derivs, a, len, x0, y, len), add(y, len);
    RUN(horner_algol, (int)len - 1, a, (int)orders, y, x0, len % 2), add(y, orders + 1);
    RUN(horner_table, a, len % 20, x0, y), add(y, len % 20 * (len % 20));
    RUN(horner_long_divide, a, len, x, orders % 20, y, len, y + len, 20), add(y, len + 20);
    IN_MODE(VALUE(horner_eval_accurate, a, len, x0, more)), add(more, 1);
    IN_MODE(RUN(horner_eval_exact, a, len, x0, y)), add(y, 1);
    IN_MODE(RUN(horner_divide_accurate, a, len, x0, y + 1, y)), add(y, len);
    IN_MODE(RUN(horner_taylor_accurate, a, len, x0, y, orders % 9)), add(y, orders % 9);
    IN_MODE(RUN(horner_derivs_accurate, a, len % 40, x0, y, len % 40)), add(y, len % 40);
}

static void curves(size_t count) {
    const size_t counts[] = {1, 1, 2, 4, 7, 20, 70}, pieces = counts[count / 5 % 7], len = count % 9;
    const horner_form form = (horner_form)(count % 5) | (count % 11 ? 0 : HORNER_NAN_OUTSIDE);
    double breaks[71];
    /* From about -1 to 1, even or not, and exact. */
    for (size_t i = 0; i <= pieces; i++) {
        breaks[i] = (double)(2048 / pieces * i + count % 2 * ((random_bits() >> 20) % 16)) / 1024 - 1;
    }
    VALUE(horner_curve_eval, form, breaks, pieces, a, len, x[0]);
    RUN(horner_curve_eval_many, form, breaks, pieces, a, len, x, count, y), add(y, count);
    RUN(horner_curve_derivative, form, breaks, pieces, a, len, y), add(y, len ? pieces * (len - 1) : 0);
    RUN(horner_curve_integral, form, breaks, pieces, a, len, 0.3, y), add(y, pieces * (len + 1));
    /* After an error, y is as it was. */
    IN_MODE(RUN(horner_curve_convert, form, breaks, pieces % 5, a, len, (horner_form)(count / 3 % 5), y));
    add(y, pieces % 5 * len);

    const double *q = a + 20;
    VALUE(horner_ratio_eval, a, len, q, 1 + count % 8, x[0]);
    RUN(horner_ratio_eval_many, a, len, q, 1 + count % 8, x, count, y), add(y, count);
    RUN(horner_ratio_eval_many_at_complex, a, len, q, 1 + count % 8, (const horner_complex *)x, count,
        (horner_complex *)y);
    add(y, 2 * count);
    RUN(horner_eval_many_2d, a, len, count % 8, x, x + MOST, count, y), add(y, count);
    RUN(horner_eval_many_3d, a, count % 4, len, count % 7, x, x + MOST, x + 7, count, y), add(y, count);
}

static void stacks(size_t count) {
    const size_t pieces = 1 + count / 5 % 7 * 3, len = count % 8, stacked = 1 + count % 9 % 4, orders = count % 11 % 6;
    const horner_form flags[] = {0, HORNER_NAN_OUTSIDE, HORNER_CLAMP_OUTSIDE, HORNER_PERIODIC};
    const horner_form form = (horner_form)(count % 5) | flags[count / 3 % 4];
    double breaks[20];
    size_t piece = count % 23;
    for (size_t i = 0; i <= pieces; i++) {
        breaks[i] = (double)(1536 / pieces * i + count % 2 * ((random_bits() >> 20) % 16)) / 1024 - 0.75;
    }
    RUN(horner_curve_derivs, form, breaks, pieces, a, len, stacked, x[0], y, orders, &piece), add(y, stacked * orders);
    RUN(horner_curve_derivs_many, form, breaks, pieces, a, len, stacked, x, count, y, orders);
    add(y, stacked * orders * count);
    y[0] = 0, RUN(horner_curve_area, form, breaks, pieces, a, len, x[0], x[1], y), add(y, 1);
    RUN(horner_multiply, a, 1 + count % 40, x, 1 + len, y), add(y, 1 + count % 40 + len);
    RUN(horner_curve_multiply, form, breaks, pieces, a, 1 + len, x, 3, y), add(y, pieces * (len + 3));
    RUN(horner_factored_eval_many, (const horner_complex *)a, len, (const horner_complex *)a + 9, count % 13, a[99],
        (const horner_complex *)x, count, (horner_complex *)y);
    add(y, 2 * count);
}

/* Outputs are unspecified after an overflow. */
#define MAKE(made, function, ...) (choose(#function), status = function(__VA_ARGS__), add_word((uint64_t)status), add(y, status ? 0 : made))

/* Curves from data, and what they answer. */
static void whole_jobs(size_t round) {
    const size_t count = 8 + round % 33, len = 1 + round % 7, orders = 1 + round % 4;
    const horner_form form = (horner_form)(round % 5);
    double at[50], rising[4 * 50], weights[50];
    horner_status status;
    size_t found = 0;
    for (size_t j = 0; j < 50; j++) {
        at[j] = (double)(64 * j + (random_bits() >> 20) % 60) / 1024 - 1;
        rising[4 * j] = (double)(j * j * 8 + (random_bits() >> 20) % 8) / 4096 - 1;
        rising[4 * j + 1] = (double)j / 16, rising[4 * j + 2] = 0.5, rising[4 * j + 3] = -0.375;
        weights[j] = (double)((random_bits() >> 20) % 9);
    }
    IN_MODE(MAKE(len + 1, horner_fit, form, at, at, a, round % 2 ? weights : NULL, count, y + 1, len, y));
    a[count - 1] = a[0];
    MAKE(4 * (count - 1), horner_spline, (horner_spline_kind)(round % 5), at, a, count, x, y);
    MAKE(2 * orders * (count - 1), horner_spline_hermite, at, a, count, orders, y);
    MAKE(count * len, horner_curve_from_bezier, at, count, a, len, y);
    MAKE((count - len + 1) * len, horner_curve_from_bspline, at, a, count, len, more, y, &found);

    IN_MODE(MAKE(40, horner_curve_solve, form, at, count % 9 + 1, a, len, x[0], -0.97, 2, y, 40, &found));
    IN_MODE(MAKE(4, horner_curve_extrema, form, at, count, a, len, -0.97, 1, y, y + 2));
    IN_MODE(MAKE(count, horner_invert_each, a, len, -1, 2, x, count, y));
    CHECK(!horner_curve_convert(HORNER_FORM_LOCAL, at, count - 1, rising, 4, form, rising));
    IN_MODE(VALUE(horner_curve_invert, form, at, count - 1, rising, 4, x[0]));
    IN_MODE(MAKE(count, horner_curve_invert_many, form, at, count - 1, rising, 4, x, count, y));
}

static void solvers(size_t len) {
    size_t found = 0;
    horner_rational_root rational[MOST] = {{0, 0, 0}};
    int64_t integers[MOST], cofactor[MOST] = {0};
    char text[MOST];
    for (size_t i = 0; i < len; i++) {
        integers[i] = (int64_t)(random_bits() >> 20) % 5 - 2;
        text[i] = i == len / 3 ? '.' : (char)('0' + (random_bits() >> 20) % 7);
    }
    IN_MODE(RUN(horner_from_digits, text, len, 7 + (uint32_t)len % 30, y)), add(y, 1);
    IN_MODE(RUN(horner_multiplicity, a, len, x[0], len % 2 ? 0 : 0.5, &found)), add_word(found);
    RUN(horner_rational_roots, integers, len, rational, &found, cofactor), add_word(found);
    for (size_t i = 0; i < len; i++) add_word((uint64_t)(rational[i].numerator + 9 * cofactor[i]));
    /* Outputs are unspecified after an overflow, and `found` then says that there are none. */
    found = 0;
    IN_MODE(RUN(horner_roots, a, len, (horner_complex *)y, more, &found)), add(y, 2 * found), add(more, found);
    found = 0;
    IN_MODE(RUN(horner_roots_complex, (const horner_complex *)a, len, (horner_complex *)y, more, &found));
    add(y, 2 * found), add(more, found);
}

static void real_roots(void) {
    int32_t counts[MOST];
    for (size_t round = 0; round < 28; round++) {
        const size_t len = round < 24 ? 2 + round % 7 : round - 11, count = 40 - round;
        const double lo = round % 3 ? -1 : -INFINITY, hi = round % 5 ? 2 : INFINITY;
        size_t found = 0;
        for (size_t i = 0; i < 2 * MOST; i++) a[i] = draw(round % 4), x[i] = draw(round % 3);
        IN_MODE(RUN(horner_real_roots, a, len, lo, hi, y, &found)), add(y, found);
        IN_MODE(RUN(horner_real_roots_each, a, len, count, lo, hi, y, counts)), add(y, (len - 1) * count);
        for (size_t j = 0; j < count; j++) add_word((uint64_t)counts[j]);
        IN_MODE(RUN(horner_invert_many, a, len, lo, hi, x, count, x)), add(x, count);
    }
    /* Large enough for threads. */
    enum { MANY = 20000 };
    static int32_t all_counts[MANY];
    double *table = random_array(4 * MANY);
    IN_MODE(RUN(horner_real_roots_each, table, 4, MANY, -1, 1, y, all_counts)), add(y, 3 * MANY);
    for (size_t j = 0; j < MANY; j++) add_word((uint64_t)all_counts[j]);
    IN_MODE(RUN(horner_invert_many, table, 4, -1, 1, table + 4, 2 * MANY, y)), add(y, 2 * MANY);
    free(table);
}

int main(int argc, char **argv) {
    if (argc > 1) mode = strcmp(argv[1], "upward") ? FE_TOWARDZERO : FE_UPWARD;
    for (size_t count = 0; count < MOST; count++) {
        /* Each part has a seed of its own, so that a call added at its end changes no other digest. */
        *random_state() = 1969 + count;
        for (size_t i = 0; i < 2 * MOST; i++) a[i] = draw(count % 5 % 4), x[i] = draw(count % 7 % 4);
        batches(count % 13, count);
        one_point(count % 11 ? 1 + count % 71 : 1 + count, count);
        if (count < 100) solvers(1 + count % 23);
        *random_state() = count;
        curves(count);
    }
    *random_state() = 1;
    /* A cluster and repeated roots, which take the other two ways through the root finder. */
    const double hard[2][10] = {{-2, 4e9, -2e18, 0, 0, 0, 0, 0, 0, 1}, {-8, 0, 12, 0, -6, 0, 1}};
    for (int k = 0; k < 2; k++) {
        size_t found = 0;
        RUN(horner_roots, hard[k], 10, (horner_complex *)y, more, &found), add(y, 2 * found), add(more, found);
    }
    /* Large enough for threads. */
    double *many = random_array(150000), *coefficients = random_array(64);
    RUN(horner_eval_many, coefficients, 64, many, 150000, many), add(many, 150000);
    const double breaks[] = {-1, -0.25, 2};
    RUN(horner_curve_eval_many, HORNER_FORM_LEGENDRE, breaks, 2, coefficients, 32, many, 150000, many);
    add(many, 150000);
    RUN(horner_curve_derivs_many, HORNER_FORM_CHEBYSHEV, breaks, 2, coefficients, 32, 1, many, 150000, many, 1);
    add(many, 150000);
    free(many), free(coefficients);
    *random_state() = 2;
    real_roots();
    for (size_t count = 0; count < MOST; count++) {
        *random_state() = 2026 + count;
        for (size_t i = 0; i < 2 * MOST; i++) a[i] = draw(count % 7 % 4), x[i] = draw(count % 13 % 4);
        stacks(count);
        if (count < 140) whole_jobs(count);
    }

    printf("%s\n", horner_backend());
    for (current = digests; current->name; current++) printf("%s %016" PRIx64 "\n", current->name, current->hash);
    return 0;
}
