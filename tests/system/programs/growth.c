/* Usage: growth FUNCTION N. One call of size n, for counting its instructions. */
#include "check.h"
#include <horner.h>
#include <string.h>

/* From -1 to 1. */
static double *uneven_breaks(size_t pieces) {
    double *breaks = random_array(pieces + 1);
    for (size_t i = 0; i <= pieces; i++) breaks[i] = 2.0 * (double)i * (double)i / (double)pieces / (double)pieces - 1;
    return breaks;
}

/* Enough points that checking the breaks is the smaller part. */
static int search(size_t pieces, int singly) {
    const size_t count = singly ? 100 : 1000000;
    double *breaks = uneven_breaks(pieces), *a = random_array(2 * pieces), *x = random_array(count);
    if (!singly) return horner_curve_eval_many(HORNER_FORM_LOCAL, breaks, pieces, a, 2, x, count, x);
    for (size_t j = 0; j < count; j++) CHECK(horner_curve_eval(HORNER_FORM_LOCAL, breaks, pieces, a, 2, x[j]) < 9);
    return 0;
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    const size_t n = (size_t)atoi(argv[2]);
    const char *name = argv[1];
    if (!strcmp(name, "search") || !strcmp(name, "search_many")) return search(n, !strcmp(name, "search"));
    double *a = random_array(n * n), *out = random_array(n * n), y;
    int64_t *integers = malloc(n * sizeof *integers);
    char *text = malloc(100 * n);
    size_t count;
    CHECK(integers && text);
    for (size_t i = 0; i < n; i++) integers[i] = (int64_t)random_bits();
    memset(text, '7', 100 * n), text[0] = '.', a[0] = 0;
    double *breaks = uneven_breaks(n);
    /* Inside the unit circle no degree overflows, so that all sizes take one path. */
    horner_complex z[64];
    for (size_t j = 0; j < 64; j++) z[j].re = 0.7 * random_unit(), z[j].im = 0.7 * random_unit();

#define CALL(function, ...) if (!strcmp(name, #function)) return function(__VA_ARGS__)
    CALL(horner_eval_many, a, n, out, 64, out);
    CALL(horner_curve_eval_many, HORNER_FORM_LOCAL, breaks, n, a, 4, a, 10 * n, out);
    CALL(horner_curve_derivative, HORNER_FORM_CHEBYSHEV, breaks, 4, a, n, out);
    CALL(horner_curve_integral, HORNER_FORM_LEGENDRE, breaks, n, a, 4, 0.1, out);
    CALL(horner_curve_convert, HORNER_FORM_CHEBYSHEV, breaks + n - 1, 1, a, n, HORNER_FORM_LEGENDRE, out);
    CALL(horner_curve_derivs, HORNER_FORM_CHEBYSHEV, breaks, 2, a, 8, n, 0.3, out, 3, NULL);
    CALL(horner_curve_derivs_many, HORNER_FORM_LOCAL, breaks, n, a, 4, 3, a, 4 * n, out, 2);
    CALL(horner_curve_area, HORNER_FORM_LOCAL, breaks, n, a, 4, -1, 1, &y);
    CALL(horner_curve_solve, HORNER_FORM_CHEBYSHEV, NULL, 1, a, n, 0, -1, 1, out, n, &count);
    CALL(horner_curve_extrema, HORNER_FORM_SCALED, uneven_breaks(25 * n), 25 * n, a, 4, -1, 1, out, out + 2);
    CALL(horner_invert_each, a, 5, -1, 1, NULL, n, out);
    CALL(horner_fit, HORNER_FORM_CHEBYSHEV, NULL, a, out, NULL, 50 * n, out + 50 * n, 6, NULL);
    CALL(horner_spline, HORNER_SPLINE_NOT_A_KNOT, breaks, a, n, NULL, out);
    CALL(horner_spline_hermite, breaks, a, n, 3, out);
    CALL(horner_curve_from_bspline, breaks, a, n - 4, 4, out, out + n, &count);
    CALL(horner_multiply, a, n, a, n, out);
    CALL(horner_factored_eval_many, (horner_complex *)a, n, (horner_complex *)a + n, n, 1, z, 64, z);
    CALL(horner_ratio_eval_many, a, n, a + n, n, out, 64, out);
    CALL(horner_ratio_eval_many_at_complex, a, n, a + n, n, z, 64, z);
    CALL(horner_eval_many_2d, a, n, n, out, a, 64, out);
    CALL(horner_eval_many_3d, a, n, 2, n / 2, out, a, a, 64, out);
    if (!strcmp(name, "horner_ratio_eval")) return horner_ratio_eval(a, n, a + n, n, 1e80) == 0;
    CALL(horner_deflate, a, n, 0.5, out);
    CALL(horner_taylor, a, n, 0.1, out, n);
    CALL(horner_taylor_accurate, a, n, 0.1, out, n);
    CALL(horner_long_divide, a, n, a + n, n / 2, out, n, out + n, n);
    CALL(horner_eval_exact, a, n, 1.5e-323, &y);
    CALL(horner_multiplicity, a, n, 0.5, 1e-9, &count);
    CALL(horner_rational_roots, integers, n, (horner_rational_root *)out, &count, NULL);
    CALL(horner_eval_matrix, a, 21, a, n, n, out, n);
    CALL(horner_from_digits, text, 100 * n, 10, &y);
    CALL(horner_real_roots, a, n, -1, 1, out, &count);
    CALL(horner_real_roots_each, a, 5, n, -1, 1, out, (int32_t *)integers);
    CALL(horner_invert_many, a, 5, -1, 1, out, 10 * n, out);
    CALL(horner_roots, a, n, (horner_complex *)out, NULL, &count);
    return 1;
}
